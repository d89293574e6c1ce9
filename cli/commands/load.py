"""`artlod load`: add or replace records."""

from pathlib import Path
from typing import Any

import click

from ..options import PATH, catalogue_option, open_catalogue, reading_options, reporting_options


@click.command()
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@catalogue_option
@click.option("--base-uri", metavar="U", help="What every URI of a new catalogue begins with.")
@reading_options
@click.option("--strict", is_flag=True, help="Store nothing if any record is held back.")
@click.option("--prune", is_flag=True, help="Remove the records that their source no longer holds.")
@click.option(
    "--source",
    default="",
    metavar="NAME",
    help="The source that the files are from, as `artlod sources` names it. By default it is recognised.",
)
@click.option("--update", is_flag=True, help="Change only the columns that a file has.")
@click.option("--publish-photos", is_flag=True, help="Also publish the photos that match no record.")
@click.option("--dry-run", is_flag=True, help="Show what would change, and store nothing.")
@reporting_options
def command(
    files: tuple[Path, ...], catalogue: Path, report: Path | None, as_json: bool, **options: Any
) -> int:
    """Add or replace records by id, as one new version."""
    from ...loader.reports import check_report_path
    from ..output import conclude, say

    if report:
        check_report_path(report, files)
    outcome = open_catalogue(catalogue).load(files, recheck=report is not None, **options)
    status = conclude(outcome, as_json, report)
    if options["strict"] and status == 1:
        say("Nothing was stored, because of --strict.")
    return status
