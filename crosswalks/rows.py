"""The rows of a crosswalk table, and the XML that they make of a record.

row("titleSet/title[lang={lang}]", TITLE)   one titleSet and title for each title
row("creator", MAKER, row("role", "{role}"))   the rows below take details of that maker
row("titleWrap", row(…), row(…))   a wrapper, left out when nothing is in it
row("source", "LOMv1.0")   a fixed text, which does not keep its wrapper from being left out
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import NamedTuple

from ..ontology.record import Value
from .markup import attribute, escaped
from .outcome import Carried
from .record_view import Datum, RecordView, Selector

_STEP = re.compile(r"([\w:.]+)(?:\[([^]]*)\])?")
_DETAIL = re.compile(r"\{(\w+)\}")
# Details that say what a value's attributes of other names do.
_IMPLIED = {"link": ("vocab", "refid"), "vocab": ("scheme",), "agent_type": ("name.type",)}
_NOTHING = Datum("")


class Need(Enum):
    OPTIONAL = auto()
    EXPECTED = auto()  # by the standard's rules: its absence is reported
    REQUIRED = auto()  # by its schema too: its absence is reported, and the element is written empty


class PathStep(NamedTuple):
    tag: str
    fixed: str  # attributes as markup
    details: tuple[tuple[str, str], ...]  # attributes, each with the detail that fills it


@dataclass(frozen=True)
class CrosswalkRow:
    path: str
    steps: tuple[PathStep, ...]
    fact: Selector | None
    detail: str  # that gives the element's text
    fixed: str  # its text otherwise
    children: tuple["CrosswalkRow", ...]
    reads: frozenset[str]  # the details that it and the rows below it take of one datum
    need: Need = Need.OPTIONAL

    @property
    def name(self) -> str:
        return self.steps[0].tag.rpartition(":")[2]


def row(path: str, *parts: Selector | str | CrosswalkRow, prefix: str = "") -> CrosswalkRow:
    fact = next((part for part in parts if isinstance(part, Selector)), None)
    children = tuple(part for part in parts if isinstance(part, CrosswalkRow))
    text = next((part for part in parts if isinstance(part, str)), "" if children else "{text}")
    detail = "".join(_DETAIL.findall(text))
    reads = {detail, *_DETAIL.findall(path), *(fact.says if fact else ())}
    reads.update(*(child.reads for child in children if not child.fact))
    reads.update(*(_IMPLIED.get(name, ()) for name in tuple(reads)))
    steps = tuple(_step(tag, pairs, prefix) for tag, pairs in _STEP.findall(path))
    return CrosswalkRow(
        path, steps, fact, detail, "" if detail else escaped(text), children, frozenset(reads)
    )


def _step(tag: str, pairs: str, prefix: str) -> PathStep:
    def qualified(name: str) -> str:
        return f"{prefix}:{name}" if prefix and ":" not in name else name

    fixed, details = "", []
    for name, _, text in (pair.partition("=") for pair in pairs.split(", ") if pair):
        if detail := _DETAIL.fullmatch(text):
            details.append((qualified(name), detail[1]))
        else:
            fixed += attribute(qualified(name), text)
    return PathStep(qualified(tag), fixed, tuple(details))


def required(row: CrosswalkRow) -> CrosswalkRow:
    return replace(row, need=Need.REQUIRED)


def expected(row: CrosswalkRow) -> CrosswalkRow:
    return replace(row, need=Need.EXPECTED)


def walk(
    rows: tuple[CrosswalkRow, ...], above: tuple[CrosswalkRow, ...] = ()
) -> Iterator[tuple[CrosswalkRow, ...]]:
    """Each row, after those that it stands in."""
    for each in rows:
        yield (*above, each)
        yield from walk(each.children, (*above, each))


class Rendering:
    """The markup of one record, with what it carried and what it lacked."""

    def __init__(self) -> None:
        self.carried: Carried = {}
        self.lacking: list[str] = []

    def markup(self, rows: tuple[CrosswalkRow, ...], source: RecordView, depth: int = 1) -> str:
        return self._rows(rows, source, _NOTHING, "\n" + "  " * depth)[0]

    def carry(self, row: CrosswalkRow, datum: Datum) -> None:
        for value in datum.values:
            before = self.carried.get(id(value))
            self.carried[id(value)] = before | row.reads if before else row.reads

    def carry_whole(self, *values: Value) -> None:
        for value in values:
            self.carried[id(value)] = frozenset(key for key, _ in value.attributes)

    def _rows(
        self, rows: tuple[CrosswalkRow, ...], source: RecordView, datum: Datum, indent: str
    ) -> tuple[str, bool]:
        """The rows' markup, and whether any of it came from the record."""
        parts, filled = [], False
        for each in rows:
            if each.fact:
                markup, full = self._repeated(each, each.fact, source, indent)
            else:
                markup, full = self._single(each, source, datum, indent)
            parts.append(markup)
            filled = filled or full
        return "".join(parts), filled

    def _repeated(
        self, row: CrosswalkRow, fact: Selector, source: RecordView, indent: str
    ) -> tuple[str, bool]:
        found: dict[str, None] = {}
        for datum in fact.pick(source):
            before = len(self.lacking)
            markup, filled = self._element(row, datum.source or source, datum, indent)
            if filled:
                found[markup] = None
                self.carry(row, datum)
            else:
                del self.lacking[before:]
        if found or row.need is Need.OPTIONAL:
            return "".join(found), bool(found)
        before = len(self.lacking)
        markup = self._element(row, source, _NOTHING, indent)[0] if row.need is Need.REQUIRED else ""
        self.lacking[before:] = [f"{row.name} (from: {fact.name})"]
        return markup, False

    def _single(self, row: CrosswalkRow, source: RecordView, datum: Datum, indent: str) -> tuple[str, bool]:
        before = len(self.lacking)
        markup, filled = self._element(row, source, datum, indent)
        if filled or (row.fixed and not row.detail) or (row.children and row.need is Need.REQUIRED):
            return markup, filled
        del self.lacking[before:]
        if row.need is not Need.OPTIONAL:
            self.lacking.append(row.name)
        return (markup if row.need is Need.REQUIRED else ""), False

    def _element(self, row: CrosswalkRow, source: RecordView, datum: Datum, indent: str) -> tuple[str, bool]:
        if row.children:
            content, filled = self._rows(row.children, source, datum, indent + "  ")
            content += indent
        else:
            content = escaped(datum.detail(row.detail)) if row.detail else row.fixed
            filled = bool(row.detail and content)
        if not (filled or row.fixed or row.need is Need.REQUIRED or row.steps[-1].details):
            return "", False
        for tag, named, details in reversed(row.steps):
            for name, detail in details:
                # An element without text of its own is there for its attributes.
                text, essential = datum.detail(detail), not (row.children or row.detail or row.fixed)
                if text or essential:
                    named += attribute(name, text)
                    filled = filled or (essential and bool(text))
            content = f"<{tag}{named}>{content}</{tag}>" if content else f"<{tag}{named}/>"
        return indent + content, filled
