"""Measurements as cataloguers type them."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from msgspec.structs import replace

from ...ontology.labels import fold
from ...ontology.record import Size
from .lexicon import listed
from .limits import CACHED, LONGEST_TEXT
from .quantities import AXES, CENTIMETRES, IMPERIAL, MEASURES, Quantity, plain, quantities

MAIN_AXES = ("height", "width", "depth", "diameter")
_WHOLE, _SURFACES, _ACCESSORIES, _ASIDES = map(listed, ("whole", "surfaces", "accessories", "asides"))
_WITHOUT = re.compile(
    r"\b(?:without|w/o|excluding|excl|sans|ohne|zonder|sin|senza|no|not including)\b\.? \w+"
)
_TIMES = re.compile(r"[ .,]{0,3}(?:x|by|\*) ?", re.IGNORECASE)
_CONVERSION = re.compile(r"[ .]{0,2}[(\[/=] ?")
_ORDER = re.compile(r"(?<![a-z])[a-z]{1,8}\.?(?: ?x ?[a-z]{1,8}?\.?){1,2}(?![a-z])")
_WORD = re.compile(r"[^\W\d_]+")
_CLAUSE = re.compile(r"[;\n|]")
_LONGEST_PART = 60
_NOT_THE_WORK = 9


def parse_measurements(text: str) -> list[Size]:
    """Every measurement in a text, with those of the work itself marked `main`."""
    return list(_parse(text)) if len(text) <= LONGEST_TEXT else []


def main_sizes(sizes: Sequence[Size]) -> set[int]:
    """The positions of the sizes that describe the work itself: one part's, and one for each axis."""
    lengths = [index for index, size in enumerate(sizes) if size.cm and size.axis in MAIN_AXES]
    if not lengths:
        return set()
    part = min((sizes[index].part for index in lengths), key=_rank)
    if _rank(part) == _NOT_THE_WORK:
        return set()
    chosen: dict[str, int] = {}
    for index in lengths:
        each = sizes[index]
        if each.part != part:
            continue
        held = sizes[chosen.setdefault(each.axis, index)]
        if held.unit in IMPERIAL and each.unit not in IMPERIAL and _same(held, each):
            chosen[each.axis] = index
    return set(chosen.values())


def size(axis: str, value: float, unit: str, part: str = "", approximate: bool = False) -> Size:
    cm = round(value * CENTIMETRES[unit], 4) if unit in CENTIMETRES else None
    return Size(axis, value, unit, part, cm, approximate=approximate)


@lru_cache(maxsize=CACHED)
def _parse(text: str) -> tuple[Size, ...]:
    text = plain(text)
    runs = list(_runs(text))
    sizes: list[Size] = []
    previous: list[Size] = []
    for index, run in enumerate(runs):
        before = text[runs[index - 1][-1].end if index else 0 : run[0].start]
        after = text[run[-1].end : runs[index + 1][0].start if index + 1 < len(runs) else None]
        if previous and _CONVERSION.fullmatch(before) and _converts(run, previous):
            current = _converted(run, previous, sizes)
        else:
            current = _measured(run, before, after, sizes)
        trailing = _trailing_part(run, after, index + 1 == len(runs))
        if trailing:
            shared = len(previous) if _CONVERSION.fullmatch(before) else 0
            current = [*sizes[len(sizes) - shared :], *current]
            del sizes[len(sizes) - shared :]
            current = [replace(each, part=_joined(each.part, trailing)) for each in current]
        sizes += current
        previous = current
    main = main_sizes(sizes)
    return tuple(replace(each, main=True) if index in main else each for index, each in enumerate(sizes))


def _runs(text: str) -> Iterator[list[Quantity]]:
    """The quantities that "x" joins. A bare number belongs to the words around it."""
    run: list[Quantity] = []
    for quantity in quantities(text):
        if run and not _TIMES.fullmatch(text, run[-1].end, quantity.start):
            yield from _with_units(run)
            run = []
        run.append(quantity)
    yield from _with_units(run)


def _with_units(run: list[Quantity]) -> Iterator[list[Quantity]]:
    for index in range(len(run) - 2, -1, -1):
        if not run[index].unit:
            run[index] = run[index]._replace(unit=run[index + 1].unit)
    if len(run) > 1 or (run and (run[0].unit or run[0].axis)):
        yield run


def _converts(run: list[Quantity], previous: list[Size]) -> bool:
    return run[0].unit != previous[0].unit and MEASURES.get(run[0].unit) == MEASURES.get(previous[0].unit)


def _converted(run: list[Quantity], previous: list[Size], sizes: list[Size]) -> list[Size]:
    """The same measurements again, in other units."""
    originals = sizes[-len(run) :] if len(run) > len(previous) else previous
    axes = _axes(run, [each.axis for each in originals] if len(originals) >= len(run) else [])
    approximate = previous[0].approximate
    return [
        size(axis, each.value, each.unit, previous[0].part, each.approximate or approximate)
        for axis, each in zip(axes, run, strict=True)
    ]


def _measured(run: list[Quantity], before: str, after: str, sizes: list[Size]) -> list[Size]:
    label = _CLAUSE.split(before.rstrip("\n :"))[-1].lower()
    order = _order(label) or _order(
        _CLAUSE.split(after)[0].lower().partition(":")[0] if ":" not in after else ""
    )
    words = _WORD.findall(label)
    named = [AXES[word] for word in words if word in AXES and len(word) > 2]
    axes = _axes(run, order or (named[-1:] if len(run) == 1 else []))
    part = _part(label)
    unit = next((word for word in words if word in CENTIMETRES and word != "in"), "")
    approximate = any(word.startswith("approx") or word in ("about", "ca", "circa") for word in words)
    current = [
        size(axis, each.value, each.unit or unit, part, each.approximate or approximate)
        for axis, each in zip(axes, run, strict=True)
    ]
    if part or not sizes:
        return current
    return _continued(current, run, sizes[-8:], "\n" in before)


def _continued(current: list[Size], run: list[Quantity], recent: list[Size], new_line: bool) -> list[Size]:
    """Measurements with no label go on describing the last part, as in "frame: H. 5 in.; W. 3 in."."""
    twins = [
        next((old for old in recent if old.unit != new.unit and _same(old, new)), None) for new in current
    ]
    if len(current) == 1 and (twin := twins[0]) and not run[0].axis:
        return [replace(current[0], axis=twin.axis, part=twin.part)]
    part = recent[-1].part
    taken = {each.axis for each in recent if each.part == part}
    if all(twins) or (not new_line and taken.isdisjoint(each.axis for each in current)):
        return [replace(each, part=part) for each in current]
    if len(run) == 1 and not run[0].axis and current[0].axis == "height" and not new_line:
        return [replace(current[0], axis="size", part=part)]
    return current


def _axes(run: list[Quantity], order: list[str]) -> list[str]:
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


def _order(label: str) -> list[str]:
    """The axes of "H x W x D"."""
    for match in _ORDER.finditer(label):
        names = [name.strip(" .") for name in match[0].split("x")]
        if all(name in AXES for name in names):
            return [AXES[name] for name in names]
    return []


@lru_cache(maxsize=CACHED)
def _part(label: str) -> str:
    """What a label names, without its axes and asides."""
    label = label.lstrip(" .,)]").rstrip(" :,([=-")
    if label.count(":") and not _WORD.search(label.rpartition(":")[2]):
        label = label.rpartition(":")[0]
    label = label.rpartition(":")[2] if re.match(r"\[?\d", label) else label
    if _order(label):
        label = _ORDER.sub("", label)
    if re.match(r"\[?\d+\]? \w", label):  # a count, as in "98 pages ; 22 cm"
        return ""
    kept = _WORD.sub(lambda word: "" if _is_aside(word[0]) else word[0], label)
    kept = " ".join(re.sub(r"\([ .,]*\)|[()\[\]:]", " ", kept).split()).strip(" .,/-&")
    return kept.removeprefix("of ").removeprefix("on ")[:_LONGEST_PART]


def _is_aside(word: str) -> bool:
    return word in _ASIDES or word in CENTIMETRES or (word in AXES and len(word) > 2)


def _trailing_part(run: list[Quantity], after: str, last: bool) -> str:
    """The part in "30 x 40 cm (framed)" and "30 x 40 cm with base"."""
    notes = [each.note for each in run if each.note]
    clause, *more = _CLAUSE.split(after)
    if ":" not in clause and (last or more):
        notes.append(clause)
    elif ":" not in clause and "," in clause:
        notes.append(clause.rpartition(",")[0])
    for note in notes:
        part = _part(note.lower())
        if part and (_rank(part) in (1, _NOT_THE_WORK) or "frame" in part):
            return part
    return ""


def _joined(part: str, more: str) -> str:
    return f"{part}, {more}" if part and part != more else more


@lru_cache(maxsize=CACHED)
def _rank(part: str) -> int:
    """0 for the whole work, 1 for its surface, 2 for a piece of it; else it is not the work."""
    words = set(_WORD.findall(_WITHOUT.sub("overall", fold(part))))
    if words & _ACCESSORIES:
        return _NOT_THE_WORK
    if words <= _WHOLE and (words or not part):
        return 0
    return 1 if words & (_SURFACES | _WHOLE) else 2


def _same(one: Size, other: Size) -> bool:
    return one.cm is not None and other.cm is not None and abs(one.cm - other.cm) <= 0.35 + one.cm * 0.02
