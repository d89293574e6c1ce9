"""`artlod convert`: convert files to another format, without a catalogue."""

import sys
from pathlib import Path
from typing import Any

import click

from ..options import PATH, output_options, reading_options


@click.command()
@click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
@output_options
@click.option("--base-uri", metavar="U", help="What every URI begins with.")
@reading_options
def command(
    files: tuple[Path, ...], to: str, output: Path | None, base_uri: str | None, **options: Any
) -> int:
    """Convert files to another format, without a catalogue."""
    from ...api.convert import convert
    from ...loader.pipeline.options import LoadOptions
    from ...ontology.settings import Settings
    from ..output import ShownProgress, conclude, say

    settings = Settings()
    if base_uri:
        settings = settings.changed({"base_uri": base_uri})
    progress = ShownProgress()
    click.get_current_context().call_on_close(progress.stop)
    report, remarks = convert(
        files, to.lower(), output or sys.stdout.buffer, LoadOptions(**options), settings, progress
    )
    status = conclude(report)
    for remark in remarks:
        say(remark)
    return status
