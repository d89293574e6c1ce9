"""What a measurement's label says was measured, and which of those parts is the work itself."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache

from ....ontology.labels import fold
from ....ontology.languages import listed
from ....ontology.record import Size
from ..limits import CACHED
from .quantities import AXES, CENTIMETRES, IMPERIAL, LETTERS

WORD = re.compile(r"[^\W\d_]+")
# A letter or two name an axis only as in "L. of blade".
_NAMES = (name + (r"\b" if len(name) > 2 else r"(?=\. \w| of )") for name in AXES if name not in LETTERS)
AXIS_NAME = re.compile(rf"(?<![\w.])({'|'.join(_NAMES)})\.?")
_MAIN_AXES = ("height", "width", "depth", "diameter")
_WHOLE, _SURFACES, _PIECES = map(listed, ("whole", "surfaces", "pieces"))
_ACCESSORIES, _ASIDES = listed("accessories"), listed("asides")
_WITHOUT = re.compile(
    r"\b(?:without|w/o|excluding|excl|sans|ohne|zonder|sin|senza|hors|utan|uten|uden|no|not including)\b\.? \w+"
    r"|\b(?:with|including|incl)\b\.? (?:handles?|lid|cover)\b|\beach page|\bpages? each"
)
_ORDER = re.compile(r"\b[^\W\dx]{1,10}\.?(?: ?x ?[^\W\dx]{1,10}\.?){1,2}(?![^\W\d])")
_AXIS_OF = re.compile(rf"(?:{'|'.join(AXES)})\.?(?: of | at |(, ))")
_LINK = re.compile(r"^(?:of|on|at|and|or)\b ?| (?:and|or)$")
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
    label = label.rpartition(":")[2] if re.match(r"\[?\d", label) else label
    if axis_order(label):
        label = _ORDER.sub("", label)
    if re.match(r"\[?\d+(?:\]? \w|mm)", label):  # a count, as in "98 pages ; 22 cm"
        return "each" if "each" in label else ""
    kept = AXIS_NAME.sub("", label)
    kept = WORD.sub(lambda word: "" if word[0] in _ASIDES or word[0] in CENTIMETRES else word[0], kept)
    kept = " ".join(re.sub(r"[()\[\]:]|(?<!\w)\.", " ", kept).split()).strip(" .,/-&")
    return _LINK.sub("", kept)[:_LONGEST_PART]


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
    words = set(WORD.findall(_WITHOUT.sub("overall", fold(part))))
    if words & _ACCESSORIES:
        return Rank.ACCESSORY
    if words & _PIECES:
        return Rank.PIECE
    if words <= _WHOLE and (words or not part):
        return Rank.WHOLE
    return Rank.SURFACE if words & (_SURFACES | _WHOLE) else Rank.THING


def own_part(note: str) -> str:
    """The part in "(diameter of mouth)", which unlike "(width, framed)" is said of one number only."""
    if not note or not (match := _AXIS_OF.match(note.lower())):
        return ""
    part = part_in(note.lower())
    of_all = match[1] and (rank(part) < Rank.THING or "frame" in part or "mount" in part)
    return "" if of_all else part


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
