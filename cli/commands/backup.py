"""artlod backup"""

from pathlib import Path

import click

from ..options import PATH, catalogue_option, open_catalogue


@click.command()
@click.argument("target", type=PATH, metavar="DIR")
@catalogue_option
def command(target: Path, catalogue: Path) -> None:
    """Copy the catalogue to a new folder, also during a load.

    The copy is a catalogue itself: to restore it, move it into place or name it with --catalogue.
    """
    from ..output import say

    say(f"Version {open_catalogue(catalogue).backup(target)} is backed up in {target}.")
