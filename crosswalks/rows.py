"""Define the rows of a crosswalk table, and render a record as XML by them.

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
    fact: Selector | None  # the selector that the row repeats for
    detail: str  # that gives the element's text
    fixed: str  # its text otherwise
    children: tuple["CrosswalkRow", ...]
    reads: frozenset[str]  # the details that it and the rows below it take of one datum
    need: Need = Need.OPTIONAL

    @property
    def name(self) -> str:
        return self.steps[0].tag.rpartition(":")[2]


def row(path: str, *parts: Selector | str | CrosswalkRow, prefix: str = "") -> CrosswalkRow:
    """`parts` are at most one selector, at most one text (fixed, or a `{detail}`), and the rows below."""
    selector = next((part for part in parts if isinstance(part, Selector)), None)
    children = tuple(part for part in parts if isinstance(part, CrosswalkRow))
    default_text = "" if children else "{text}"
    text = next((part for part in parts if isinstance(part, str)), default_text)
    detail = "".join(_DETAIL.findall(text))
    fixed = "" if detail else escaped(text)
    reads = {detail, *_DETAIL.findall(path)}
    if selector:
        reads.update(selector.says)
    for child in children:
        if not child.fact:
            reads.update(child.reads)
    for name in tuple(reads):
        reads.update(_IMPLIED.get(name, ()))
    steps = tuple(_step(tag, pairs, prefix) for tag, pairs in _STEP.findall(path))
    return CrosswalkRow(path, steps, selector, detail, fixed, children, frozenset(reads))


def _step(tag: str, pairs: str, prefix: str) -> PathStep:
    def qualified(name: str) -> str:
        if prefix and ":" not in name:
            return f"{prefix}:{name}"
        return name

    fixed, details = "", []
    for pair in filter(None, pairs.split(", ")):
        name, _, text = pair.partition("=")
        detail = _DETAIL.fullmatch(text)
        if detail:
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

    def markup(self, rows: tuple[CrosswalkRow, ...], view: RecordView, depth: int = 1) -> str:
        markup, _ = self._rows(rows, view, _NOTHING, "\n" + "  " * depth)
        return markup

    def carry(self, row: CrosswalkRow, datum: Datum) -> None:
        """Note that a datum's values were written, with the attributes that the row reads."""
        for value in datum.values:
            before = self.carried.get(id(value))
            self.carried[id(value)] = before | row.reads if before else row.reads

    def carry_whole(self, *values: Value) -> None:
        """Note that values were written with all their attributes."""
        for value in values:
            self.carried[id(value)] = frozenset(key for key, _ in value.attributes)

    def _rows(
        self, rows: tuple[CrosswalkRow, ...], view: RecordView, datum: Datum, indent: str
    ) -> tuple[str, bool]:
        """The rows' markup, and whether any of it came from the record."""
        parts, filled = [], False
        for each in rows:
            if each.fact:
                markup, row_filled = self._repeated(each, each.fact, view, indent)
            else:
                markup, row_filled = self._single(each, view, datum, indent)
            parts.append(markup)
            filled = filled or row_filled
        return "".join(parts), filled

    def _repeated(
        self, row: CrosswalkRow, selector: Selector, view: RecordView, indent: str
    ) -> tuple[str, bool]:
        found: dict[str, None] = {}
        for datum in selector.pick(view):
            before = len(self.lacking)
            markup, filled = self._element(row, datum.source or view, datum, indent)
            if filled:
                found[markup] = None
                self.carry(row, datum)
            else:
                del self.lacking[before:]
        if found or row.need is Need.OPTIONAL:
            return "".join(found), bool(found)
        before = len(self.lacking)
        markup = ""
        if row.need is Need.REQUIRED:
            markup, _ = self._element(row, view, _NOTHING, indent)
        self.lacking[before:] = [f"{row.name} (from: {selector.name})"]
        return markup, False

    def _single(self, row: CrosswalkRow, view: RecordView, datum: Datum, indent: str) -> tuple[str, bool]:
        before = len(self.lacking)
        markup, filled = self._element(row, view, datum, indent)
        if filled or (row.fixed and not row.detail) or (row.children and row.need is Need.REQUIRED):
            return markup, filled
        del self.lacking[before:]
        if row.need is not Need.OPTIONAL:
            self.lacking.append(row.name)
        if row.need is Need.REQUIRED:
            return markup, False
        return "", False

    def _element(self, row: CrosswalkRow, view: RecordView, datum: Datum, indent: str) -> tuple[str, bool]:
        if row.children:
            content, filled = self._rows(row.children, view, datum, indent + "  ")
            content += indent
        elif row.detail:
            content = escaped(datum.detail(row.detail))
            filled = bool(content)
        else:
            content, filled = row.fixed, False
        if not (filled or row.fixed or row.need is Need.REQUIRED or row.steps[-1].details):
            return "", False
        for tag, attributes, details in reversed(row.steps):
            for name, detail in details:
                # An element without text of its own is there for its attributes.
                essential = not (row.children or row.detail or row.fixed)
                text = datum.detail(detail)
                if text or essential:
                    attributes += attribute(name, text)
                    filled = filled or (essential and bool(text))
            content = f"<{tag}{attributes}>{content}</{tag}>" if content else f"<{tag}{attributes}/>"
        return indent + content, filled
