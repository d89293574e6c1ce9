"""`artlod template`: write a blank workbook for a standard."""

from pathlib import Path

import click

from ..options import PATH
from ..output import say


@click.command("template")
@click.option(
    "--profile",
    metavar="P",
    type=str.lower,
    default="generic",
    show_default=True,
    help="The standard whose columns it has.",
)
@click.option(
    "-o",
    "--output",
    type=PATH,
    help="Where to write it.  [default: PROFILE-template.xlsx]",
)
def command(profile: str, output: Path | None) -> None:
    """Write a blank workbook, with drop-down lists for the controlled fields."""
    from ...loader.profiles.template import write_template

    path = output or Path(f"{profile}-template.xlsx")
    write_template(profile, path)
    say(f"Wrote {path}.")
