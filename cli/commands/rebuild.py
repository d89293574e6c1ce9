"""`artlod rebuild`: make the graph and the search index again."""

from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue


@click.command()
@catalogue_option
@click.option("--base-uri", metavar="U", help="Change what every URI begins with.")
def command(catalogue: Path, base_uri: str | None) -> None:
    """Make the graph and the search index again from the stored records."""
    from ..output import say_version

    say_version(open_catalogue(catalogue).rebuild(base_uri), "Rebuilt.", "Rebuilt.")
