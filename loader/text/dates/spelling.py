"""Rewrites the rarer ways of writing a date as usual ones."""

import re
from collections.abc import Callable

from ....ontology.labels import fold
from ....ontology.languages import table

_Rule = tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]

_PHRASES = {re.sub("[. ]", "", phrase): usual for phrase, usual in table("date-phrases").items()}
_PHRASE = re.compile(
    rf"(?<![^\W\d])(?:{'|'.join(phrase.replace(' ', '[. ]{0,2}') for phrase in table('date-phrases'))})(?!\w)"
)
_NORDIC = r"[- ']?(?:tal(?:l?ets?|s)?|arene|erne|luku|luvun)\b"
# 1900-talet, the Italian '900, and "early 1900s", which few mean as the years up to 1903.
_CENTURY = re.compile(
    rf"\b(1\d|20)00{_NORDIC}|(?<![\w'])'([2-9])00\b|(?:(?<=early )|(?<=late )|(?<=mid[- ]))(19)00'?s"
)
_IDEOGRAPH = re.compile("[\u4e00-\u9fff]")
_DUAL_YEAR = re.compile(
    r"(\d (?:jan|feb|mar)[a-z.]{0,6}|(?:jan|feb|mar)[a-z.]{0,6} \d\d?,?) (1[5-7]\d\d)/\d\d?\b"
)
_RESPELT: tuple[_Rule, ...] = (
    (
        re.compile(r"\((julian|o\. ?s\.?|old style|circa|about|ca?\.|bce?|b\.c\.|ce|ad)(?: calendar)?\)"),
        r" \1",
    ),
    (re.compile(r"-(to|or)-"), r" \1 "),
    (re.compile(r"(?<=\d(?:st|nd|rd|th))(?=c\b)"), " "),
    (re.compile(r"(?<=\d) ?[~〜] ?(?=\d)|(?<=\d) a (?=\d)"), "-"),
    (re.compile(r"^(?:[hv]\.|±|\+/?-) ?(?=\d{3})"), "ca "),  # hacia, vers
    (re.compile(r"(?<=\d{4})(?:\+|/\.\.)$"), "-"),
    (re.compile(r"^(?:\.\./|for )(?=\d{4})"), "before "),  # the Danish før
    (re.compile(r"(?<=\d{3}) ?h\b(?!\.? ?\d)"), " ah"),
    (re.compile(r"\b([12]\.) ?h\. ?(?=\d)"), r"\1 half "),
    (re.compile(r"\b([1-4]\.) ?v\. ?(?=\d)"), r"\1 quarter "),
    (re.compile(r"\b(x[ivx]{1,4})(?:e|eme)$"), r"\1 century"),
    (re.compile(rf"(?<=\d0){_NORDIC}"), "s"),
    (re.compile(r"\bm\. ?d[dclxvi. ]{0,20}$"), lambda match: re.sub("[. ]", "", match[0])),  # M.DC.XL
    (re.compile(r"(?<=^\d{4})\.0$"), ""),  # a year that a spreadsheet took for a number
    (re.compile(r"\btwenty[- ]first\b"), "21st"),
    (re.compile(r"\bc(1\d|2[01])(?:th|st)?\b(?! ?(?:th|st|cent|[abc]\.?[cde]))"), r"\1th century"),  # C19th
    (re.compile(r"\b\d{4}\]? ?\[i\. ?e\.,? ?(?=\d{4})"), ""),  # a misprint, then its correction
    (re.compile(r"(?<=\d)\[(\d{1,2})\]|(?<=\[\d\d)\](?=\d)"), r"\1"),  # 19[56], [19]56
)
_MARGIN = re.compile(r"(?<![\d,.-])(\d{3,5})( ?(?:bce?|bp|ce|ad)\b)? ?(?:±|\+/?-) ?(\d{1,3})\b( ?b[cp]e?\b)?")
_ROLLOVER = re.compile(r"\b(1\d)([89]\d)–(?=[01]\d(?![–\d]))")  # with a hyphen, 1795-05 is a month


_EAST_ASIAN: tuple[_Rule, ...] = (
    (re.compile(r"(\d{4})年 ?(\d\d?)月 ?(\d\d?)日"), r"\1-\2-\3"),
    (re.compile(r"(\d{4})年 ?(\d\d?)月"), r"\2/\1"),
    (re.compile(r"(?:紀元|公元)?前(?=\d)"), " bce "),
    (re.compile(r"(?<=\d)(?=[~〜-]\d\d?世)"), "th"),
    (re.compile("世[纪紀]"), "th century "),
    (re.compile("年代"), "s "),
    (re.compile("年"), " "),
    (re.compile("頃|ごろ"), " circa "),
    (re.compile("以[前降後]"), lambda match: " before " if "前" in match[0] else " after "),
    (re.compile("前半"), " first half "),
    (re.compile("後半"), " second half "),
    (re.compile("(?<=[sy] )初[頭期]?"), "early "),
    (re.compile("(?<=[sy] )末期?"), "late "),
    (re.compile("[~〜]"), "-"),
)


def respelt(text: str) -> str:
    text = _ROLLOVER.sub(lambda match: f"{match[1]}{match[2]}-{int(match[1]) + 1}", text)
    plain = fold(text.replace("\n", ";"))
    plain = _PHRASE.sub(lambda match: f" {_PHRASES[re.sub('[. ]', '', match[0])]}", plain).lstrip()
    plain = _CENTURY.sub(_century, plain)
    for spelling, usual in (*_EAST_ASIAN, *_RESPELT) if _IDEOGRAPH.search(plain) else _RESPELT:
        plain = spelling.sub(usual, plain)
    # England began its year in March until 1752, so "11 February 1731/2" is a Julian day of 1732.
    plain = _DUAL_YEAR.sub(lambda match: f"{match[1]} {int(match[2]) + 1} julian", plain)
    return _MARGIN.sub(_with_margin, plain)


def _century(match: re.Match[str]) -> str:
    hundreds = int(match[1] or match[3] or f"1{match[2]}")
    return f"{hundreds + 1}th century"


def _with_margin(match: re.Match[str]) -> str:
    year, margin, era = int(match[1]), int(match[3]), match[2] or match[4] or ""
    if "b" in era:
        margin = -margin
    return f"{year - margin}-{year + margin}{era}" if abs(margin) < year else match[0]
