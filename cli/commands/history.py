"""`artlod history`: list versions and releases."""

import json
from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue

_ROW = "{:>7}  {:<20}  {:>9}  {:>9}  {:>9}  {:>9}  {}"


@click.command()
@catalogue_option
@click.option("--json", "as_json", is_flag=True, help="Print them as JSON.")
def command(catalogue: Path, as_json: bool) -> None:
    """List the catalogue's versions and releases."""
    from ..output import printable

    versions = open_catalogue(catalogue).history()
    if as_json:
        click.echo(json.dumps([version._asdict() for version in versions]))
        return
    click.echo(_ROW.format("version", "made", "records", "added", "replaced", "removed", "change"))
    for version in versions:
        counts = version.records, version.added, version.replaced, version.removed
        note = printable(version.note) + "".join(f"  [release {name}]" for name in version.releases)
        click.echo(_ROW.format(version.number, version.created, *counts, note))
