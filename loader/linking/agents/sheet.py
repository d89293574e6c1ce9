"""Write and read the sheet on which the user merges agents or keeps them apart (`artlod agents`)."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from ....ontology.cells import csv_text, unescape
from ....ontology.document import Ref
from ....ontology.findings import Severity
from ....ontology.labels import fold
from ....ontology.record import Agent
from ....store.snapshot import Snapshot
from ...readers.files.small_sheets import SmallSheet, small_sheets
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


class PairAnswer(NamedTuple):
    """What a row says of two agents, which are given by their keys in sorted order."""

    one: str
    other: str
    same: bool | None  # None if the cell is empty


def agents_of(snapshot: Snapshot) -> dict[Ref, list[Agent]]:
    """The descriptions of each agent that a published record names."""
    agents = defaultdict(list)
    for mention, ref, _ in snapshot.uses():
        if isinstance(mention, Agent):
            agents[ref].append(mention)
    return dict(agents)


def write_sheet(agents: dict[Ref, list[Agent]], decisions: list[Decision]) -> str:
    """The sheet as CSV: the doubtful pairs, and then those already decided."""
    rows = []
    for doubt in doubts(agents, decisions):
        one, other = agents[doubt.one], agents[doubt.other]
        descriptions = described(combined(one)), described(combined(other))
        rows.append(("", *descriptions, doubt.reason, chief_handle(one), chief_handle(other)))
    names = {handle(agent): described(agent) for cluster in agents.values() for agent in cluster}
    for decision in decisions:
        answer = "same" if decision.same else "different"
        descriptions = names.get(decision.one, ""), names.get(decision.other, "")
        rows.append((answer, *descriptions, "", decision.one, decision.other))
    return csv_text(COLUMNS, rows)


def read_sheet(path: Path, keys: dict[str, str]) -> Iterator[PairAnswer]:
    """The answer in each row. `keys` maps everything that can name an agent to that agent's key."""
    for sheet in small_sheets(path, _cleaned, stop_at=[Severity.VIOLATION]):
        yield from _answers(sheet, keys)


def _cleaned(cells: list[str]) -> list[str]:
    return [unescape(cell.strip()) for cell in cells]


def _answers(sheet: SmallSheet, keys: dict[str, str]) -> Iterator[PairAnswer]:
    headings = sheet.find_headings(lambda cells: set(_NEEDED) <= set(map(fold, cells)))
    if headings is None:
        message = "The columns Decision, Key and Other key are missing. Start from `artlod agents`."
        raise sheet.grid.refusal(_CAUSE, message)
    folded = list(map(fold, headings.cells))
    indexes = [folded.index(name) for name in _NEEDED]
    for row in sheet.rows:
        answer, key, other_key = map(row.cell, indexes)
        if fold(answer) not in _ANSWERS:
            message = f"“{answer}” is no decision. Write same or different, or leave the cell empty."
            raise sheet.fault(_CAUSE, message, row, "Decision")
        for column, typed in (("Key", key), ("Other key", other_key)):
            if typed not in keys:
                raise sheet.fault(_CAUSE, f"No agent has the key or URI “{typed}”.", row, column)
        one, other = sorted((keys[key], keys[other_key]))
        yield PairAnswer(one, other, _ANSWERS[fold(answer)])
