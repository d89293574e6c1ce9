"""`artlod export`: write the catalogue as RDF, or through a crosswalk."""

import sys
from pathlib import Path
from typing import Any, TextIO

import click

from ..options import catalogue_option, open_catalogue, output_options


@click.command()
@catalogue_option
@output_options
@click.option(
    "--id", "ids", multiple=True, metavar="ID", help="Only this record. It can be given several times."
)
@click.option(
    "--ids",
    "listed",
    type=click.File(encoding="utf-8-sig", errors="replace"),
    metavar="FILE",
    help="Only the records whose ids this file lists, one to a line.",
)
@click.option("--search", metavar="TEXT", help="Only the works that this search finds.")
@click.option("--version", default="", metavar="NAME", help="A release, and not the current version.")
@click.option(
    "--include-private",
    is_flag=True,
    help="The owner's full copy: with private fields and unpublished records.",
)
def command(
    catalogue: Path, to: str, output: Path | None, ids: tuple[str, ...], listed: TextIO | None, **options: Any
) -> None:
    """Write the public catalogue in RDF or another standard's format."""
    from ..output import say

    wanted = None
    if ids or listed:
        wanted = [*ids, *(line.strip() for line in listed or () if line.strip())]
    remarks = open_catalogue(catalogue).export(to.lower(), output or sys.stdout.buffer, ids=wanted, **options)
    for remark in remarks:
        say(remark)
