"""`artlod query`: run SPARQL, or a query of the library, without a server."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING

import click

from ..options import catalogue_option, open_catalogue
from ..output import say
from ..query_options import allow_interruption, print_table, query_options, query_text, say_hints

if TYPE_CHECKING:
    from ...queries.local import Result

_FORMATS = ("table", "csv", "tsv", "json", "xml", "ttl", "nt", "rdfxml", "jsonld")


@click.command()
@click.argument("query", metavar="TEXT|FILE.rq|NAME", required=False)
@click.option(
    "--format",
    "format_name",
    type=click.Choice(_FORMATS, case_sensitive=False),
    help="By default a table, or Turtle for CONSTRUCT and DESCRIBE.",
)
@click.option(
    "--list", "listing", is_flag=True, help="List the library's queries; with a NAME, print that one."
)
@query_options
@catalogue_option
def command(
    query: str | None,
    format_name: str | None,
    listing: bool,
    parameters: dict[str, str],
    version: str,
    catalogue: Path,
) -> None:
    """Run SPARQL without a server.

    Give the query itself, a file, - for standard input, or the name of a query in the library.
    """
    if listing:
        _list(query)
        return
    if query is None:
        raise click.UsageError("Give a query, a file or a name. --list shows the names.")
    result = open_catalogue(catalogue).query(query_text(query), parameters, version=version)
    allow_interruption()
    say_hints(result.hints)
    if format_name == "table" or (format_name is None and result.form in ("SELECT", "ASK")):
        _print(result)
    else:
        result.write(sys.stdout.buffer, format_name)


def _list(name: str | None) -> None:
    from ...queries import library

    if name:
        click.echo(library.question(name).text, nl=False)
        return
    rows = []
    for question in library.questions().values():
        parameters = ", ".join(f"{slot.name}={slot.default}" for slot in question.slots)
        rows.append((question.name, question.title, parameters))
    print_table(("name", "question", "parameters"), rows)


def _print(result: "Result") -> None:
    rows = [["" if term is None else term.value for term in row.values()] for row in result.terms()]
    if result.form == "ASK":
        click.echo(rows[0][0])
    else:
        print_table(result.variables, rows)
        say(f"{len(rows):,} row{'s' * (len(rows) != 1)}")
