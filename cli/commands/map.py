"""`artlod map`: print a table's column mapping as TOML."""

from pathlib import Path

import click

from ..options import PATH


@click.command("map")
@click.argument("files", nargs=-1, required=True, type=PATH)
@click.option(
    "--profile",
    metavar="P",
    type=str.lower,
    help="The standard that the table follows, if it is not to be detected.",
)
@click.option("--mapping", metavar="M.toml", type=PATH, help="A mapping to start from.")
def command(files: tuple[Path, ...], profile: str | None, mapping: Path | None) -> None:
    """Print how a table's columns would be read, as TOML to edit and pass to --mapping."""
    from ...loader.readers import ReadOptions, input_files
    from ...loader.readers.columns.mapping_writer import proposed_mapping

    # TOML is UTF-8, whatever the terminal's encoding.
    click.echo(proposed_mapping(input_files(files), ReadOptions(profile, mapping)).encode(), nl=False)
