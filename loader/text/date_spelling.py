"""Rewrites the rarer ways of writing a date as usual ones."""

import re

from ...ontology.labels import fold

_DUAL_YEAR = re.compile(
    r"(\d (?:jan|feb|mar)[a-z.]{0,6}|(?:jan|feb|mar)[a-z.]{0,6} \d\d?,?) (1[5-7]\d\d)/\d\d?\b"
)
_RESPELT = (
    (re.compile(r"\((julian|o\. ?s\.?|old style|circa|ca?\.|bce?|b\.c\.|ce|ad)(?: calendar)?\)"), r" \1"),
    (re.compile(r"-(to|or)-"), r" \1 "),
    (re.compile(r"(?<=\dth)(?=c\b)"), " "),
    (re.compile("世[纪紀]"), "th century "),
    (re.compile(r"(?<=^\d{4})\.0$"), ""),  # a year that a spreadsheet took for a number
    (re.compile(r"\btwenty[- ]first\b"), "21st"),
    (re.compile(r"\bc(1\d|2[01])(?:th|st)?\b(?! ?(?:th|st|cent|[abc]\.?[cde]))"), r"\1th century"),  # C19th
    (re.compile(r"\b\d{4}\]? ?\[i\. ?e\.,? ?(?=\d{4})"), ""),  # a misprint, then its correction
    (re.compile(r"(?<=\d)\[(\d{1,2})\]|(?<=\[\d\d)\](?=\d)"), r"\1"),  # 19[56], [19]56
)
_MARGIN = re.compile(r"(?<![\d,.-])(\d{3,5})( ?(?:bce?|bp|ce|ad)\b)? ?(?:±|\+/?-) ?(\d{1,3})\b( ?b[cp]e?\b)?")
_ROLLOVER = re.compile(r"\b(1\d)([89]\d)–(?=[01]\d(?![–\d]))")  # with a hyphen, 1795-05 is a month


def respelt(text: str) -> str:
    text = _ROLLOVER.sub(lambda match: f"{match[1]}{match[2]}-{int(match[1]) + 1}", text)
    plain = fold(text.replace("\n", ";"))
    for spelling, usual in _RESPELT:
        plain = spelling.sub(usual, plain)
    # England began its year in March until 1752, so "11 February 1731/2" is a Julian day of 1732.
    plain = _DUAL_YEAR.sub(lambda match: f"{match[1]} {int(match[2]) + 1} julian", plain)
    return _MARGIN.sub(_with_margin, plain)


def _with_margin(match: re.Match[str]) -> str:
    year, margin, era = int(match[1]), int(match[3]), match[2] or match[4] or ""
    if "b" in era:
        margin = -margin
    return f"{year - margin}-{year + margin}{era}" if abs(margin) < year else match[0]
