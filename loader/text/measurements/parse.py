"""Parse measurements as cataloguers type them into sizes, each with its axis, unit and part."""

import re
from collections.abc import Sequence
from functools import lru_cache

from msgspec.structs import replace

from ....ontology.languages import written
from ....ontology.languages.patterns import pattern
from ....ontology.record import Size
from ..limits import CACHED, LONGEST_TEXT
from .parts import AXIS_NAME, FRAME, WORD, Rank, axis_order, main_sizes, own_part, part_in, rank, same_length
from .quantities import AXES, CENTIMETRES, MEASURES, plain
from .runs import Run, runs_of

_CONVERSION = re.compile(r"[ .]{0,2}[(\[/=] ?")
_LABELS_FOLLOW = pattern(
    r"(?:\d[\d .,/x]{0,30}(?:[cm]m|in\.?|<measurements.inches>|\") [a-z]{4,12}(?: (?=\d)|$)){2,4}"
)
_APPROXIMATE = frozenset(written("measurements.approximate"))
_APPROXIMATE_STEMS = written("measurements.approximate-stems")
_CLAUSE = re.compile(r"[;\n|]")


def parse_measurements(text: str) -> list[Size]:
    """Every measurement in a text, with those of the work itself marked `main`."""
    if len(text) > LONGEST_TEXT:
        return []
    return list(_parse(text))


def size(axis: str, value: float, unit: str, part: str = "", approximate: bool = False) -> Size:
    cm = None
    if unit in CENTIMETRES:
        cm = round(value * CENTIMETRES[unit], 4)
    return Size(axis, value, unit, part, cm, approximate=approximate)


@lru_cache(maxsize=CACHED)
def _parse(text: str) -> tuple[Size, ...]:
    sizes = [each for each in _sizes(plain(text)) if each.value]
    for index in main_sizes(sizes):
        sizes[index] = replace(sizes[index], main=True)
    return tuple(sizes)


def _sizes(text: str) -> list[Size]:
    runs = runs_of(text)
    gaps = _gaps(text, runs)
    sizes: list[Size] = []
    previous: list[Size] = []
    heading = trailing = ""
    # In "20 x 25 cm framed 10 x 15 cm unframed" every label follows its figures.
    labels_follow = bool(_LABELS_FOLLOW.fullmatch(text))
    for index, run in enumerate(runs):
        before, after = gaps[index], gaps[index + 1]
        label = _CLAUSE.split(before.rstrip("\n :"))[-1].lower()
        if trailing and not runs[index - 1][-1].note and not _CLAUSE.search(before):
            label = _after_comma(label)  # the rest was the label of the run before
        if "\n" in before and not (run[0].axis and len(previous) == 1):
            heading = ""  # only a list of single figures goes on over several lines
        labelled = len(run)  # how many sizes a label after this run applies to
        if previous and _CONVERSION.fullmatch(before) and _converts(run, previous):
            current = _converted(run, previous, sizes)
            labelled += len(previous)
        else:
            current = _measured(run, label, after)
            part = current[0].part
            if part and (":" in label or not AXIS_NAME.search(label)):
                heading = part
            elif not part and sizes and not own_part(run[0].note):
                current = _continued(current, run, sizes[-8:], heading)
        sizes += (_within(each, own_part(quantity.note)) for each, quantity in zip(current, run, strict=True))
        trailing = _trailing_part(run, after, labels_follow or index + 1 == len(runs))
        if trailing:
            sizes[-labelled:] = [_within(each, trailing) for each in sizes[-labelled:]]
        previous = sizes[-len(run) :]
    return sizes


def _gaps(text: str, runs: list[Run]) -> list[str]:
    """The text before each run, and that after the last."""
    gaps, position = [], 0
    for run in runs:
        gaps.append(text[position : run[0].start])
        position = run[-1].end
    return [*gaps, text[position:]]


def _after_comma(label: str) -> str:
    if "," not in label:
        return ""
    return label.rpartition(",")[2]


def _converts(run: Run, previous: list[Size]) -> bool:
    return run[0].unit != previous[0].unit and MEASURES.get(run[0].unit) == MEASURES.get(previous[0].unit)


def _within(measured: Size, part: str) -> Size:
    if not part or part == measured.part:
        return measured
    if measured.part:
        part = f"{measured.part}, {part}"
    return replace(measured, part=part)


def _converted(run: Run, previous: list[Size], sizes: list[Size]) -> list[Size]:
    """The same measurements again, in other units."""
    count = max(len(run), len(previous))
    order = []
    if len(sizes) >= count:
        order = [each.axis for each in sizes[-count:]]
    axes = _axes(run, order)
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
    approximate = any(word.startswith(_APPROXIMATE_STEMS) or word in _APPROXIMATE for word in words)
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
    twin = twins[0]
    if len(current) == 1 and twin and not run[0].axis:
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
        axis = MEASURES.get(each.unit) or each.axis
        if not axis and index < len(order):
            axis = order[index]
        if not axis and usual:
            axis = usual.pop(0)
        axes.append(axis or "size")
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
        return len(run) > 1 or bool(FRAME.search(part))
    if rank(part) is Rank.PIECE:
        return part.count(" ") < 2
    return rank(part) is not Rank.THING
