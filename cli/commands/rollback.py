"""`artlod rollback`: go back to an earlier version."""

from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue


@click.command()
@click.argument("version", required=False, metavar="[N]")
@catalogue_option
def command(version: str | None, catalogue: Path) -> None:
    """Undo the last change, or go back to version or release N.

    The result is a new version, so no history is lost. What was withdrawn or purged stays so.
    """
    from ..output import say_version

    say_version(open_catalogue(catalogue).rollback(version), "Rolled back.")
