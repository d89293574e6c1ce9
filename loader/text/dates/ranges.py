"""Finds the ranges in a date's text, each with the words around it."""

import re
from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from ....ontology.languages import listed
from ....ontology.record import Years
from .points import Point, completed, in_order, point, years_of
from .tokens import DateToken, last_day, tokens

# Over the kinds that date_tokens lists.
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
_OPEN_TOWARDS = {"later": ">", "after": ">", "earlier": "<", "before": "<"}
_NUMBERING, _COUNTED = listed("numbering"), listed("counted")
_DATING = listed("periods") | listed("making") | listed("other-events") | listed("later-events") - {"edition"}
_LONGEST_RANGE = 12
_LONGEST_LABEL = 24


class Range(Struct, frozen=True, gc=False):
    points: tuple[Point, ...]
    spans: tuple[Years, ...]  # one for each point
    open_towards: str  # "<" for "or earlier"; ">" for "or later" and a dash that leads nowhere
    label: tuple[str, ...]  # the words of its own clause
    lead: tuple[str, ...]  # all words since the range before
    subject: tuple[str, ...]  # the words that lead up to it with no comma between


def ranges(text: str) -> list[Range]:
    found = tokens(text)
    kinds = "".join(token.kind for token in found)
    chains = list(_chains(found, kinds))
    result: list[Range] = []
    previous_end = 0
    for index, (start, end, points) in enumerate(chains):
        towards, end = _open_end(found, kinds, end)
        limit = chains[index + 1][0] if index + 1 < len(chains) else len(found)
        before = found[max(previous_end, start - _LONGEST_LABEL) : start]
        after = _words_after(found[end : min(limit, end + _LONGEST_LABEL)], limit == len(found))
        label = (*_words_before(before), *_words(after))
        if _is_numbering(found, start, end):
            continue
        if result and result[0].points[0].digits == 4 and _is_a_count(points):
            continue
        readable = [(part, spans) for part in _by_calendar(points) if (spans := _spans(part, label))]
        subject = () if before and before[-1].kind == "," else _words_before(before)
        for part, spans in readable:
            result.append(Range(tuple(part), spans, towards, label, _words(before), subject))
        if readable:
            previous_end = end + len(after)
    return result


def _is_numbering(found: list[DateToken], start: int, end: int) -> bool:
    """As in "no. 1850", "1200 dpi" and "1920 x 1080"."""
    before = found[start - 1].text if start else ""
    return before in _NUMBERING or before == "x" or (end < len(found) and found[end].text in _COUNTED)


def _is_a_count(points: list[Point]) -> bool:
    """After a year in full, a bare short number is no year: "1970 (1 of 250)"."""
    return all(point.is_year and point.digits < 4 and not (point.era or point.circa) for point in points)


def _chains(found: list[DateToken], kinds: str) -> Iterator[tuple[int, int, list[Point]]]:
    position = 0
    while match := _POINT.search(kinds, position):
        start, joint = match.start(), ""
        points: list[Point] = []
        while match and len(points) < _LONGEST_RANGE:
            position = match.end()
            points.append(point(found[match.start() : position], joint))
            link = _JOINT.match(kinds, position)
            joint, match = (link[0][0], _POINT.match(kinds, link.end())) if link else ("", None)
        yield start, position, _as_month(points)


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
    if match := _OPEN_END.match(kinds, end):
        return ">", match.end()
    match = _ALTERNATIVE.match(kinds, end)
    if match and (towards := _OPEN_TOWARDS.get(found[match.start(1)].text)):
        return towards, match.end()
    return "", end


def _by_calendar(points: list[Point]) -> list[list[Point]]:
    """Parts "A.H. 930/1523-24" into the two dates that it gives."""
    if any(point.era in ("ah", "foreign") for point in points):
        for index, this in enumerate(points[1:], 1):
            if this.joint == "/" and (this.era or this.digits > 2):
                return [completed(points[:index]), completed(points[index:])]
    return [completed(points)]


def _spans(points: list[Point], label: tuple[str, ...]) -> tuple[Years, ...]:
    spans = [years for point in points if (years := years_of(point))]
    if len(spans) < len(points) or not _looks_like_a_date(points, label):
        return ()
    alternatives = all(point.joint != "-" for point in points)
    return tuple(spans) if alternatives or in_order(spans) else ()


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
    if match := re.match(r"\([^();]*\)", kinds):
        return after[: match.end()]
    match = re.match(r"w{1,2}(?=[,;)]|$)" if last else r"w{1,2}(?=[,;)])", kinds)
    return after[: match.end()] if match else ()
