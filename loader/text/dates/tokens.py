"""The words of a date, each given a one-letter kind so that the grammar can be a regular expression.

n number        o ordinal         d decade, or a year with digits left out
C century       M millennium      p early, mid, late      f half, quarter, third      l last
e era           c circa           ? doubt                 < before                    > after
- to            / slash           | or, and               P present                   w any other word
"""

import re
from calendar import isleap
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from ....ontology.languages import table
from .spelling import respelt

Day = tuple[int, int]
PeriodPart = tuple[Fraction, Fraction]


class DateToken(NamedTuple):
    kind: str
    text: str = ""
    number: int = 0
    span: int = 1  # how many years a `d` covers
    months: tuple[Day, Day] | None = None  # first and last month and day; day 0 is "not given"


SHARES: dict[str, PeriodPart] = {
    "early": (Fraction(0), Fraction(1, 3)),
    "mid": (Fraction(1, 3), Fraction(2, 3)),
    "late": (Fraction(2, 3), Fraction(1)),
    "turn": (Fraction(-1, 10), Fraction(1, 10)),
}
_KINDS = table("date-kinds")
_PARTS = table("date-parts")
_FRACTIONS = table("date-fractions")
_ORDINALS = table("ordinals")
_MONTHS = table("months")
_HUNDREDS = table("italian-centuries")

_MONTH = rf"(?:{'|'.join(sorted(_MONTHS, key=len, reverse=True))})(?![a-z])\.?"
_DAY = r"\d{1,2}(?!\d)(?:st|nd|rd|th|er|\.)?"
_DAY_OF_YEAR = rf"(?:{_DAY}[ -]?(?:of\ |de\ )?{_MONTH}|{_MONTH}(?:\ ?{_DAY})?|{_DAY})"
_BEFORE_CHRIST = (
    r"b\.? ?c\b\.?(?: ?e\b)?|bce|a\.? ?c\b|v\.? ?chr|vor christus|voor christus"
    r"|av(?:ant|\.)? ?j\.?-? ?c|f\.? ?kr"
)
_CHRISTIAN = (
    r"a\.? ?d|c\.? ?e|d\.? ?c|n\.? ?chr|na? chr(?:istus)?|nach christus|ap(?:res|r?\.)? ?j\.?-? ?c|e\.? ?kr"
)
_TOKEN = re.compile(
    rf"""(?P<iso>(?P<iso_year>(?:^-)?\d{{4}})(?P<mark>[-/:.])(?P<iso_month>\d\d?)(?P=mark)(?P<iso_day>\d\d?)(?!\d)
            (?:[t\ ]\d\d:\d\d(?::\d\d(?:\.\d{{1,9}})?)?(?:z|[+-]\d\d:?\d\d)?)?)
    |(?P<numeric>(?P<one>\d\d?)(?P<stop>[-/.])\ ?(?P<two>\d\d?)(?P=stop)\ ?(?P<numeric_year>\d{{4}})(?!\d))
    |(?P<packed>^[12]\d{{3}}[01]\d[0-3]\d$)
    |(?P<monthly>(?:0\d|1[012]|[1-9])[/.][12]\d{{3}}(?!\d))
    |(?P<spelt>(?=(?:{_DAY}[-/\ ]{{0,3}}(?:to\ |of\ |de\ )?){{0,2}}{_MONTH})
            (?:(?P<start>{_DAY_OF_YEAR})\ ?(?:-|/|to|and|or)\ ?)?
            (?P<end>{_DAY_OF_YEAR})[,-]?\ ?(?:of\ |de\ )?
            (?P<spelt_year>\d{{3,4}}(?![\ds])|\d\d?(?=\ ?(?:b\.?c|a\.?d|ce))))
    |(?P<reversed>(?P<reversed_year>\d{{4}}),?\ (?P<rest>{_MONTH}(?:\ {_DAY})?)(?=$|[;)\].]))
    |(?P<masked>[12]\d(?:\d[xu?_]|[xu?_-]{{2}})(?![\da-z])|[12]\d\d-(?=[]?])|^(?:1[4-9]|20)\d-$)
    |(?P<decade>\d{{1,3}}0(?:'?s|er)(?![a-z]))
    |(?P<ordinal>\d\d?\ ?(?:st|nd|rd|th)(?![a-z])|\d\d?(?:ste|nde|de|te|eme|ere|er|re|e|o|a|°)(?![a-z]))
    |(?P<large>\d{{1,3}}(?:,\d{{3}}){{1,2}}(?!\d)|\d{{1,3}}[.\ ]000(?!\d))
    |(?P<code>\d{{1,9}}(?:\.\d{{1,9}}){{1,9}}|\d{{10,}})
    |(?P<number>(?P<minus>(?:^|(?<=[(/~-])|(?<=to\ )|(?<=[-/]\ )|(?<=\bca\.\ )|(?<=^c\.\ ))-)?\d{{1,9}})
    |(?P<bce>(?:{_BEFORE_CHRIST.replace(" ", "[ ]")})(?![a-z]))
    |(?P<ce>(?:{_CHRISTIAN.replace(" ", "[ ]")})(?![a-z]))
    |(?P<ah>(?:a\.?\ ?h|hijri|hijra|hegira)(?![a-z]))
    |(?P<bp>b\.?p(?![a-z]))
    |(?P<foreign>(?:v\.?s|b\.e|s\.?h|samvat|saka|anno\ mundi)(?![a-z]))
    |(?P<julian>(?:o\.\ ?s|old\ style|julian)(?![a-z]))
    |(?P<republican>an\ (?:[xiv]{{1,4}}|1?\d)(?![\da-z]))
    |(?P<until>(?:not?\ (?:after|later\ than)|prior\ to|up\ to|earlier\ than)\b)
    |(?P<since>(?:not?\ (?:before|earlier\ than)|later\ than)\b)
    |(?P<word>[^\W\d_]+)
    |(?P<sign>\.\.(?<!\.\.\.)(?!\.)|[-/|,;:()?~<>&=\#])""",
    re.VERBOSE,
)
_SIGNS = {"~": "c", "&": "|", "..": "-", "=": ",", "|": ";", "#": "w"}
_ROMAN = re.compile(r"(x{0,2}(?:ix|iv|v?i{0,3}))(?:e|eme|er|th|o)?")
_ROMAN_YEAR = re.compile(r"m(?:m|cm|cd|dc{0,4}|cccc)(?:xc|xl|l?x{0,4})(?:ix|iv|v?i{0,4})")
_NUMERALS = {"i": 1, "v": 5, "x": 10, "l": 50, "c": 100, "d": 500, "m": 1000}
_REPUBLIC = 1791


def tokens(text: str) -> list[DateToken]:
    found = [token for match in _TOKEN.finditer(respelt(text)) if (token := _token(match)).kind != "_"]
    return list(_in_context(found))


def last_day(year: int, month: int) -> int:
    if month == 2:
        return 29 if isleap(year + (year < 0)) else 28
    return 30 if month in (4, 6, 9, 11) else 31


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
            return DateToken("n", text, int(re.sub(r"\D", "", text)))
        case "ordinal":
            return DateToken("o", text, int(re.sub(r"\D", "", text)))
        case "decade":
            digits = re.sub(r"\D", "", text)
            whole_century = digits.endswith("00") and int(digits) < 1900 and len(digits) > 2
            return DateToken("d", digits, int(digits), 100 if whole_century else 10)
        case "masked":
            digits = text.rstrip("xu?_-").ljust(4, "0")
            return DateToken("d", digits, int(digits), 10 ** (4 - len(text.rstrip("xu?_-"))))
        case "republican":
            year = _REPUBLIC + (int(text[3:]) if text[3:].isdigit() else _roman(text[3:]))
            return DateToken("d", str(year), year, 2)
        case "bce" | "ce" | "ah" | "bp" | "foreign" | "julian":
            return DateToken("e", match.lastgroup)
        case "until" | "since":
            return DateToken("<" if match.lastgroup == "until" else ">", text)
        case "code":
            return DateToken("w", text)
    return _full_date(match)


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


def _roman(numeral: str) -> int:
    values = [_NUMERALS[letter] for letter in numeral]
    return sum(-this if this < after else this for this, after in pairwise([*values, 0]))


def _full_date(match: re.Match[str]) -> DateToken:
    text = match[0]
    match match.lastgroup:
        case "iso":
            day = (int(match["iso_month"]), int(match["iso_day"]))
            if day[1] > 31 or day[0] > 12:  # an accession number, or years such as 1914-15-16
                return DateToken("w", text) if match["mark"] == "." else _dated(match["iso_year"], None, None)
            return _dated(match["iso_year"], day, day)
        case "packed":
            day = (int(text[4:6]), int(text[6:]))
            return _dated(text[:4], day, day) if day[0] <= 12 else DateToken("w", text)
        case "monthly":
            return _dated(text[-4:], (int(text[:-5]), 0), (int(text[:-5]), 0))
        case "numeric":
            one, two = int(match["one"]), int(match["two"])
            day_first = match["stop"] == "." or one > 12 or one == two
            known = (two, one) if day_first else (one, two) if two > 12 else None
            return _dated(match["numeric_year"], known, known)
        case "reversed":
            day = _day(match["rest"])
            return _dated(match["reversed_year"], day, day)
    start, end = _day(match["start"] or match["end"]), _day(match["end"])
    if not (start[0] or end[1]):  # 14-Jul-1789 is no range
        end = (end[0], start[1])
    return _dated(match["spelt_year"], (start[0] or end[0], start[1]), (end[0] or start[0], end[1]))


def _day(text: str) -> Day:
    month = next((_MONTHS[word] for word in re.findall("[a-z]+", text) if word in _MONTHS), "0")
    return int(month), int(re.sub(r"\D", "", text) or 0)


def _dated(year: str, first: Day | None, last: Day | None) -> DateToken:
    months = (first, last) if first and last and 1 <= first[0] <= last[0] <= 12 else None
    return DateToken("n", year.zfill(4), int(year), months=months)


def _in_context(found: list[DateToken]) -> Iterator[DateToken]:
    """Settle the words whose meaning depends on their neighbours."""
    kinds = "".join(token.kind for token in found)
    roman = any(token.kind in "CM" or token.text == "s" for token in found)
    previous = DateToken("")
    for index, token in enumerate(found):
        following = found[index + 1] if index + 1 < len(found) else DateToken(";")
        if token.text in ("c", "s") and _means_century(previous, token, following):
            token = DateToken("C", token.text)
        elif token.kind == "-" and kinds[: min(index, 2)] in ("", "?") and following.kind in "ncd":
            token = DateToken("<")  # "until 1850", "?-1850"
        elif token.kind == ">" and following.kind == "w":
            token = DateToken("w", "after")  # "after a design of 1790"
        elif token.text == "third" and previous.kind in ("o", "l") and following.kind != "f":
            token = DateToken("f", token.text, 3)
        elif token.kind == "f" and token.number == 2 and previous.kind not in ("o", "l", "n"):
            token = DateToken("p", "mid")  # "metà del XVI secolo"
        elif token.text == "later" and following.kind in "od" and previous.kind not in ("w", "|"):
            token = DateToken("p", "late")
        elif token.text in ("annees", "anni", "anos", "jaren", "decada") and following.kind == "n":
            found[index + 1] = (
                following._replace(kind="d", span=10) if following.number % 10 == 0 else following
            )
            continue
        elif token.kind == "w" and roman and (number := _roman_ordinal(token.text)):
            token = (
                DateToken("o", token.text, number)
                if previous.kind != "w" or "C" in kinds[index : index + 2]
                else token
            )
        previous = token
        yield token


def _roman_ordinal(word: str) -> int:
    match = _ROMAN.fullmatch(word)
    return _roman(match[1]) if match else 0


def _means_century(previous: DateToken, token: DateToken, following: DateToken) -> bool:
    if previous.kind == "o":
        return True
    if token.text == "s":
        return bool(_roman_ordinal(following.text))
    return previous.kind == "n" and 0 < previous.number <= 21 and following.kind != "n"
