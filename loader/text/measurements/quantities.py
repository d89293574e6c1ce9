"""Single measurements: a number, with its unit and axis where they are written beside it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....ontology.languages import table

UNITS = table("units")
AXES = table("axes")
CENTIMETRES = {"mm": 0.1, "cm": 1.0, "m": 100.0, "km": 100_000.0, "in": 2.54, "ft": 30.48, "yd": 91.44}
IMPERIAL = frozenset({"in", "ft", "yd"})
# Breite, Tiefe and profondeur beside a height; elsewhere they number pieces or pages.
LETTERS = ("b", "t", "p", "pr")
MEASURES = table("measures")  # the axis of each unit that is no length

# A quantity in two units is counted in the smaller.
_SMALLER = {("ft", "in"): 12, ("lb", "oz"): 16, ("h", "min"): 60, ("min", "s"): 60, ("h", "s"): 3600}
_FULL_WIDTH = "".join(map(chr, range(0xFF01, 0xFF5F)))
_PLAIN = str.maketrans(
    {char: " " + unicodedata.normalize("NFKC", char).replace("⁄", "/") for char in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
    | {char: unicodedata.normalize("NFKC", char) for char in f"{_FULL_WIDTH}㎝㎜㎏₂₄₈¹"}
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("’‘′", "'")
    | dict.fromkeys("–—‑−", "-")
    | dict.fromkeys("×✕х", "x")
    | {"⁄": "/", "\r": "\n", "⌀": "ø"}
)
_SPACES = re.compile(r"[^\S\n]{2,}|[^\S\n ]|(?<=[a-z])(?=[\u3040-\u9fff])")


def _any(spellings: Iterable[str]) -> str:
    """The longest first, under their first letters, so that a letter which starts none is passed at once."""
    rests = defaultdict(list)
    for spelling in sorted(spellings, key=len, reverse=True):
        rests[spelling[0].lower()].append(re.escape(spelling[1:]))
    return "|".join(f"{re.escape(first)}(?:{'|'.join(rest)})" for first, rest in rests.items())


_NUMBER = (
    r"(?:\d{1,6}[ -])?\d{1,3}/\d{1,3}(?!\d)|\d{1,3}(?:,\d{3})+(?:\.\d{1,6})?(?!\d)|\d{1,9}(?:[.,]\d{1,20})?"
)
_END = r"(?![^\W\dx_]|x[a-z])"  # of a word, which "x" may follow without a space
_AXIS = rf"(?:{_any(AXES)}){_END}"
_UNIT = (
    rf"(?:\"|''|'|in(?= (?:{_AXIS}|by|each|overall|(?:un)?framed|with))|(?!in [a-wyz])[a-z]{{1,12}}?{_END})"
)
_QUANTITY = re.compile(
    rf"""(?P<clock>(?<![\d:])\d\d?:[0-5]\d:[0-5]\d|(?<![\d:])\d\d?\d?:[0-5]\d(?=\ ?min))(?:\ ?min[a-z]*)?
    |(?P<unknown>(?<=x\ )\?|(?<=x)\?|(?<![\w"'.])(?<![\w"'.]\ )\?(?=\ ?x))
    |(?:(?<![^\W\dx_])(?<!')(?<!\s\.)(?<!^\.)(?P<before>{_AXIS})\.?
        (?:\ ?(?:en\ |in\ |\()?(?P<unit>[cm]?m|in|inches)\.?(?:\)|(?![a-z]))
          |\ ?\((?P<of>[^()\d]{{1,40}})\))?\ ?[:=]?\ ?)?
    (?P<about>(?<![a-z])(?:ca?\.|approx\.?|about|~)\ ?)?
    (?P<number>{_NUMBER}|(?<![\w.)])\.\d{{1,3}}(?=\ ?(?:x|cm|mm|in)))
    (?:\ ?(?:-|to)\ ?(?P<upto>{_NUMBER}))?(?P<doubt>\ ?\?|\ ?\(\?\))?""",
    re.VERBOSE | re.IGNORECASE,
)
_NEXT_UNIT = re.compile(rf"(?:\.? |-)?({_UNIT})\.?", re.IGNORECASE)
_NEXT_NUMBER = re.compile(rf"[, -]{{0,2}}({_NUMBER})")
_TAIL = re.compile(
    rf"(?P<doubt> ?\?| ?\(\?\))?(?: ?(?:in |de |di )?(?!(?:{_any(LETTERS)}){_END})(?P<after>{_AXIS})"
    r"(?!\.? ?[:=]|\.? ?\d| of| x [a-z]| \()\.?"
    r"| (?P<adjective>high|wide|deep|long|tall|thick)\b)?(?: ?\((?P<note>[^()\d]{1,60})\)(?! ?:))?",
    re.IGNORECASE,
)
_FILM = re.compile(r"film|slide|negative|transparenc|reel|colou?r|b&w|black|tape|\dmin|\bmin\b|\bft\b", re.I)
_LISTED_AXIS = re.compile(rf"(?<![^\W\dx]){_AXIS}\.? ?x ?$", re.I)
_THEN_HEIGHT = re.compile(r"[ a-z]{0,4}x ?H\b")
_GROUPED = re.compile(r"[1-9]\d?[.,]\d{3}")
_RESPELT = (
    (re.compile(r"(?<=[\d ][KM]) ?bytes", re.IGNORECASE), "B"),
    (re.compile(r"(?<=[13579])(?: /|/ )(?=(?:2|4|8|16|32)\b)"), "/"),
    (re.compile(r"(?<![\d.,/])(\d) (?=\d{3}(?: ?x ?\d ?\d*){0,2} ?mm)"), r"\1"),  # 1 200 mm
    (re.compile(r"(?<=\d) ?m ?(\d\d)\b(?![.,]\d| ?[a-wyz])"), r".\1 m"),  # 1 m 20
    (re.compile(r"(?<=[\d ])m2\b"), "m²"),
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
    grouped: str = ""  # the mark in "1,250" or "1.250", which may or may not be a decimal one


def plain(text: str) -> str:
    """The text with one spelling for each mark, and single spaces."""
    text = _SPACES.sub(" ", text.translate(_PLAIN))
    for spelling, usual in _RESPELT:
        text = spelling.sub(usual, text)
    return text


def quantities(text: str) -> Iterator[Quantity]:
    """The numbers of a `plain` text. Of a range ("36-64 mm") the larger counts; a "?" has the value 0."""
    position, has_height, of_film = 0, False, "mm" in text and bool(_FILM.search(text))
    while match := _QUANTITY.search(text, position):
        if match["before"] and not _names_axis(match, position, has_height):
            position = match.end("before")
            continue
        if match["clock"]:
            position = match.end()
            seconds = sum(int(n) * 60**place for place, n in enumerate(reversed(match["clock"].split(":"))))
            yield Quantity(seconds, "s", "duration", "", False, match.start(), position)
            continue
        number = match["upto"] or match["number"] or "0"
        value, unit, position = _with_unit(text, match.end(), _number(number))
        if of_film and unit == "mm" and value in _GAUGES and _stands_alone(match):
            continue
        tail = _TAIL.match(text, position) or match
        position, note = tail.end(), tail["note"] or ""
        if (tail["after"] or note) and not unit:  # 30h x 20w cm
            unit, position = _unit_at(text, position)
        unit = unit or UNITS.get((match["unit"] or "").lower(), "")
        if match["of"]:  # W. (base) 15 cm
            note = f"{match['before']} of {match['of'].lower().removeprefix('of ')}"
        axis = AXES.get((match["before"] or tail["after"] or tail["adjective"] or "").lower(), "")
        has_height |= axis == "height"
        doubted = any((match["about"], match["upto"], match["doubt"], tail["doubt"], "approx" in note))
        grouped = number[-4] if _GROUPED.fullmatch(number) else ""
        yield Quantity(value, unit, axis or _axis_in(note), note, doubted, match.start(), position, grouped)


def _names_axis(match: re.Match[str], position: int, has_height: bool) -> bool:
    """Not so the "b" that numbers a piece, nor the last word of "H x W: 30 x 40 cm"."""
    if _LISTED_AXIS.search(match.string, max(position, match.start() - 16), match.start()):
        return False
    return (
        match["before"].lower() not in LETTERS
        or has_height
        or bool(_THEN_HEIGHT.match(match.string, match.end()))
    )


def _stands_alone(match: re.Match[str]) -> bool:
    around = match.string[max(0, match.start() - 2) : match.end() + 5]
    return not match["before"] and "x" not in around


def in_unit(quantity: Quantity, unit: str) -> Quantity:
    """The quantity once its unit is known, which settles that "1,255 m" is short and "1.200 mm" long."""
    factor = {(",", "m"): 0.001, (".", "mm"): 1000}.get((quantity.grouped, unit), 1)
    return quantity._replace(value=round(quantity.value * factor, 9), unit=unit, grouped="")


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
    if "x" in words or "variable" in words:
        return ""
    return next((AXES[word] for word in words if word in AXES and word not in LETTERS), "")


def _number(text: str) -> float:
    if "/" in text:
        *whole, top, bottom = map(int, re.split("[ /-]", text))
        is_fraction = bottom and (whole or bottom <= 16 or bottom in (32, 64))  # 30/40 is none
        return round(sum(whole) + top / bottom, 6) if is_fraction else 0
    if re.fullmatch(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?", text):
        return float(text.replace(",", ""))
    return float(text.replace(",", ".", 1).replace(",", "")) if text.count(".") + text.count(",") < 2 else 0
