"""Judge whether two descriptions with one id are of the same object."""

from collections.abc import Iterable
from enum import Enum, auto

from rapidfuzz import fuzz

from ...ontology.fields import Field
from ...ontology.labels import label_key
from ...ontology.record import Record

Traits = dict[Field, str]  # the folded words of each field that tells objects apart

_NAMING = (Field.TITLE, Field.NAME)
_TELLING = (Field.CREATOR, Field.DATE, Field.MEDIUM, Field.MEASUREMENTS, Field.WORK_TYPE)
_TRAITS = frozenset({*_NAMING, *_TELLING, Field.ACCESSION_NUMBER})
_ALIKE = 75  # of 100: a spelling mended, or a word added


class Likeness(Enum):
    SAME = auto()
    UNKNOWN = auto()  # there is nothing to compare
    RETITLED = auto()  # the titles differ, and the rest does not settle it
    DIFFERENT = auto()


def has_telling_fields(fields: Iterable[Field | None]) -> bool:
    return any(field in _TELLING for field in fields)


def traits(texts: Iterable[tuple[Field | None, str]]) -> Traits:
    found: Traits = {}
    for field, text in texts:
        if field in _TRAITS and text:
            found.setdefault(Field.TITLE if field in _NAMING else field, label_key(text[:200]))
    return found


def traits_of(record: Record) -> Traits:
    return traits((value.field, value.text) for value in record.values)


def system_id(record: Record) -> str:
    """The id that the record has in its system, if its own id comes from another column."""
    return next((value.text for value in record.all(Field.IDENTIFIER) if value.element == "ID"), "")


def fingerprint(said: Traits) -> str:
    """What an object is known again by when its id has changed. Empty if it has no title."""
    if Field.TITLE not in said:
        return ""
    return "|".join(said.get(field, "") for field in (Field.TITLE, Field.CREATOR, Field.DATE))


def likeness(one: Traits, other: Traits) -> Likeness:
    compared = [field for field in _TELLING if field in one and field in other]
    agreeing = sum(_alike(one[field], other[field], field) for field in compared)
    differing = len(compared) - agreeing
    numbers = {said[Field.ACCESSION_NUMBER] for said in (one, other) if Field.ACCESSION_NUMBER in said}
    differing += len(numbers) > 1  # that they agree says nothing, since the number may be the id
    if Field.TITLE not in one or Field.TITLE not in other:
        if agreeing > differing:
            return Likeness.SAME
        return Likeness.UNKNOWN
    if _alike(one[Field.TITLE], other[Field.TITLE], Field.TITLE):
        if differing >= 2 and not agreeing:  # two works called "Untitled"
            return Likeness.DIFFERENT
        return Likeness.SAME
    if agreeing >= 2 and not differing:
        return Likeness.SAME
    if differing > agreeing:
        return Likeness.DIFFERENT
    return Likeness.RETITLED


def _alike(one: str, other: str, field: Field) -> bool:
    """Dates and sizes differ by a digit, so they are alike only if one has all the words of the other."""
    score = fuzz.token_set_ratio(one, other)
    if field in (Field.DATE, Field.MEASUREMENTS):
        return score == 100
    return score >= _ALIKE
