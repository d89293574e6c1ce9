"""`artlod map`: print a table's column mapping as TOML."""

from pathlib import Path

import click

from ..options import PATH, catalogue_option, open_catalogue


@click.command("map")
@click.argument("files", nargs=-1, type=PATH)
@catalogue_option
@click.option(
    "--profile",
    metavar="P",
    type=str.lower,
    help="The standard that the table follows, if it is not to be detected.",
)
@click.option("--mapping", metavar="M.toml", type=PATH, help="A mapping to start from.")
@click.option("--source", default="", metavar="NAME", help="The source whose remembered reading applies.")
def command(
    files: tuple[Path, ...], catalogue: Path, profile: str | None, mapping: Path | None, source: str
) -> None:
    """Print how a table's columns would be read, as TOML to edit and pass to --mapping."""
    if not (files or source):
        raise click.UsageError("Name a table, or a source with --source.")
    text = open_catalogue(catalogue).mapping(files, profile=profile, mapping=mapping, source=source)
    click.echo(text.encode(), nl=False)  # TOML is UTF-8, whatever the terminal's encoding
