"""Group the quantities that are written together, as in "14 x 23 cm", into runs."""

import re
from collections.abc import Callable

from ....ontology.languages.patterns import pattern
from .quantities import MEASURES, Quantity, in_unit, quantities

_TIMES = pattern(r"[ .,]{0,3}<measurements.times> ?", re.IGNORECASE)
_COMMA = re.compile(r"\.?, ")
_NEXT_AXIS = re.compile(r" ?[;,]? ?")
_UP_TO = pattern(" ?<measurements.up-to> ?")
_FRENCH = pattern(
    r"\d,\d\d?(?!\d)| ; <measurements.letters.french-width>|\b<measurements.letters.french-depth>\. ?\d"
)
_LONE_D = pattern(r"<measurements.letters.diameter>\b")
_WIDTH_LETTER = pattern("<measurements.letters.width>")

Run = list[Quantity]


def runs_of(text: str) -> list[Run]:
    """The runs of a `plain` text, each number with its unit. A bare number belongs to the words around it."""
    runs: list[Run] = []
    for quantity in quantities(text):
        if runs and _multiplies(text, runs[-1][-1], quantity):
            runs[-1].append(quantity)
        elif runs and _ends_range(text, runs[-1][-1], quantity):
            start, axis = runs[-1][-1].start, runs[-1][-1].axis or quantity.axis
            runs[-1][-1] = quantity._replace(start=start, axis=axis, approximate=True)
        else:
            runs.append([quantity])
    kept: list[Run] = []
    for run in runs:
        if kept and len(run) == 1 and _is_listed(text, kept[-1], run[0]):
            kept[-1] += run
        elif len(run) > 1 or run[0].unit or run[0].axis:
            kept.append(run)
    return [_with_units(run) for run in _beside_a_height(text, kept)]


def _ends_range(text: str, last: Quantity, following: Quantity) -> bool:
    """As the 64 of "36 mm to 64 mm" does."""
    alike = last.unit == following.unit and not (last.axis and following.axis)
    return alike and last.value < following.value and bool(_UP_TO.fullmatch(text, last.end, following.start))


def _multiplies(text: str, last: Quantity, following: Quantity) -> bool:
    gap = text[last.end : following.start]
    shares_unit = last.axis and following.axis and not last.unit  # H. 30 ; L. 20 cm
    return bool(_TIMES.fullmatch(gap) or (shares_unit and _NEXT_AXIS.fullmatch(gap)))


def _is_listed(text: str, run: Run, following: Quantity) -> bool:
    """Collection systems add a further figure after a comma: "4 x 3 in., 1 in., 2 lb. (10 x 8 cm, …)"."""
    last = run[-1]
    if following.axis or following.note or last.note or not _COMMA.fullmatch(text, last.end, following.start):
        return False
    return following.unit in MEASURES or (len(run) < 3 and bool(last.unit) and following.unit == last.unit)


def _beside_a_height(text: str, runs: list[Run]) -> list[Run]:
    """With a height and no width, the French "L." is largeur, and a lone "D." is a diameter."""
    axes = {each.axis for run in runs for each in run}
    if "height" not in axes or "width" in axes:
        return runs
    if "length" in axes and _FRENCH.search(text):
        return _with_axis(runs, "width", lambda each: each.axis == "length")
    if "length" in axes or _WIDTH_LETTER.search(text) or any(len(run) > 2 for run in runs):
        return runs
    return _with_axis(runs, "diameter", lambda each: _LONE_D.match(text, each.start))


def _with_axis(runs: list[Run], axis: str, applies: Callable[[Quantity], object]) -> list[Run]:
    return [[each._replace(axis=axis) if applies(each) else each for each in run] for run in runs]


def _with_units(run: Run) -> Run:
    unit, whole = "", []
    for quantity in reversed(run):
        unit = quantity.unit or unit
        whole.append(in_unit(quantity, unit))
    return whole[::-1]
