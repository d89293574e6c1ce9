"""Write a scheme as the rows of a spreadsheet."""

import re
from collections import defaultdict
from collections.abc import Iterator

from ..model import Scheme
from .facts import describe, heading_of
from .headings import HEADINGS

# What a cell cannot hold as it stands: the separator, the escape, control characters and spaces at its ends.
_UNSAFE = re.compile(r"[|\\]|[\x00-\x09\x0b-\x1f\ufeff\ufdd0]|\A\s|\s\Z")


def to_rows(scheme: Scheme) -> Iterator[list[str]]:
    """Headings, a row for the scheme, and one for each concept. Reading them gives the same scheme."""
    described = list(describe(scheme))
    used = {(fact.kind, fact.lang) for facts in described for fact in facts} | {("broader", "")}
    used |= {("altLabel", lang) for kind, lang in used if kind == "prefLabel"}
    order = list(HEADINGS)
    columns = sorted(used, key=lambda key: (order.index(key[0]), key[1]))
    yield [heading_of(kind, lang) for kind, lang in columns]
    for facts in described:
        cells = defaultdict(list)
        for kind, value, lang in facts:
            cells[kind, lang].append(_UNSAFE.sub(_escaped, value))
        yield [" | ".join(cells.get(key, ())) for key in columns]


def _escaped(match: re.Match[str]) -> str:
    character = match[0]
    if character in "|\\":
        return f"\\{character}"
    return f"\\u{ord(character):04x}"
