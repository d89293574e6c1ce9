"""`artlod remove`: take records out of the catalogue, or purge them."""

from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue


@click.command()
@click.argument("ids", nargs=-1, required=True, metavar="ID...")
@catalogue_option
@click.option(
    "--purge", is_flag=True, help="Erase them from every version and release too. This cannot be undone."
)
def command(ids: tuple[str, ...], catalogue: Path, purge: bool) -> None:
    """Take records out of the catalogue. Their URIs then answer 410."""
    from ..output import say_version

    version = open_catalogue(catalogue).remove(*ids, purge=purge)
    done = "Purged" if purge else "Removed"
    say_version(version, f"{done} {len(set(ids)):,}.")
