"""The quantities that are written together, as in "14 x 23 cm"."""

import re

from .quantities import MEASURES, Quantity, in_unit, quantities

_TIMES = re.compile(r"[ .,]{0,3}(?:x|by|\*) ?", re.IGNORECASE)
_COMMA = re.compile(r"\.?, ")
_NEXT_AXIS = re.compile(r" ?[;,]? ?")
_FRENCH = re.compile(r"\d,\d\d?(?!\d)| ; L")

Run = list[Quantity]


def runs_of(text: str) -> list[Run]:
    """The runs of a `plain` text, each number with its unit. A bare number belongs to the words around it."""
    runs: list[Run] = []
    for quantity in quantities(text):
        if runs and _multiplies(text, runs[-1][-1], quantity):
            runs[-1].append(quantity)
        else:
            runs.append([quantity])
    kept: list[Run] = []
    for run in runs:
        if kept and len(run) == 1 and _is_listed(text, kept[-1], run[0]):
            kept[-1] += run
        elif len(run) > 1 or run[0].unit or run[0].axis:
            kept.append(run)
    if "L" in text and _FRENCH.search(text):
        kept = _with_french_widths(kept)
    return [_with_units(run) for run in kept]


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


def _with_french_widths(runs: list[Run]) -> list[Run]:
    """Beside a height, the French "L." is largeur."""
    axes = {each.axis for run in runs for each in run}
    if "height" not in axes or "width" in axes:
        return runs
    return [[each._replace(axis="width") if each.axis == "length" else each for each in run] for run in runs]


def _with_units(run: Run) -> Run:
    unit, whole = "", []
    for quantity in reversed(run):
        unit = quantity.unit or unit
        whole.append(in_unit(quantity, unit))
    return whole[::-1]
