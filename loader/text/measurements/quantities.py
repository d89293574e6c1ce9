"""Find single quantities: a number, with its unit and axis where they are written beside it."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ....ontology.languages import written, written_table
from ....ontology.languages.patterns import pattern

UNITS = {spelling.lower(): unit for spelling, unit in written_table("units").items()}
AXES = written_table("axes")
CENTIMETRES = {"mm": 0.1, "cm": 1.0, "m": 100.0, "km": 100_000.0, "in": 2.54, "ft": 30.48, "yd": 91.44}
IMPERIAL = frozenset({"in", "ft", "yd"})
# Breite, Tiefe and profondeur beside a height; elsewhere they number pieces or pages.
LETTERS = written("measurements.weak-axes")
# The axis of each unit that is no length.
MEASURES = {
    **dict.fromkeys(("g", "kg", "lb", "oz", "dwt", "ton", "t"), "weight"),
    **dict.fromkeys(("s", "min", "h"), "duration"),
    **dict.fromkeys(("kB", "MB", "GB"), "file size"),
}

# A quantity in two units is counted in the smaller.
_SMALLER = {("ft", "in"): 12, ("lb", "oz"): 16, ("h", "min"): 60, ("min", "s"): 60, ("h", "s"): 3600}
_FULL_WIDTH = "".join(map(chr, range(0xFF01, 0xFF5F)))
_PLAIN = str.maketrans(
    {char: " " + unicodedata.normalize("NFKC", char).replace("⁄", "/") for char in "¼½¾⅐⅑⅒⅓⅔⅕⅖⅗⅘⅙⅚⅛⅜⅝⅞"}
    | {char: unicodedata.normalize("NFKC", char) for char in f"{_FULL_WIDTH}㎝㎜㎏₂₄₈¹"}
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("’‘′", "'")
    | dict.fromkeys("–—‑−", "-")
    | dict.fromkeys(written("measurements.times-signs"), "x")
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
_UNIT = rf"(?:\"|''|'|in(?= (?:{_AXIS}|<measurements.after-in>))|(?!in [a-wyz])[^\W\d_]{{1,12}}?{_END})"
_QUANTITY = pattern(
    rf"""(?P<clock>(?<![\d:])\d\d?:[0-5]\d:[0-5]\d|(?<![\d:])\d\d?\d?:[0-5]\d(?=\ ?min))(?:\ ?min[a-z]*)?
    |(?P<unknown>(?<=x\ )\?|(?<=x)\?|(?<![\w"'.])(?<![\w"'.]\ )\?(?=\ ?x))
    |(?:(?<![^\W\dx_])(?<!')(?<!\s\.)(?<!^\.)(?P<before>{_AXIS})\.?
        (?:\ ?(?:<measurements.unit-in>\ |\()?(?P<unit>[cm]?m|in|<measurements.inches>)\.?(?:\)|(?![a-z]))
          |\ ?\((?P<of>[^()\d]{{1,40}})\))?\ ?[:=]?\ ?)?
    (?P<about>(?<![a-z])<measurements.about>\ ?)?
    (?P<number>{_NUMBER}|(?<![\w.)])\.\d{{1,3}}(?=\ ?(?:x|cm|mm|in)))
    (?:\ ?(?:-|<grammar.to>)\ ?(?P<upto>{_NUMBER}))?(?P<doubt>\ ?\?|\ ?\(\?\))?""",
    re.VERBOSE | re.IGNORECASE,
)
_NEXT_UNIT = pattern(rf"(?:\.? |-)?({_UNIT})\.?", re.IGNORECASE)
_NEXT_NUMBER = re.compile(rf"[, -]{{0,2}}({_NUMBER})")
_TAIL = pattern(
    r"(?P<doubt> ?\?| ?\(\?\))?"
    rf"(?: ?(?:<measurements.axis-in> )?(?!<measurements.weak-axes>{_END})(?P<after>{_AXIS})"
    r"(?!\.? ?[:=]|\.? ?\d| <grammar.of>| x [a-z]| \()\.?"
    r"| (?P<adjective><measurements.axis-adjectives>)\b)?(?: ?\((?P<note>[^()\d]{1,60})\)(?! ?:))?",
    re.IGNORECASE,
)
_FILM = pattern(r"<measurements.film>|\dmin|\bmin\b|\bft\b", re.I)
_APPROXIMATE = pattern("<measurements.approximate-stems>")
_OF = pattern("^<grammar.of> ")
_NO_AXIS = frozenset({"x", *written("measurements.variable")})
_LISTED_AXIS = re.compile(rf"(?<![^\W\dx]){_AXIS}\.? ?x ?$", re.I)
_THEN_HEIGHT = pattern(r"[ a-z]{0,4}x ?<measurements.letters.height>\b")
_GROUPED = re.compile(r"[1-9]\d?[.,]\d{3}")
_RESPELT = (
    (pattern(r"(?<=[\d ][KM]) ?<measurements.bytes>", re.IGNORECASE), "B"),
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
            note = f"{match['before']} of {_OF.sub('', match['of'].lower())}"
        axis = AXES.get((match["before"] or tail["after"] or tail["adjective"] or "").lower(), "")
        has_height |= axis == "height"
        doubted = bool(match["about"] or match["upto"] or match["doubt"] or tail["doubt"])
        if note:
            axis = axis or _axis_in(note)
            doubted = doubted or bool(_APPROXIMATE.search(note))
        grouped = ""
        if _GROUPED.fullmatch(number):
            grouped = number[-4]
        yield Quantity(value, unit, axis, note, doubted, match.start(), position, grouped)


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
    """The value and unit of a number that ends at `position`, and where they end: "5 ft. 3 in." is 63 in."""
    unit, position = _unit_at(text, position)
    while unit in ("ft", "lb", "h", "min"):
        more = _NEXT_NUMBER.match(text, position)
        if not more:
            break
        smaller, end = _unit_at(text, more.end())
        if unit == "ft" and not smaller and _number(more[1]) < 12 and "," not in more[0][:1]:
            smaller = "in"
        if (unit, smaller) not in _SMALLER:
            break
        value, unit, position = value * _SMALLER[unit, smaller] + _number(more[1]), smaller, end
    return value, unit, position


def _unit_at(text: str, position: int) -> tuple[str, int]:
    match = _NEXT_UNIT.match(text, position)
    if match and match[1].lower() in UNITS:
        return UNITS[match[1].lower()], match.end()
    return "", position


def _axis_in(note: str) -> str:
    words = re.findall(r"[^\W\d_]+", note.lower())
    if not _NO_AXIS.isdisjoint(words):
        return ""
    return next((AXES[word] for word in words if word in AXES and word not in LETTERS), "")


def _number(text: str) -> float:
    if "/" in text:
        *whole, top, bottom = map(int, re.split("[ /-]", text))
        is_fraction = bottom and (whole or bottom <= 16 or bottom in (32, 64))  # 30/40 is none
        if not is_fraction:
            return 0
        return round(sum(whole) + top / bottom, 6)
    if re.fullmatch(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?", text):
        return float(text.replace(",", ""))
    if text.count(".") + text.count(",") > 1:
        return 0
    return float(text.replace(",", "."))
