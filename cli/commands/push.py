"""`artlod push`: copy the graph to another SPARQL store."""

from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue
from ..output import say


@click.command()
@click.argument("url")
@click.option(
    "--graph", default="", metavar="IRI", help="The named graph to fill. By default, the default graph."
)
@click.option(
    "--update-url", default="", metavar="URL", help="The Update endpoint, if it cannot be told from URL."
)
@click.option(
    "--batch", type=click.IntRange(1), metavar="N", help="About how many triples go in one request."
)
@click.option("--again", is_flag=True, help="Send everything, and not only what has changed.")
@catalogue_option
def command(url: str, graph: str, update_url: str, batch: int | None, again: bool, catalogue: Path) -> None:
    """Copy the public graph to another SPARQL store.

    URL is the store's Graph Store endpoint, or else its Update endpoint. A push that is interrupted
    goes on where it stopped, and a later one sends only the changes. Credentials come from
    ARTLOD_STORE_USER and ARTLOD_STORE_PASSWORD, or ARTLOD_STORE_TOKEN.
    """
    from ...api.push import push
    from ...api.push_target import find_target

    target = find_target(url, update_url, graph)
    done = push(open_catalogue(catalogue), target, batch, again)
    say(
        f"Sent {done.triples:,} triples. Documents: {done.added:,} added, {done.replaced:,} replaced, "
        f"{done.removed:,} removed, {done.unchanged:,} unchanged."
    )
