"""Read the words of a publish flag: what its heading suggests, and what one of its cells says."""

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from ....ontology.labels import fold, label_key, words
from ....ontology.languages import listed
from ....ontology.standards.rights import flag_of
from .heading_words import spaced

_LONGEST = 200  # characters of a heading or a cell that are looked at


def _any_word(name: str) -> re.Pattern[str]:
    """A pattern for whole folded words of a list, in which * stands for the rest of a word."""
    entries = sorted(listed(name), key=lambda entry: (-len(entry), entry))
    choices = (re.escape(entry).replace(r"\*", r"\w*") for entry in entries)
    return re.compile(rf"\b(?:{'|'.join(choices)})\b")


_PUBLIC = _any_word("publishing.headings.public")
_PRIVATE = _any_word("publishing.headings.private")
_HINT = _any_word("publishing.headings.hints")
_STATUS = _any_word("publishing.headings.status")
_REMARKS = _any_word("publishing.headings.remarks")
_NEGATOR = _any_word("publishing.headings.negators")
_FILLER = _any_word("publishing.headings.filler")
_EXEMPT = _any_word("publishing.headings.exempt")
_IMAGE = _any_word("publishing.headings.image")

_OPEN = _any_word("publishing.cells.open")
_FINISHED = _any_word("publishing.cells.finished")
_CLOSED = _any_word("publishing.cells.closed")
_REFUSAL = _any_word("publishing.cells.refusals")
_NOTHING = listed("publishing.cells.nothing")
TICKS = listed("publishing.cells.ticks")
_YES_OR_NO = re.compile(r"\b(\w+) (\w+)$")


class HeadingSense(NamedTuple):
    """The kinds of word in a heading."""

    public: bool = False
    private: bool = False
    hint: bool = False
    status: bool = False
    remarks: bool = False
    negated: bool = False
    of_image: bool = False
    exempt: bool = False  # it is about something else
    plain: bool = False  # it has no word of another kind


class CellSense(Enum):
    BLANK = auto()
    YES = auto()
    NO = auto()
    TICK = auto()  # "x", which is a no beside "Y"
    OPEN = auto()  # "published"
    FINISHED = auto()  # "approved"
    CLOSED = auto()  # "draft"
    NOTHING = auto()  # "none"
    ODD = auto()


@lru_cache(maxsize=4096)
def heading_sense(heading: str) -> HeadingSense:
    text = _without_answers(spaced(heading[:_LONGEST]))
    remarks = bool(_REMARKS.search(text))
    if _EXEMPT.search(text):
        return HeadingSense(remarks=remarks, exempt=True)
    rest = text
    for kind in (_PRIVATE, _PUBLIC, _HINT, _STATUS, _IMAGE, _FILLER, _NEGATOR):
        rest = kind.sub("", rest)
    return HeadingSense(
        public=bool(_PUBLIC.search(_PRIVATE.sub("", text))),
        private=bool(_PRIVATE.search(text)),
        hint=bool(_HINT.search(text)),
        status=bool(_STATUS.search(text)),
        remarks=remarks,
        negated=_is_negated(text),
        of_image=bool(_IMAGE.search(text)),
        plain=not rest.strip(),
    )


def _is_negated(heading: str) -> bool:
    """Beside a word for private, only a negator just before it counts: "Sensitive, do not show" says it twice."""
    private = _PRIVATE.search(heading)
    if private is None:
        return _NEGATOR.search(heading) is not None
    return _NEGATOR.fullmatch(heading[: private.start()].strip()) is not None


def _without_answers(heading: str) -> str:
    """Without a closing "yes/no", whose "no" negates nothing."""
    ending = _YES_OR_NO.search(heading)
    if ending and {flag_of(ending[1]), flag_of(ending[2])} == {True, False}:
        return heading[: ending.start()]
    return heading


@lru_cache(maxsize=4096)
def cell_sense(cell: str) -> CellSense:
    """Only a cell that says nothing else is a yes. One word is enough for a no."""
    folded = fold(cell[:_LONGEST]).rstrip("\ufe0f")
    text = label_key(folded)
    if not folded:
        return CellSense.BLANK
    if folded in TICKS:
        return CellSense.TICK
    if folded in _NOTHING or text in _NOTHING:
        return CellSense.NOTHING
    if "?" not in folded:
        sense = _whole_answer(text)
        if sense:
            return sense
    negated = _NEGATOR.search(text) and (_OPEN.search(text) or _FINISHED.search(text))
    if negated or _CLOSED.search(text) or _REFUSAL.search(text):
        return CellSense.CLOSED
    return CellSense.ODD


def _whole_answer(text: str) -> CellSense | None:
    answer = flag_of(text)
    if answer is True:
        return CellSense.YES
    if answer is False:
        return CellSense.NO
    if _OPEN.fullmatch(text):
        return CellSense.OPEN
    rest = _FILLER.sub("", _FINISHED.sub("", _OPEN.sub("", text)))
    if rest.strip() or _CLOSED.search(text):
        return None
    if _OPEN.search(text):
        return CellSense.OPEN
    if _FINISHED.search(text):
        return CellSense.FINISHED
    return None


def starts_with_no(cell: str) -> bool:
    """As in "No - donor request"."""
    first = words(cell[:_LONGEST])[:1]
    return bool(first) and len(first[0]) > 1 and flag_of(first[0]) is False


def refuses(note: str) -> bool:
    """Whether a note has words such as "do not publish"."""
    return _REFUSAL.search(label_key(note[: 10 * _LONGEST])) is not None


@lru_cache(maxsize=4096)
def is_set_aside(name: str) -> bool:
    """Whether a sheet or a folder is called something like "Do not publish" or "Private"."""
    sense = heading_sense(name)
    says_no = (sense.private and not sense.negated) or (sense.public and sense.negated)
    return refuses(name) or (sense.plain and says_no)
