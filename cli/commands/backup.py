"""`artlod backup`: copy the catalogue, or its public part."""

from pathlib import Path

import click

from ..options import PATH, catalogue_option, open_catalogue


@click.command()
@click.argument("target", type=PATH, metavar="DIR")
@catalogue_option
@click.option(
    "--public", is_flag=True, help="Copy only what is served, for a replica. Nothing can be restored from it."
)
def command(target: Path, catalogue: Path, public: bool) -> None:
    """Copy the catalogue to a new folder, also during a load.

    The copy is a catalogue itself: to restore it, move it into place or name it with --catalogue.
    """
    from ..output import say

    version = open_catalogue(catalogue).backup(target, public=public)
    if public:
        say(f"The public part of version {version} is in {target}.")
    else:
        say(f"Version {version} is backed up in {target}.")
