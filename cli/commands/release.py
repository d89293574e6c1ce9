"""`artlod release`: pin the current version under a name."""

from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue


@click.command()
@click.argument("name")
@catalogue_option
@click.option("--drop", is_flag=True, help="Unpin the release. Links that cite it stop working.")
def command(name: str, catalogue: Path, drop: bool) -> None:
    """Pin the current version under a name, so that it can be cited."""
    from ..output import say

    if drop:
        open_catalogue(catalogue).drop_release(name)
        say(f"The release {name} is no longer served.")
    else:
        number = open_catalogue(catalogue).release(name)
        say(f"Version {number} is released as {name}. Add ?version={name} to any address to cite it.")
