"""Find the ranges in a date's text, each with the words around it."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ....ontology.languages import listed
from ....ontology.record import Years
from .days import last_day
from .points import Point, completed, in_order, point, years_of
from .tokens import DateToken, tokens

# These patterns match the one-letter kinds that tokens.py lists.
_SHARE = r"(?:p|(?:o[-/|])?[oln]f)"
_AFTERWORD = rf"(?:{_SHARE}|[<>])"  # "19th century, second half", "1850 (before)"
_POINT = re.compile(
    rf"(?:[c?<>]-?){{0,4}}(?:(?:{_SHARE}-?){{0,2}}c?e?c?(?:C[on]|[nod](?!f)(?:-?[CM])?)(?:e(?![nod])|e(?=nC))?e?(?![f])"
    rf"|{_SHARE}(?=[-/|]))(?:\?|\(\?\)|c(?![nodpe?l]))?"
    rf"(?:\({_AFTERWORD}\)|,?{_AFTERWORD}(?=$|;)|{_SHARE}(?=-(?:[no]C|C|d)))?"
)
_JOINT = re.compile(r"-{1,2}\|?|[/|]")
_OPEN_END = re.compile(r"-\??(?:P|$|(?=[,;)]))")
_ALTERNATIVE = re.compile(r"\|\??([w<>])(?=$|[,;()])")
_BRACKETS = re.compile(r"\([^();]*\)")
_WORDS_TO_COMMA = re.compile(r"w{1,2}(?=[,;)])")
_WORDS_TO_END = re.compile(r"w{1,2}$")
_OPEN_TOWARDS = dict.fromkeys(listed("dates.or-later"), ">") | dict.fromkeys(listed("dates.or-earlier"), "<")
_NUMBERING = listed("dates.numbering")
_COUNTED = listed("dates.counted")
_DATING = listed("dates.events.periods", "dates.events.making", "dates.events.other", "dates.events.later")
_LONGEST_RANGE = 12
_LONGEST_LABEL = 24


class Range(Struct, frozen=True, gc=False):
    points: tuple[Point, ...]
    spans: tuple[Years, ...]  # one for each point
    open_towards: str  # "<" for "or earlier"; ">" for "or later" and a dash that leads nowhere
    label: tuple[str, ...]  # the words of its own clause
    lead: tuple[str, ...]  # all words since the range before
    subject: tuple[str, ...]  # the words that lead up to it with no comma between


class _Chain(NamedTuple):
    """Points that are joined to one another, and the positions of their tokens."""

    start: int
    end: int
    points: list[Point]


def ranges(text: str) -> list[Range]:
    found = tokens(text)
    kinds = "".join(token.kind for token in found)
    chains = list(_chains(found, kinds))
    starts = [*(chain.start for chain in chains), len(found)]
    result: list[Range] = []
    previous_end = 0
    for (start, end, points), limit in zip(chains, starts[1:], strict=True):
        towards, end = _open_end(found, kinds, end)
        before = found[max(previous_end, start - _LONGEST_LABEL) : start]
        after = _words_after(found[end : min(limit, end + _LONGEST_LABEL)], limit == len(found))
        subject = _words_before(before)
        label = (*subject, *_words(after))
        if _is_numbering(found, start, end):
            continue
        if result and result[0].points[0].digits == 4 and _is_a_count(points):
            continue
        if before and before[-1].kind == ",":
            subject = ()
        for part in _by_calendar(points):
            spans = _spans(part, label)
            if spans:
                result.append(Range(tuple(part), spans, towards, label, _words(before), subject))
                previous_end = end + len(after)
    return result


def _is_numbering(found: list[DateToken], start: int, end: int) -> bool:
    """As in "no. 1850", "1200 dpi" and "1920 x 1080"."""
    if start and found[start - 1].text in _NUMBERING:
        return True
    return end < len(found) and found[end].text in _COUNTED


def _is_a_count(points: list[Point]) -> bool:
    """After a year in full, a bare short number is no year: "1970 (1 of 250)"."""
    return all(point.is_year and point.digits < 4 and not (point.era or point.circa) for point in points)


def _chains(found: list[DateToken], kinds: str) -> Iterator[_Chain]:
    match = _POINT.search(kinds)
    while match:
        start, joint = match.start(), ""
        points: list[Point] = []
        while match and len(points) < _LONGEST_RANGE:
            end = match.end()
            points.append(point(found[match.start() : end], joint))
            link = _JOINT.match(kinds, end)
            if not link:
                break
            joint, match = link[0][0], _POINT.match(kinds, link.end())
        yield _Chain(start, end, _as_month(points))
        match = _POINT.search(kinds, end)


def _as_month(points: list[Point]) -> list[Point]:
    """1520-03 is a month, since it cannot be a short range; 1903-04 can be, and is."""
    if len(points) != 2 or points[1].joint != "-" or (points[0].digits, points[1].digits) != (4, 2):
        return points
    year, month = points[0].core, points[1].core
    if not (year and month and points[0].is_year and points[1].is_year) or points[1].era or year.months:
        return points
    if not 1 <= month.number <= min(12, year.number % 100):
        return points
    days = ((month.number, 1), (month.number, last_day(year.number, month.number)))
    return [replace(points[0], core=year._replace(months=days))]


def _open_end(found: list[DateToken], kinds: str, end: int) -> tuple[str, int]:
    """Which way a range is open after its last point, and where its tokens then end."""
    dash = _OPEN_END.match(kinds, end)
    if dash:
        return ">", dash.end()
    alternative = _ALTERNATIVE.match(kinds, end)
    if alternative:
        word = found[alternative.start(1)].text
        if word in _OPEN_TOWARDS:
            return _OPEN_TOWARDS[word], alternative.end()
    return "", end


def _by_calendar(points: list[Point]) -> list[list[Point]]:
    """Parts "A.H. 930/1523-24" into the two dates that it gives."""
    if any(point.era in ("ah", "foreign") for point in points):
        for index, this in enumerate(points[1:], 1):
            if this.joint == "/" and (this.era or this.digits > 2):
                return [completed(points[:index]), completed(points[index:])]
    return [completed(points)]


def _spans(points: list[Point], label: tuple[str, ...]) -> tuple[Years, ...]:
    spans = tuple(filter(None, map(years_of, points)))
    if len(spans) < len(points) or not _looks_like_a_date(points, label):
        return ()
    alternatives = all(point.joint != "-" for point in points)
    if alternatives or in_order(spans):
        return spans
    return ()


def _looks_like_a_date(points: list[Point], label: tuple[str, ...]) -> bool:
    if any(point.era or point.unit or (point.core and point.core.number < 0) for point in points):
        return True
    digits = max(point.digits for point in points)
    if digits != 3:
        return digits > 3 and (len(points) == 1 or points[0].digits > 2)
    return len(points) > 1 or points[0].circa or not label or not _DATING.isdisjoint(label)


def _words(found: Sequence[DateToken]) -> tuple[str, ...]:
    return tuple(token.text for token in found if token.kind == "w")


def _words_before(before: Sequence[DateToken]) -> tuple[str, ...]:
    """The nearest words, as in "printed 1970", "hilt, 1850" and "Ming dynasty (1368-1644)"."""
    end = len(before)
    while end and before[end - 1].kind in ",:(":
        end -= 1
    start = end
    while start and before[start - 1].kind not in ",;()":
        start -= 1
    return _words(before[start:end])


def _words_after(after: Sequence[DateToken], last: bool) -> Sequence[DateToken]:
    """The words of "1956 (designed)" and of "1880 block,", but not of "1883 cast 1899"."""
    kinds = "".join(token.kind for token in after)
    match = _BRACKETS.match(kinds) or _WORDS_TO_COMMA.match(kinds) or (last and _WORDS_TO_END.match(kinds))
    if not match:
        return ()
    return after[: match.end()]
