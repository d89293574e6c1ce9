"""`artlod check`: validate files without storing them."""

from pathlib import Path
from typing import Any

import click

from ..options import PATH, catalogue_option, open_catalogue, reading_options, reporting_options


@click.command()
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@catalogue_option
@reading_options
@reporting_options
def command(
    files: tuple[Path, ...], catalogue: Path, report: Path | None, as_json: bool, **options: Any
) -> int:
    """Check files as a load would, and store nothing."""
    from ...loader.reports import check_report_path
    from ..output import conclude

    if report:
        check_report_path(report, files)
    return conclude(open_catalogue(catalogue).check(files, **options), as_json, report)
