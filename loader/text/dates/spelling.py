"""Rewrite the rarer ways of writing a date as the usual English ones, which the tokenizer reads."""

import re
from collections.abc import Callable

from ....ontology.labels import fold
from ....ontology.languages import table
from ....ontology.languages.patterns import any_of, folded_pattern, pattern

_Rule = tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]]

_GAPS = re.compile("[. ]")
_PHRASES = {_GAPS.sub("", phrase): usual for phrase, usual in table("dates.phrases").items()}
_ANY_PHRASE = any_of(table("dates.phrases")).replace(r"\ ", "[. ]{0,2}")
_PHRASE = re.compile(rf"(?<![^\W\d]){_ANY_PHRASE}(?!\w)")
_ROUND = r"[- ']?<dates.endings.round>\b"
_HUNDREDS = folded_pattern(rf"\b(1\d|20)00{_ROUND}|(?<![\w'])'([2-9])00\b")  # 1900-talet, the Italian '900
# Few mean "early 1900s" as the years up to 1903.
_PART_OF_1900S = pattern(r"1900(?<=<dates.century-parts>1900)<dates.endings.decade>")
_MONTH = r"<dates.dual-year-months>[a-z.]{0,6}"
_DUAL_YEAR = folded_pattern(rf"(\d {_MONTH}|{_MONTH} \d\d?,?) (1[5-7]\d\d)/\d\d?\b")
_LETTER_C = "<dates.letters.century-after>"
_CENTURY_OR_ERA = r"<~dates.century|dates.eras.bce|dates.eras.ce>(?![a-z])"
_SHORT_CENTURY = (
    rf"\b{_LETTER_C}(1\d|2[01])<dates.endings.ordinal>?\b(?! ?(?:<dates.endings.ordinal>|{_CENTURY_OR_ERA}))"
)
_RESPELT: tuple[_Rule, ...] = (
    (folded_pattern(r"\((<dates.bracketed>)(?: <dates.calendar>)?\)"), r" \1"),
    (folded_pattern(r"-(<dates.day-to|dates.day-or>)-"), r" \1 "),
    (folded_pattern(rf"(\d<dates.endings.ordinal>)(?={_LETTER_C}\b)"), r"\1 "),
    (folded_pattern(r"(?<=\d) ?[~〜] ?(?=\d)|(?<=\d) <dates.to-between-numbers> (?=\d)"), "-"),
    (folded_pattern(r"^<dates.circa-at-start> ?(?=\d{3})"), "ca "),
    (re.compile(r"(?<=\d\d[\dx]{2})(?:\+|/\.\.)$"), "-"),
    (folded_pattern(r"^(?:\.\./|<dates.before-at-start> )(?=\d\d[\dx]{2})"), "before "),
    (folded_pattern(r"(?<=\d{3}) ?<dates.letters.hijri>\b(?!\.? ?\d)"), " ah"),
    (folded_pattern(r"\b([12]\.) ?<dates.letters.half>\. ?(?=\d)"), r"\1 half "),
    (folded_pattern(r"\b([1-4]\.) ?<dates.letters.quarter>\. ?(?=\d)"), r"\1 quarter "),
    (folded_pattern(r"\b(x[ivx]{1,4})<dates.endings.roman-century>$"), r"\1 century"),
    (folded_pattern(rf"(?<=\d0){_ROUND}"), "s"),
    (re.compile(r"\bm\. ?d[dclxvi. ]{0,20}$"), lambda match: _GAPS.sub("", match[0])),  # M.DC.XL
    (re.compile(r"(?<=^\d{4})\.0$"), ""),  # a year that a spreadsheet took for a number
    (folded_pattern(_SHORT_CENTURY), r"\1th century"),  # C19th
    (folded_pattern(r"\b\d{4}\]? ?\[<dates.correction>,? ?(?=\d{4})"), ""),  # a misprint, then its correction
    (re.compile(r"(?<=\d)\[(\d{1,2})\]|(?<=\[\d\d)\](?=\d)"), r"\1"),  # 19[56], [19]56
)
_BACKWARDS = r"<~dates.eras.bce|dates.eras.before-present>(?![a-z])"
_MARGIN = folded_pattern(
    rf"(?<![\d,.-])(?P<year>\d{{3,5}})(?:(?P<backwards> ?{_BACKWARDS})|(?P<forwards> ?<~dates.eras.ce>(?![a-z])))?"
    rf" ?(?:±|\+/?-) ?(?P<margin>\d{{1,3}})\b(?P<last> ?{_BACKWARDS})?"
)
_ROLLOVER = re.compile(r"\b(1\d)([89]\d)–(?=[01]\d(?![–\d]))")  # with a hyphen, 1795-05 is a month
# In EDTF an x is a digit left unspecified, and a qualifier may stand on either side of any part.
_QUALIFIER = "[?~%]"
_EDTF = re.compile(
    rf"""(?<!\w){_QUALIFIER}?(?P<year>[12]\d(?:\d[\dxu]|xx|uu))
    (?:{_QUALIFIER}?-{_QUALIFIER}?(?P<month>0[1-9x]|1[012x]|2[1-4]|xx|uu)
        (?:{_QUALIFIER}?-{_QUALIFIER}?[0-3xu][\dxu])?
    )?{_QUALIFIER}?(?!\w)""",
    re.VERBOSE,
)

_HAS_UNSPACED = folded_pattern(r"[\u4e00-\u9fff]|<dates.unspaced>")
_YEAR_AND_MONTH = r"(\d{4})<dates.unspaced.year> ?(\d\d?)<dates.unspaced.month>"
_AFTER_PERIOD = r"(?<=[sy] )"  # the end of what a decade or century has just been rewritten as
_UNSPACED: tuple[_Rule, ...] = (
    (folded_pattern(rf"{_YEAR_AND_MONTH} ?(\d\d?)<dates.unspaced.day>"), r"\1-\2-\3"),
    (folded_pattern(_YEAR_AND_MONTH), r"\2/\1"),
    (folded_pattern(r"<dates.unspaced.bce>(?=\d)"), " bce "),
    (folded_pattern(r"(?<=\d)(?=[~〜-]\d\d?<dates.unspaced.century>)"), "th"),
    (folded_pattern("<dates.unspaced.century>"), "th century "),
    (folded_pattern("<dates.unspaced.decade>"), "s "),
    (folded_pattern("<dates.unspaced.year>"), " "),
    (folded_pattern("<dates.unspaced.circa>"), " circa "),
    (folded_pattern("<dates.unspaced.before>"), " before "),
    (folded_pattern("<dates.unspaced.after>"), " after "),
    (folded_pattern("<dates.unspaced.first-half>"), " first half "),
    (folded_pattern("<dates.unspaced.second-half>"), " second half "),
    (folded_pattern(f"{_AFTER_PERIOD}<dates.unspaced.early>"), "early "),
    (folded_pattern(f"{_AFTER_PERIOD}<dates.unspaced.late>"), "late "),
    (re.compile("[~〜]"), "-"),
)


def respelt(text: str) -> str:
    """The text folded, and with every rewrite applied."""
    text = _ROLLOVER.sub(lambda match: f"{match[1]}{match[2]}-{int(match[1]) + 1}", text)
    plain = fold(text.replace("\n", ";"))
    plain = _PHRASE.sub(lambda match: f" {_PHRASES[_GAPS.sub('', match[0])]}", plain).lstrip()
    plain = _PART_OF_1900S.sub("20th century", _HUNDREDS.sub(_century, plain))
    if "x" in plain or "u" in plain:
        plain = _EDTF.sub(_specified_part, plain)
    rules = _RESPELT
    if not plain.isascii() and _HAS_UNSPACED.search(plain):
        rules = (*_UNSPACED, *_RESPELT)
    for spelling, usual in rules:
        plain = spelling.sub(usual, plain)
    # England began its year in March until 1752, so "11 February 1731/2" is a Julian day of 1732.
    plain = _DUAL_YEAR.sub(lambda match: f"{match[1]} {int(match[2]) + 1} julian", plain)
    return _MARGIN.sub(_with_margin, plain)


def _century(match: re.Match[str]) -> str:
    hundreds = int(match[1] or f"1{match[2]}")
    return f"{hundreds + 1}th century"


def _specified_part(match: re.Match[str]) -> str:
    """An EDTF date without the parts that follow an unspecified digit: 195x-01~ is 195x?."""
    if not any(map(str.isalpha, match[0])):
        return match[0]
    date = match["year"]
    if date.isdigit() and match["month"].isdigit():
        date += f"-{match['month']}"
    if re.search(_QUALIFIER, match[0]):
        return f"{date}?"
    return date


def _with_margin(match: re.Match[str]) -> str:
    """The range that "1850 ± 20" means."""
    year, margin = int(match["year"]), int(match["margin"])
    if margin >= year:
        return match[0]
    era = match["backwards"] or match["forwards"] or match["last"] or ""
    if era and not match["forwards"]:
        margin = -margin
    return f"{year - margin}-{year + margin}{era}"
