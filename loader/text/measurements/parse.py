"""Measurements as cataloguers type them."""

import re
from collections.abc import Sequence
from functools import lru_cache

from msgspec.structs import replace

from ....ontology.record import Size
from ..limits import CACHED, LONGEST_TEXT
from .parts import AXIS_NAME, WORD, Rank, axis_order, main_sizes, own_part, part_in, rank, same_length
from .quantities import AXES, CENTIMETRES, MEASURES, plain
from .runs import Run, runs_of

_CONVERSION = re.compile(r"[ .]{0,2}[(\[/=] ?")
_LABELS_FOLLOW = re.compile(r"(?:\d[\d .,/x]{0,30}(?:[cm]m|in\.?|inches|\") [a-z]{4,12}(?: (?=\d)|$)){2,4}")
_CLAUSE = re.compile(r"[;\n|]")


def parse_measurements(text: str) -> list[Size]:
    """Every measurement in a text, with those of the work itself marked `main`."""
    return list(_parse(text)) if len(text) <= LONGEST_TEXT else []


def size(axis: str, value: float, unit: str, part: str = "", approximate: bool = False) -> Size:
    cm = round(value * CENTIMETRES[unit], 4) if unit in CENTIMETRES else None
    return Size(axis, value, unit, part, cm, approximate=approximate)


@lru_cache(maxsize=CACHED)
def _parse(text: str) -> tuple[Size, ...]:
    sizes = [each for each in _sizes(plain(text)) if each.value]
    main = main_sizes(sizes)
    return tuple(replace(each, main=True) if index in main else each for index, each in enumerate(sizes))


def _sizes(text: str) -> list[Size]:
    runs = runs_of(text)
    sizes: list[Size] = []
    previous: list[Size] = []
    heading = trailing = ""
    # In "20 x 25 cm framed 10 x 15 cm unframed" every label follows its figures.
    labels_follow = bool(_LABELS_FOLLOW.fullmatch(text))
    for index, run in enumerate(runs):
        before = text[runs[index - 1][-1].end if index else 0 : run[0].start]
        after = text[run[-1].end : runs[index + 1][0].start if index + 1 < len(runs) else None]
        label = _CLAUSE.split(before.rstrip("\n :"))[-1].lower()
        if trailing and not runs[index - 1][-1].note and not _CLAUSE.search(before):
            label = label.rpartition(",")[2] if "," in label else ""
        if "\n" in before and not (run[0].axis and len(previous) == 1):
            heading = ""  # only a list of single figures goes on over several lines
        if converts := bool(previous and _CONVERSION.fullmatch(before) and _converts(run, previous)):
            current = _converted(run, previous, sizes)
        elif (current := _measured(run, label, after))[0].part:
            heading = heading if AXIS_NAME.search(label) and ":" not in label else current[0].part
        elif sizes and not own_part(run[0].note):
            current = _continued(current, run, sizes[-8:], heading)
        sizes += (_within(each, own_part(quantity.note)) for each, quantity in zip(current, run, strict=True))
        if trailing := _trailing_part(run, after, labels_follow or index + 1 == len(runs)):
            count = len(current) + (len(previous) if converts else 0)
            sizes[-count:] = [_within(each, trailing) for each in sizes[-count:]]
        previous = sizes[-len(current) :]
    return sizes


def _converts(run: Run, previous: list[Size]) -> bool:
    return run[0].unit != previous[0].unit and MEASURES.get(run[0].unit) == MEASURES.get(previous[0].unit)


def _within(measured: Size, part: str) -> Size:
    if not part or part == measured.part:
        return measured
    return replace(measured, part=f"{measured.part}, {part}" if measured.part else part)


def _converted(run: Run, previous: list[Size], sizes: list[Size]) -> list[Size]:
    """The same measurements again, in other units."""
    originals = sizes[-len(run) :] if len(run) > len(previous) else previous
    axes = _axes(run, [each.axis for each in originals] if len(originals) >= len(run) else [])
    approximate = previous[0].approximate
    return [
        size(axis, each.value, each.unit, previous[0].part, each.approximate or approximate)
        for axis, each in zip(axes, run, strict=True)
    ]


def _measured(run: Run, label: str, after: str) -> list[Size]:
    words = WORD.findall(label)
    order = axis_order(label) or axis_order(run[-1].note.lower())
    if not order and ":" not in after:
        order = axis_order(_CLAUSE.split(after)[0].lower())
    if not order and len(run) == 1:
        order = tuple(AXES[word] for word in AXIS_NAME.findall(label)[-1:])
    unit = next((word for word in words if word in CENTIMETRES and word != "in"), "")
    approximate = any(word.startswith("approx") or word in ("about", "ca", "circa") for word in words)
    return [
        size(axis, each.value, each.unit or unit, part_in(label), each.approximate or approximate)
        for axis, each in zip(_axes(run, order), run, strict=True)
    ]


def _continued(current: list[Size], run: Run, recent: list[Size], heading: str) -> list[Size]:
    """Measurements with no label repeat earlier ones, or go on under a heading: "frame: H. 5; W. 3 in."."""
    twins = [
        next((old for old in recent if old.unit != new.unit and same_length(old, new)), None)
        for new in current
    ]
    if len(current) == 1 and (twin := twins[0]) and not run[0].axis:
        return [replace(current[0], axis=twin.axis, part=twin.part)]
    if all(twins):
        return [replace(each, part=recent[-1].part) for each in current]
    taken = {each.axis for each in recent if each.part == heading}
    if taken.isdisjoint(each.axis for each in current):
        return [replace(each, part=heading) for each in current]
    return current


def _axes(run: Run, order: Sequence[str]) -> list[str]:
    """Each number's own axis, else that of the stated order, else height, width and depth."""
    stated = {each.axis for each in run}
    usual = [axis for axis in ("height", "width", "depth") if axis not in stated]
    if stated <= {"length", ""} and "length" in stated and len(run) == 2:
        usual.remove("height")
    axes = []
    for index, each in enumerate(run):
        axis = MEASURES.get(each.unit) or each.axis or (order[index] if index < len(order) else "")
        axes.append(axis or (usual.pop(0) if usual else "size"))
    return axes


def _trailing_part(run: Run, after: str, last: bool) -> str:
    """The part in "30 x 40 cm (framed)" and "30 x 40 cm with base"."""
    notes = [each.note for each in run if each.note and not own_part(each.note)]
    clause, *more = _CLAUSE.split(after)
    if ":" not in clause and (last or more):
        notes.append(clause)
    elif ":" not in clause and "," in clause:
        notes.append(clause.rpartition(",")[0])
    for note in notes:
        part = part_in(note.lower())
        if part and _may_follow(part, run):
            return part
    return ""


def _may_follow(part: str, run: Run) -> bool:
    """Words after the figures are mostly remarks, so only known parts count."""
    if rank(part) is Rank.WHOLE:
        return len(run) > 1 or "frame" in part
    return part.count(" ") < 2 if rank(part) is Rank.PIECE else rank(part) is not Rank.THING
