"""Read the measured part from a label, and choose the part that stands for the work itself."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache

from ....ontology.labels import fold
from ....ontology.languages import listed, written
from ....ontology.languages.patterns import any_of, folded_pattern, pattern
from ....ontology.record import Size
from ..limits import CACHED
from .quantities import AXES, CENTIMETRES, IMPERIAL, LETTERS

WORD = re.compile(r"[^\W\d_]+")
FRAME = pattern("<measurements.frame>")
_AXIS_WORD = any_of(name for name in AXES if len(name) > 2 and name not in LETTERS)
_AXIS_LETTERS = any_of(name for name in AXES if len(name) <= 2 and name not in LETTERS)
# A letter or two name an axis only as in "L. of blade".
AXIS_NAME = pattern(rf"(?<![\w.])({_AXIS_WORD}\b|{_AXIS_LETTERS}(?=\. \w| <grammar.of> ))\.?")
_MAIN_AXES = ("height", "width", "depth", "diameter")
_WHOLE = listed("measurements.whole")
_SURFACES = listed("measurements.surfaces")
_PIECES = listed("measurements.pieces")
_ACCESSORIES = listed("measurements.accessories")
_ASIDES = frozenset({*map(str.lower, written("measurements.asides")), *CENTIMETRES})
# Phrases that mean the whole, although they name a part.
_WHOLE_PHRASE = folded_pattern(
    r"\b<measurements.without>\b\.? \w+|\b<measurements.with>\b\.? <measurements.own-parts>\b"
    r"|\b<measurements.each-page>"
)
_ORDER = re.compile(r"\b[^\W\dx]{1,10}\.?(?: ?x ?[^\W\dx]{1,10}\.?){1,2}(?![^\W\d])")
_AXIS_OF = pattern(r"<axes>\.?(?: <measurements.axis-of> |(?P<comma>, ))")
_LINK = pattern(r"^<measurements.part-links>\b ?| <grammar.and|grammar.or>$")
_EACH = pattern("<measurements.each>")
_FRAME_OR_MOUNT = pattern("<measurements.frame|measurements.mount>")
_LONGEST_PART = 60


class Rank(IntEnum):
    """How well a part stands for the work."""

    WHOLE = 0
    SURFACE = 1
    THING = 2  # a "teapot" is the work if nothing else is measured
    PIECE = 3
    ACCESSORY = 4


@lru_cache(maxsize=CACHED)
def part_in(label: str) -> str:
    """What a lower-case label names, without its axes and asides."""
    label = label.lstrip(" .,)]").rstrip(" :,([=-")
    if label.count(":") and not WORD.search(label.rpartition(":")[2]):
        label = label.rpartition(":")[0]
    if re.match(r"\[?\d", label):
        label = label.rpartition(":")[2]
    if axis_order(label):
        label = _ORDER.sub("", label)
    if re.match(r"\[?\d+(?:\]? \w|mm)", label):  # a count, as in "98 pages ; 22 cm"
        if _EACH.search(label):
            return "each"
        return ""
    kept = WORD.sub(_unless_aside, AXIS_NAME.sub("", label))
    kept = " ".join(re.sub(r"[()\[\]:]|(?<!\w)\.", " ", kept).split()).strip(" .,/-&")
    return _LINK.sub("", kept)[:_LONGEST_PART]


def _unless_aside(word: re.Match[str]) -> str:
    if word[0] in _ASIDES:
        return ""
    return word[0]


@lru_cache(maxsize=CACHED)
def axis_order(label: str) -> tuple[str, ...]:
    """The axes of "h x w x d"."""
    for match in _ORDER.finditer(label):
        names = [name.strip(" .") for name in match[0].split("x")]
        if all(name in AXES for name in names):
            return tuple(AXES[name] for name in names)
    return ()


@lru_cache(maxsize=CACHED)
def rank(part: str) -> Rank:
    words = set(WORD.findall(_WHOLE_PHRASE.sub("overall", fold(part))))
    if words & _ACCESSORIES:
        return Rank.ACCESSORY
    if words & _PIECES:
        return Rank.PIECE
    if words <= _WHOLE and (words or not part):
        return Rank.WHOLE
    if words & _SURFACES or words & _WHOLE:
        return Rank.SURFACE
    return Rank.THING


def own_part(note: str) -> str:
    """The part in "(diameter of mouth)", which unlike "(width, framed)" is said of one number only."""
    match = note and _AXIS_OF.match(note.lower())
    if not match:
        return ""
    part = part_in(note.lower())
    if match["comma"] and (rank(part) < Rank.THING or _FRAME_OR_MOUNT.search(part)):
        return ""
    return part


def main_sizes(sizes: Sequence[Size]) -> set[int]:
    """The positions of the sizes that describe the work itself: one part's, and one for each axis."""
    lengths = [index for index, size in enumerate(sizes) if size.cm and size.axis in _MAIN_AXES]
    part = min((sizes[index].part for index in lengths), key=rank, default="")
    # A cup does not stand for a cup and saucer, nor does a guard for a sword that has only a length.
    rivals = (size.cm and size.part != part and rank(size.part) < Rank.ACCESSORY for size in sizes)
    if rank(part) > Rank.THING or (rank(part) is Rank.THING and any(rivals)):
        return set()
    chosen: dict[str, int] = {}
    for index in lengths:
        each = sizes[index]
        if each.part == part:
            held = sizes[chosen.setdefault(each.axis, index)]
            if held.unit in IMPERIAL and each.unit not in IMPERIAL and same_length(held, each):
                chosen[each.axis] = index
    return set(chosen.values())


def same_length(one: Size, other: Size) -> bool:
    """Whether they differ by no more than a rounded conversion does."""
    return one.cm is not None and other.cm is not None and abs(one.cm - other.cm) <= 0.35 + one.cm * 0.02
