"""`artlod agency`: load, list and remove agencies and copyright terms."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ...ontology.cells import csv_text
from ..options import PATH, catalogue_option, open_catalogue
from ..output import say_version

if TYPE_CHECKING:
    from ...api.agencies import Agencies


@click.group("agency")
def command() -> None:
    """Keep the agencies and the copyright terms that records take their rights from."""


@command.command("load")
@click.argument("files", nargs=-1, required=True, type=PATH)
@catalogue_option
def load(files: tuple[Path, ...], catalogue: Path) -> None:
    """Add or replace agencies, or copyright terms, from tables like those that `list` and `terms` print."""
    say_version(_agencies(catalogue).load(*files), "Loaded, and applied to the records.")


@command.command("list")
@catalogue_option
def list_agencies(catalogue: Path) -> None:
    """Print the agencies as CSV, to edit and load again."""
    from ...loader.rights.files import AGENCY_COLUMNS

    rows = []
    for agency in _agencies(catalogue).all():
        default = "yes" if agency.default else ""
        rows.append((agency.code, agency.name, "|".join(agency.permissions), agency.credit, default))
    _print(AGENCY_COLUMNS, rows)


@command.command("terms")
@catalogue_option
def terms(catalogue: Path) -> None:
    """Print the copyright terms in force as CSV, to edit and load again."""
    from ...loader.rights.files import TERM_COLUMNS

    rows = []
    for term in _agencies(catalogue).terms():
        longest = "" if term.longest == term.years else str(term.longest)
        rows.append((term.nationality, str(term.years), longest))
    _print(TERM_COLUMNS, rows)


@command.command("remove")
@click.argument("names", nargs=-1, required=True)
@catalogue_option
def remove(names: tuple[str, ...], catalogue: Path) -> None:
    """Take out agencies by code or name, or loaded terms by nationality."""
    say_version(_agencies(catalogue).remove(*names), "Removed.")


def _agencies(catalogue: Path) -> "Agencies":
    from ...api.agencies import Agencies

    return Agencies(open_catalogue(catalogue))


def _print(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    click.echo(csv_text(headings, rows).encode(), nl=False)
