"""`artlod embed`: write records into image files or sidecars, as XMP."""

from pathlib import Path
from typing import Any

import click

from ..options import PATH, catalogue_option, open_catalogue, reading_options


@click.command()
@click.argument(
    "paths",
    nargs=-1,
    required=True,
    type=click.Path(exists=True, path_type=Path),
    metavar="[FILE...] IMAGE...",
)
@click.option(
    "-o", "--output", required=True, type=PATH, metavar="DIR", help="The folder for the copies or sidecars."
)
@click.option("--sidecars", is_flag=True, help="Write an .xmp file for each image, and no copies.")
@catalogue_option
@reading_options
def command(paths: tuple[Path, ...], output: Path, sidecars: bool, catalogue: Path, **options: Any) -> int:
    """Write IPTC and PLUS metadata into copies of image files.

    Name images or folders of them. Their records come from the catalogue, or from any other files named.
    """
    from ...crosswalks import Context
    from ...crosswalks.embedding import embed, is_image
    from ...loader.pipeline.load import trial
    from ...loader.pipeline.options import LoadOptions
    from ...store.snapshot import Snapshot
    from ..output import conclude, say

    images = [path for path in paths if path.is_dir() or is_image(path)]
    opened = open_catalogue(catalogue)

    def embed_from(snapshot: Snapshot) -> int:
        result = embed(images, snapshot.records(), output, Context.of(snapshot), sidecars)
        for line in result.lines():
            say(line)
        return int(result.failed)

    files = [path for path in paths if path not in images]
    if not files:
        return embed_from(opened.snapshot())
    with trial(files, LoadOptions(**options), opened.progress, opened.settings) as (report, snapshot):
        status = conclude(report)
        if not report.files_read:
            return status
        return max(status, embed_from(snapshot))
