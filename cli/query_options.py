"""The options and helpers that `artlod query` and `artlod explain` share."""

import os
import signal
import sys
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterable, Sequence
from functools import partial
from pathlib import Path

import click

from .options import Command
from .output import printable, say

_WIDEST = 90  # a longer cell is printed whole, and pushes the rest of its row along


def _pairs(context: click.Context, parameter: click.Parameter, values: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in value for value in values):
        raise click.BadParameter("write it as NAME=VALUE.")
    return dict(pair.split("=", 1) for pair in values)


def query_options(command: Command) -> Command:
    """Gives the command `parameters` and `version`."""
    parameters = click.option(
        "-p",
        "--param",
        "parameters",
        multiple=True,
        callback=_pairs,
        metavar="NAME=VALUE",
        help="A value for one of the query's variables. May be repeated.",
    )
    version = click.option(
        "--version", default="", metavar="NAME", help="Ask a release, not the current version."
    )
    return parameters(version(command))


def query_text(given: str) -> str:
    """The query itself, that in a file, or that on standard input. A library query's name stays as it is."""
    if given == "-":
        data = sys.stdin.buffer.read()
    elif "{" not in given and (given.lower().endswith((".rq", ".sparql")) or os.path.isfile(given)):
        try:
            data = Path(given).read_bytes()
        except OSError as error:
            raise click.UsageError(f"{given} cannot be read: {error.strerror}.") from None
    else:
        return given
    encoding = "utf-16" if data.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else "utf-8-sig"
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        raise click.UsageError(f"{given} is not in UTF-8. Save it again in that encoding.") from None


def allow_interruption() -> None:
    """Python's own handlers would wait for Oxigraph, which may never finish. A query has nothing to tidy."""
    for number in (signal.SIGINT, signal.SIGTERM):
        earlier = signal.signal(number, signal.SIG_DFL)
        click.get_current_context().call_on_close(partial(signal.signal, number, earlier))


def say_hints(hints: Iterable[str]) -> None:
    for hint in hints:
        say(f"Hint: {hint}")


def print_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    from rich.cells import cell_len

    table = [
        [printable(cell).replace("\n", " ").replace("\t", " ") for cell in row] for row in (headings, *rows)
    ]
    widths = [min(max(map(cell_len, column)), _WIDEST) for column in zip(*table, strict=True)]
    table.insert(1, ["-" * width for width in widths])
    for row in table:
        padded = (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True))
        sys.stdout.write("  ".join(padded).rstrip() + "\n")
