"""`artlod settings`: show or change the catalogue's settings."""

import json
from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue


@click.command()
@click.argument("changes", nargs=-1, metavar="[NAME=VALUE]...")
@catalogue_option
def command(changes: tuple[str, ...], catalogue: Path) -> None:
    """Show the catalogue's settings, or change some.

    Part the values of a list with commas: private_fields="Provenance, Condition"
    """
    from msgspec.structs import asdict

    from ..output import say_version

    opened = open_catalogue(catalogue)
    if not changes:
        for name, value in asdict(opened.settings).items():
            click.echo(f"{name} = {json.dumps(value, ensure_ascii=False)}")
        return
    values = {}
    for change in changes:
        name, equals, value = change.partition("=")
        if not equals:
            raise click.UsageError(f"Write each setting as NAME=VALUE, not as {change!r}.")
        values[name.strip().replace("-", "_")] = value
    say_version(opened.configure(**values), "Saved.", "Saved.")
