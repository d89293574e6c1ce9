"""`artlod refresh`: apply the withdrawal dates and copyright terms that have passed."""

from pathlib import Path

import click

from ..options import catalogue_option, open_catalogue
from ..output import say_version


@click.command("refresh")
@catalogue_option
def command(catalogue: Path) -> None:
    """Apply the withdrawal dates and copyright terms that have passed. Run it daily, from cron."""
    say_version(open_catalogue(catalogue).refresh(), "Brought up to date.")
