"""`artlod agents`: list the agents that may be duplicates, and apply the decisions about them."""

from pathlib import Path

import click

from ..options import PATH, catalogue_option, open_catalogue


@click.command()
@click.argument("sheet", required=False, type=PATH)
@catalogue_option
def command(sheet: Path | None, catalogue: Path) -> None:
    """List the agents that may be the same, or apply your decisions.

    Without SHEET, prints the pairs as CSV. Write same or different under Decision, and give that file as SHEET.
    """
    from ..output import say_version

    agents = open_catalogue(catalogue).agents
    if sheet:
        say_version(agents.load(sheet), "The decisions are applied.")
    else:
        click.echo(agents.sheet().encode("utf-8-sig"), nl=False)
