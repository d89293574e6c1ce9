"""Split a date into tokens, each with a one-letter kind so that the grammar can be a regular expression.

n number        o ordinal         d decade, or a year with digits left out
C century       M millennium      p early, mid, late      f half, quarter, third      l last
e era           c circa           ? doubt                 < before                    > after
- to            / slash           | or, and               P present                   w any other word
"""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ....ontology.languages import listed, table
from ....ontology.languages.patterns import folded_pattern
from .days import FULL_DATE, Day, digits_in, read_full_date
from .spelling import respelt

PeriodPart = tuple[Fraction, Fraction]


class DateToken(NamedTuple):
    kind: str
    text: str = ""
    number: int = 0
    span: int = 1  # how many years a `d` covers
    months: tuple[Day, Day] | None = None  # first and last month and day; day 0 is "not given"


MODEL = DateToken("w", "after")  # in any language: "after a design of 1790"
SHARES: dict[str, PeriodPart] = {
    "early": (Fraction(0), Fraction(1, 3)),
    "mid": (Fraction(1, 3), Fraction(2, 3)),
    "late": (Fraction(2, 3), Fraction(1)),
    "turn": (Fraction(-1, 10), Fraction(1, 10)),
}
_KIND_OF_LIST = {
    "century": "C",
    "millennium": "M",
    "circa": "c",
    "doubt": "?",
    "before": "<",
    "after": ">",
    "to": "-",
    "or": "|",
    "last": "l",
    "present": "P",
    "filler": "_",
}
_KINDS = {word: kind for name, kind in _KIND_OF_LIST.items() for word in listed(f"dates.{name}")}
_PARTS = table("dates.parts")
_FRACTIONS = table("dates.fractions")
_ORDINALS = table("dates.ordinals")
_HUNDREDS = table("dates.hundreds")
_LATER = listed("dates.later")
_BEFORE_DECADE = listed("dates.decade-before")
_CENTURY_BEFORE = listed("dates.letters.century-before")
_CENTURY_AFTER = listed("dates.letters.century-after")

# A dash is a minus sign only where no range can have begun. The c. of "b.c. -400" is no circa.
_MINUS = (
    r"(?=-)(?:^|(?<=[(/~-])|(?<=<dates.day-to>\ )|(?<=[-/]\ )"
    r"|(?<=\b<dates.circa-abbreviations>\ )(?<!\W\w\.\ ))-"
)
_TOKEN = folded_pattern(
    rf"""{FULL_DATE}
    |(?P<masked>[12]\d(?:\d[xu?_]|[xu?_-]{{2}})(?![\da-z])|[12]\d\d-(?=[]?])|^(?:1[4-9]|20)\d-$)
    |(?P<decade>\d{{1,3}}0<dates.endings.decade>(?![a-z]))
    |(?P<ordinal>\d\d?(?:\ ?<dates.endings.ordinal>|<dates.endings.close-ordinal>)(?![a-z]))
    |(?P<large>\d{{1,3}}(?:,\d{{3}}){{1,2}}(?!\d)|\d{{1,3}}[.\ ]000(?!\d))
    |(?P<code>\d{{1,9}}(?:\.\d{{1,9}}){{1,9}}|\d{{10,}})
    |(?P<number>(?:{_MINUS})?\d{{1,9}})
    |(?P<bce><~dates.eras.bce>(?![a-z])(?!(?<=c)\d))  # in "b. c1850" the c is circa
    |(?P<ce><~dates.eras.ce>(?![a-z]))
    |(?P<ah><~dates.eras.hijri>(?![a-z]))
    |(?P<bp><dates.eras.before-present>(?![a-z]))
    |(?P<foreign><dates.eras.other>(?![a-z]))
    |(?P<julian><dates.eras.julian>(?![a-z]))
    |(?P<republican><dates.republican-year>\ (?:[xiv]{{1,4}}|1?\d)(?![\da-z]))
    |(?P<until><dates.not-after>\b)
    |(?P<since><dates.not-before>\b)
    |(?P<word>[^\W\d_]+)
    |(?P<sign>\.\.(?<!\.\.\.)(?!\.)|[-/|,;:()?~<>&=\#])""",
    re.VERBOSE,
)
_SIGNS = {"~": "c", "&": "|", "..": "-", "=": ",", "|": ";", "#": "w"}
_ROMAN = folded_pattern(r"(x{0,2}(?:ix|iv|v?i{0,3}))<dates.endings.roman>?")
_ROMAN_YEAR = re.compile(r"m(?:m|cm|cd|dc{0,4}|cccc)(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})")
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_REPUBLIC = 1791


def tokens(text: str) -> list[DateToken]:
    found = map(_token, _TOKEN.finditer(respelt(text)))
    return list(_in_context([token for token in found if token.kind != "_"]))


def _token(match: re.Match[str]) -> DateToken:
    text = match[0]
    match match.lastgroup:
        case "word":
            return _word(text)
        case "sign":
            return DateToken(_SIGNS.get(text, text), text)
        case "number":
            return DateToken("n", text, int(text))
        case "large":
            return DateToken("n", text, int(digits_in(text)))
        case "ordinal":
            return DateToken("o", text, int(digits_in(text)))
        case "decade":
            return _decade(digits_in(text))
        case "masked":
            known = text.rstrip("xu?_-")
            digits = known.ljust(4, "0")
            return DateToken("d", digits, int(digits), 10 ** (4 - len(known)))
        case "republican":
            return _republican_year(text.rpartition(" ")[2])
        case "bce" | "ce" | "ah" | "bp" | "foreign" | "julian":
            return DateToken("e", match.lastgroup)
        case "until":
            return DateToken("<", text)
        case "since":
            return DateToken(">", text)
        case "code":
            return DateToken("w", text)
    date = read_full_date(match)
    if date is None:
        return DateToken("w", text)
    return DateToken("n", date.year.zfill(4), int(date.year), months=date.months)


def _word(word: str) -> DateToken:
    if word in _KINDS:
        return DateToken(_KINDS[word], word)
    if word in _PARTS:
        return DateToken("p", _PARTS[word])
    if word in _ORDINALS:
        return DateToken("o", word, int(_ORDINALS[word]))
    if word in _FRACTIONS:
        return DateToken("f", word, int(_FRACTIONS[word]))
    if word in _HUNDREDS:
        return DateToken("d", _HUNDREDS[word], int(_HUNDREDS[word]), 100)
    if len(word) > 2 and _ROMAN_YEAR.fullmatch(word):
        return DateToken("n", str(_roman(word)), _roman(word))
    return DateToken("w", word)


def _decade(digits: str) -> DateToken:
    """The 1800s are a century, but the 1900s a decade."""
    year = int(digits)
    if digits.endswith("00") and year < 1900 and len(digits) > 2:
        return DateToken("d", digits, year, 100)
    return DateToken("d", digits, year, 10)


def _republican_year(numeral: str) -> DateToken:
    """A year of the French Republic lies in two of ours."""
    year = _REPUBLIC + (int(numeral) if numeral.isdigit() else _roman(numeral))
    return DateToken("d", str(year), year, 2)


def _roman(numeral: str) -> int:
    total = 0
    for this, following in pairwise([*(_NUMERALS[letter] for letter in numeral), 0]):
        if this < following:
            total -= this
        else:
            total += this
    return total


def _in_context(found: list[DateToken]) -> Iterator[DateToken]:
    """Settle the words whose meaning depends on their neighbours."""
    kinds = "".join(token.kind for token in found)
    counts_centuries = any(token.kind in "CM" or token.text in _CENTURY_BEFORE for token in found)
    padded = [*found, DateToken(";")]
    previous = DateToken("")
    for index in range(len(found)):
        token, following = padded[index], padded[index + 1]
        if token.kind in "wc" and _means_century(previous, token, following):
            token = DateToken("C", token.text)
        elif token.kind == "-" and kinds[: min(index, 2)] in ("", "?") and following.kind in "ncd":
            token = DateToken("<")  # "until 1850", "?-1850"
        elif token.kind == ">" and following.kind == "w":
            token = MODEL
        elif token.text in _FRACTIONS and previous.kind in ("o", "l") and following.kind != "f":
            token = DateToken("f", token.text, int(_FRACTIONS[token.text]))  # "first third"
        elif token.kind == "f" and token.number == 2 and previous.kind not in ("o", "l", "n"):
            token = DateToken("p", "mid")  # "metà del XVI secolo"
        elif token.text in _LATER and following.kind in "od" and previous.kind not in ("w", "|"):
            token = DateToken("p", "late")
        elif token.text in _BEFORE_DECADE and following.kind == "n":
            if following.number % 10 == 0:
                padded[index + 1] = following._replace(kind="d", span=10)
            continue
        elif token.kind == "w" and counts_centuries:
            number = _roman_ordinal(token.text)
            if number and (previous.kind != "w" or "C" in kinds[index : index + 2]):
                token = DateToken("o", token.text, number)
        previous = token
        yield token


def _roman_ordinal(word: str) -> int:
    match = _ROMAN.fullmatch(word)
    if not match:
        return 0
    return _roman(match[1])


def _means_century(previous: DateToken, token: DateToken, following: DateToken) -> bool:
    """Whether the token is the letter of "19th c." or "s. XIX"."""
    if token.text in _CENTURY_BEFORE:
        return previous.kind == "o" or bool(_roman_ordinal(following.text))
    if token.text in _CENTURY_AFTER:
        counted = previous.kind == "n" and 0 < previous.number <= 21 and following.kind != "n"
        return previous.kind == "o" or counted
    return False
