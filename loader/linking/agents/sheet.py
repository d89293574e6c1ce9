"""The sheet on which the user merges agents or keeps them apart."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ....ontology.cells import csv_text, unescape
from ....ontology.document import Ref
from ....ontology.findings import Finding, InputError, Severity
from ....ontology.labels import fold
from ....ontology.record import Agent
from ....store.snapshot import Snapshot
from ...readers.columns.mapping import ColumnMapping
from ...readers.files.detect import grids
from ...readers.files.grid import Grid
from ...readers.interface import refusal
from .doubts import described, doubts
from .identity import Decision, chief_handle, combined, handle

COLUMNS = ("Decision", "Agent", "Other agent", "Reason", "Key", "Other key")
_NEEDED = ("decision", "key", "other key")
_ANSWERS = {
    **dict.fromkeys(("same", "merge", "yes", "y"), True),
    **dict.fromkeys(("different", "apart", "keep apart", "no", "n"), False),
    "": None,
}
_CAUSE = "decision not understood"


def agents_of(snapshot: Snapshot) -> dict[Ref, list[Agent]]:
    """The descriptions of each agent that a published record names."""
    agents = defaultdict(list)
    for mention, ref, _ in snapshot.uses():
        if isinstance(mention, Agent):
            agents[ref].append(mention)
    return dict(agents)


def write_sheet(agents: dict[Ref, list[Agent]], decisions: list[Decision]) -> str:
    """As CSV: the doubtful pairs, and then those already decided."""
    names = {handle(agent): described(agent) for cluster in agents.values() for agent in cluster}
    rows = [
        (
            "",
            *(described(combined(agents[ref])) for ref in pair),
            reason,
            *(chief_handle(agents[ref]) for ref in pair),
        )
        for *pair, reason in doubts(agents, decisions)
    ]
    rows += (
        ("same" if d.same else "different", names.get(d.one, ""), names.get(d.other, ""), "", d.one, d.other)
        for d in decisions
    )
    return csv_text(COLUMNS, rows)


def read_sheet(path: Path, keys: dict[str, str]) -> Iterator[tuple[str, str, bool | None]]:
    """Each pair's keys, and whether the two are the same. `keys` gives the key for all that can name an agent."""
    try:
        for grid in grids(path, ColumnMapping()):
            yield from _decisions(grid, keys)
    except OSError as error:
        raise refusal(
            str(path), "file not readable", f"The file cannot be read ({error.strerror})."
        ) from error


def _decisions(grid: Grid, keys: dict[str, str]) -> Iterator[tuple[str, str, bool | None]]:
    places: list[int] = []
    for row in grid.rows():
        if isinstance(row, Finding):
            if row.severity is Severity.VIOLATION:
                raise InputError(row)
        elif places and any(map(str.strip, row[1])):
            answer, *pair = (unescape("".join(row[1][place : place + 1]).strip()) for place in places)
            if fold(answer) not in _ANSWERS:
                message = f"“{answer}” is no decision. Write same or different, or leave the cell empty."
                raise InputError(grid.finding(Severity.VIOLATION, _CAUSE, message, row[0], "Decision"))
            for column, key in zip(COLUMNS[-2:], pair, strict=True):
                if key not in keys:
                    message = f"No agent has the key or URI “{key}”."
                    raise InputError(grid.finding(Severity.VIOLATION, _CAUSE, message, row[0], column))
            one, other = sorted(keys[key] for key in pair)
            yield one, other, _ANSWERS[fold(answer)]
        elif not places and set(_NEEDED) <= set(headings := list(map(fold, row[1]))):
            places = [headings.index(name) for name in _NEEDED]
    if not places:
        raise grid.refusal(
            _CAUSE, "The columns Decision, Key and Other key are missing. Start from `artlod agents`."
        )
