"""The `artlod` command. Each module in commands/ is a subcommand of its name."""

import gc
import importlib
import os
import pkgutil
import signal
import sys

import click

from . import commands
from .options import CATALOGUE, catalogue_option_for
from .standard_output import flush_standard_output, guard_standard_output


class _Commands(click.Group):
    """Imports a command's module only when it is asked for."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(found.name for found in pkgutil.iter_modules(commands.__path__) if found.name[0] != "_")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = importlib.import_module(f"{commands.__name__}.{cmd_name}").command
        command.name = cmd_name
        return command


@click.group(
    cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100}
)
@click.version_option(package_name="artlod", message="artlod %(version)s")
@catalogue_option_for(None)
@click.pass_context
def artlod(context: click.Context, catalogue: str | None) -> None:
    """Turn museum catalogue files into a validated CIDOC-CRM graph, and serve it.

    To begin: artlod serve FILE.csv
    """
    context.meta[CATALOGUE] = catalogue
    if context.invoked_subcommand != "serve":
        gc.set_threshold(20_000)  # a load makes millions of objects, and hardly a cycle


def _run() -> object:
    try:
        return artlod.main(prog_name="artlod", standalone_mode=False)
    finally:
        flush_standard_output()  # at exit, its failure could no longer be reported


def _discard(descriptor: int) -> None:
    """Send the rest of a stream nowhere, so that the flush at Python's exit does not fail."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), descriptor)


def main() -> None:
    """Run a command, and turn its errors into a message and an exit status."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(128 + signal.SIGTERM))
    guard_standard_output()
    for stream in (sys.stdout, sys.stderr):
        reconfigure = getattr(stream, "reconfigure", None)
        if reconfigure:
            reconfigure(errors="backslashreplace")
    try:
        status = _run()
    except click.ClickException as error:
        error.show()
        status = error.exit_code
    except click.Abort:
        click.echo("Stopped.", err=True)
        status = 128 + signal.SIGINT
    except BrokenPipeError:  # as with `artlod export | head`
        _discard(sys.stdout.fileno())
        status = 1
    except Exception as error:
        from ..ontology.findings import ArtlodError
        from .output import say

        if not isinstance(error, ArtlodError):
            raise
        try:
            say(f"Error: {error}")
        except OSError:  # standard error may be on the same full disk
            _discard(sys.stderr.fileno())
        status = 2
    sys.exit(status if isinstance(status, int) else 0)
