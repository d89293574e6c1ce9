"""`artlod sources`: list the sources that the catalogue remembers."""

import json
from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue

_MOST = 12


@click.command()
@catalogue_option
@click.option("--json", "as_json", is_flag=True, help="Print them as JSON.")
def command(catalogue: Path, as_json: bool) -> None:
    """List the sources that records have come from, and how each is read."""
    from ...loader.reports.causes import counted
    from ...ontology.findings import abridged
    from ..output import printable

    sources = open_catalogue(catalogue).sources()
    if as_json:
        click.echo(json.dumps([source._asdict() for source in sources]))
        return
    for source in sources:
        mapped = ", read with a mapping" if source.mapped else ""
        click.echo(printable(f"{source.name}: {counted(source.records, 'record')}{mapped}"))
        details = {
            "also loaded as": [file for file in source.files if file != source.name],
            "ids from": source.id_columns,
            "published according to": source.flags,
            "not published": source.private_columns,
        }
        for name, texts in details.items():
            if texts:
                click.echo(printable(f"  {name}: {abridged(texts, _MOST)}"))
