"""`artlod explain`: show a query's plan."""

from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue
from ..output import printable, say
from ..query_options import allow_interruption, print_table, query_options, query_text, say_hints


@click.command()
@click.argument("query", metavar="TEXT|FILE.rq|NAME")
@click.option("--sparql", is_flag=True, help="Print the rewritten query instead.")
@query_options
@catalogue_option
def command(query: str, sparql: bool, parameters: dict[str, str], version: str, catalogue: Path) -> None:
    """Show how a query would be run.

    Each step has the number of matches of its pattern alone, and the rows expected after it.
    """
    result = open_catalogue(catalogue).query(query_text(query), parameters, version=version)
    allow_interruption()
    say_hints(result.hints)
    explanation = result.explain()
    if sparql:
        click.echo(printable(explanation.sparql))
    elif explanation.lines:
        rows = ((step, _number(matches), _number(rows)) for step, matches, rows in explanation.lines)
        print_table(("step", "matches", "rows expected"), rows)
    else:
        say("The query is passed to Oxigraph in the order in which it is written.")


def _number(number: int | None) -> str:
    if number is None:
        return ""
    return f"{number:,}"
