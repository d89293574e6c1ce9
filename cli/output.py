"""Print results to standard output, and progress and messages to standard error."""

import json
import re
import sys
import time
from pathlib import Path
from typing import TYPE_CHECKING, ClassVar

import click

from ..loader.pipeline.progress import Progress
from .standard_output import flush_standard_output

if TYPE_CHECKING:
    from rich.progress import Progress as Bars

    from ..loader.pipeline.report import Report

# Text from users' files must not steer the terminal.
_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f]")
_QUIET_SECONDS = 1.0
_LINE_SECONDS = 5.0


def printable(text: str) -> str:
    """The text without control characters."""
    return _CONTROLS.sub("\ufffd", text)


def say(message: str) -> None:
    """Print a message to standard error."""
    ShownProgress.clear()
    flush_standard_output()  # so that no message tells of output which then cannot be written
    click.echo(printable(message), err=True)


def say_version(version: int | None, done: str, unchanged: str = "Nothing changed.") -> None:
    if version is None:
        say(unchanged)
    else:
        say(f"{done} The catalogue is now at version {version}.")


def conclude(report: "Report", as_json: bool = False, path: Path | None = None) -> int:
    """Tell the user how a load or a check went, and give the exit status."""
    from ..loader.reports import summary, write_report

    say(summary(report))
    if as_json:
        click.echo(json.dumps(report.to_json()))
    if path:
        write_report(report, path)
        say(f"The report is in {path}.")
    return report.exit_status


class ShownProgress(Progress):
    """A bar in a terminal, and a line every few seconds elsewhere. A short job shows nothing."""

    _bars: ClassVar["Bars | None"] = None

    def __init__(self) -> None:
        self._name, self._done = "", 0
        self._total: int | None = None
        self._quiet_until = time.monotonic() + _QUIET_SECONDS

    def stage(self, name: str, total: int | None = None) -> None:
        self._name, self._total, self._done = name, total, 0
        self.clear()
        self.advance(0)

    def advance(self, count: int) -> None:
        self._done += count
        moment = time.monotonic()
        if moment < self._quiet_until:
            return
        if sys.stderr.isatty():
            self._draw()
        else:
            self._quiet_until = moment + _LINE_SECONDS
            click.echo(self._description(), err=True)

    def tell(self, message: str) -> None:
        say(message)

    def stop(self) -> None:
        self.clear()

    @classmethod
    def clear(cls) -> None:
        if cls._bars:
            cls._bars.stop()
            cls._bars = None

    def _description(self) -> str:
        if self._total:
            return f"{self._name}: {self._done:,} of {self._total:,}"
        if self._done:
            return f"{self._name}: {self._done:,}"
        return self._name

    def _draw(self) -> None:
        from rich.console import Console
        from rich.progress import BarColumn, Progress, TimeElapsedColumn

        bars = ShownProgress._bars
        if bars is None:
            columns = (BarColumn(), TimeElapsedColumn(), "{task.description}")
            bars = Progress(*columns, console=Console(stderr=True), transient=True, redirect_stdout=False)
            bars.add_task("", total=self._total)
            bars.start()
            ShownProgress._bars = bars
        bars.update(bars.task_ids[0], completed=self._done, description=self._description())
