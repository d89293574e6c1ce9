"""Single measurements: a number, with its unit and axis where they are written beside it."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from .lexicon import table

UNITS = table("units")
AXES = table("axes")
CENTIMETRES = {"mm": 0.1, "cm": 1.0, "m": 100.0, "km": 100_000.0, "in": 2.54, "ft": 30.48, "yd": 91.44}
IMPERIAL = frozenset({"in", "ft", "yd"})
MEASURES = table("measures")  # the axis of each unit that is no length

# A quantity in two units is counted in the smaller.
_SMALLER = {("ft", "in"): 12, ("lb", "oz"): 16, ("h", "min"): 60, ("min", "s"): 60, ("h", "s"): 3600}
_PLAIN = str.maketrans(
    {char: " " + unicodedata.normalize("NFKC", char).replace("⁄", "/") for char in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("’‘′", "'")
    | dict.fromkeys("–—‑−", "-")
    | dict.fromkeys("×✕", "x")
    | {"⁄": "/", "\r": "\n", "⌀": "ø"}
)
_SPACES = re.compile(r"[^\S\n]{2,}|[^\S\n ]")


def _any(spellings: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(spellings, key=len, reverse=True)))


_NUMBER = (
    r"(?:\d{1,6}[ -])?\d{1,3}/\d{1,3}(?!\d)|\d{1,3}(?:,\d{3})+(?:\.\d{1,6})?(?!\d)|\d{1,9}(?:[.,]\d{1,9})?"
)
_END = r"(?![^\W\dx_]|x[a-z])"  # of a word, which "x" may follow without a space
_AXIS = rf"(?:{_any(AXES)}){_END}"
_UNIT = (
    rf"(?:\"|''|'|in(?= (?:{_AXIS}|by|each|overall|(?:un)?framed|with))|(?!in [a-wyz])[a-z]{{1,12}}?{_END})"
)
_QUANTITY = re.compile(
    rf"""(?P<clock>(?<![\d:])\d\d?:[0-5]\d:[0-5]\d|(?<![\d:])\d\d?\d?:[0-5]\d(?=\ ?min))(?:\ ?min[a-z]*)?
    |(?:(?<![^\W\dx_])(?<!')(?P<before>{_AXIS})\.?\ ?[:=]?\ ?)?
    (?P<about>(?<![a-z])(?:ca?\.|approx\.?|about|~)\ ?)?
    (?P<number>{_NUMBER}|(?<![\w.)])\.\d{{1,3}}(?=\ ?(?:x|cm|mm|in)))
    (?:\ ?(?:-|to)\ ?(?P<upto>{_NUMBER}))?(?P<doubt>\ ?\?|\ ?\(\?\))?""",
    re.VERBOSE | re.IGNORECASE,
)
_NEXT_UNIT = re.compile(rf"[ -]?({_UNIT})\.?", re.IGNORECASE)
_NEXT_NUMBER = re.compile(rf"[, -]{{0,2}}({_NUMBER})")
_TAIL = re.compile(
    rf"(?P<doubt> ?\?| ?\(\?\))?(?: ?(?:in |de |di )?(?P<after>{_AXIS})"
    r"(?!\.? ?[:=]|\.? ?\d| of| x [a-z]| \()\.?"
    r"| (?P<adjective>high|wide|deep|long|tall|thick)\b)?(?: ?\((?P<note>[^()\d]{1,60})\)(?! ?:))?",
    re.IGNORECASE,
)
_NOT_A_SIZE = re.compile(
    r" ?(?:film|slide|negative|transparenc|colou?r|black|b&w|tape|sq\b|square)", re.IGNORECASE
)
_GAUGES = (8, 16, 35, 70)


class Quantity(NamedTuple):
    value: float
    unit: str
    axis: str
    note: str  # the words in brackets after it
    approximate: bool
    start: int
    end: int


def plain(text: str) -> str:
    """The text with one spelling for each mark, and single spaces."""
    return _SPACES.sub(" ", text.translate(_PLAIN))


def quantities(text: str) -> Iterator[Quantity]:
    """The numbers of a `plain` text. Of a range ("36-64 mm") the larger counts, as approximate."""
    position = 0
    while match := _QUANTITY.search(text, position):
        if match["clock"]:
            position = match.end()
            seconds = sum(int(n) * 60**place for place, n in enumerate(reversed(match["clock"].split(":"))))
            yield Quantity(seconds, "s", "duration", "", False, match.start(), position)
            continue
        value, unit, position = _with_unit(text, match.end(), _number(match["upto"] or match["number"]))
        if not value or (unit == "mm" and value in _GAUGES and _NOT_A_SIZE.match(text, position)):
            continue
        tail = _TAIL.match(text, position) or match
        position, note = tail.end(), tail["note"] or ""
        axis = AXES.get((match["before"] or tail["after"] or tail["adjective"] or "").lower(), "")
        approximate = bool(match["about"] or match["upto"] or match["doubt"] or tail["doubt"])
        approximate |= "approx" in note
        yield Quantity(value, unit, axis or _axis_in(note), note, approximate, match.start(), position)


def _with_unit(text: str, position: int, value: float) -> tuple[float, str, int]:
    unit, position = _unit_at(text, position)
    while unit in ("ft", "lb", "h", "min") and (more := _NEXT_NUMBER.match(text, position)):
        smaller, end = _unit_at(text, more.end())
        if unit == "ft" and not smaller and _number(more[1]) < 12 and "," not in more[0][:1]:
            smaller = "in"
        if (unit, smaller) not in _SMALLER:
            break
        value, unit, position = value * _SMALLER[unit, smaller] + _number(more[1]), smaller, end
    return value, unit, position


def _unit_at(text: str, position: int) -> tuple[str, int]:
    match = _NEXT_UNIT.match(text, position)
    unit = UNITS.get(match[1].lower(), "") if match else ""
    return (unit, match.end()) if match and unit else ("", position)


def _axis_in(note: str) -> str:
    words = re.findall(r"[^\W\d_]+", note.lower()) if note else []
    return "" if "x" in words else next((AXES[word] for word in words if word in AXES), "")


def _number(text: str) -> float:
    if "/" in text:
        *whole, top, bottom = map(int, re.split("[ /-]", text))
        return round(sum(whole) + top / bottom, 6) if bottom else 0
    if re.fullmatch(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?", text):
        return float(text.replace(",", ""))
    return float(text.replace(",", ".", 1).replace(",", "")) if text.count(".") + text.count(",") < 2 else 0
