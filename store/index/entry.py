"""What the index holds about one resource."""

import re
from collections.abc import Mapping
from enum import StrEnum
from typing import Any, NamedTuple

import msgspec

from ...ontology.fields import SearchField
from ...ontology.labels import fold
from ...ontology.languages import ENGLISH, language
from ...ontology.languages.patterns import any_of
from .words import spaced

_QUOTES = re.compile('["“”„]')
_ENGLISH = language(ENGLISH)  # another language's "the Younger" may be a surname, as "de Jonge" is
_BYNAMES = any_of(phrase for phrase in _ENGLISH.written("names.generations") if " " in phrase)
_JUNIORS = any_of(_ENGLISH.written("names.generation-suffixes"))
_SUFFIX = re.compile(rf",? (?:(?i:{_BYNAMES})|{_JUNIORS}|[IV]{{1,3}}|\([^()]*\))$")
_LONGEST_KEY = 200
_LONGEST_SORT_KEY = 40


class Link(StrEnum):
    """The ways in which one resource points to another. The index holds the other's path."""

    MAKER = "by"  # undoubted; a workshop or circle counts as a maker of its own
    ATTRIBUTED = "attributed_to"
    FORMERLY = "formerly_attributed_to"
    INFLUENCE = "influenced_by"  # of a work "after X", and of the group "workshop of X"
    PUBLISHER = "published_by"
    ROLE = "in_role"
    CLASSIFICATION = "classified_as"
    TYPE = "of_type"
    STYLE = "in_style"  # or period, or culture
    SUBJECT = "about"
    MATERIAL = "made_of"
    TECHNIQUE = "made_with"
    COUNTRY = "of_country"
    MADE_AT = "made_at"
    FOUND_AT = "found_at"
    KEPT_AT = "kept_at"
    BEEN_AT = "been_at"
    BORN_AT = "born_at"
    DIED_AT = "died_at"
    ACTIVE_AT = "active_at"
    KEEPER = "kept_by"
    FORMER_KEEPER = "formerly_kept_by"
    MEMBER_OF = "member_of"
    PART_OF = "part_of"
    IMAGE_OF = "image_of"
    RELATED = "related_to"  # by any relation that the record itself states
    RIGHTS = "under_rights"  # holds the statement itself rather than a path


# Those whose values can also be matched and listed whole.
WHOLE = frozenset(
    {SearchField.TITLE, SearchField.CREATOR, SearchField.IDENTIFIER, SearchField.TYPE, SearchField.SUBJECT}
)


class IndexEntry(NamedTuple):
    path: str
    kind: str
    fields: bytes  # a JSON object whose values are lists


def make_entry(
    path: str, kind: str, label: str, texts: Mapping[SearchField, list[str]], keys: Mapping[str, list[Any]]
) -> IndexEntry:
    """`keys` are taken as they stand: the paths of each `Link`, and the schema's other fields."""
    fields: dict[str, list[Any]] = {
        "path": [path],
        "kind": [kind],
        "order": [_sort_key(_inverted(label) if kind == "person" else label)],
        **keys,
    }
    whole = fields["whole"] = []
    for field, values in texts.items():
        fields[field] = [text if text.isascii() else spaced(text) for text in values]
        if field in WHOLE:
            whole += [whole_key(field, text) for text in values]
    return IndexEntry(path, kind, msgspec.json.encode(fields))


def whole_key(field: SearchField, text: str) -> str:
    return f"{field} {fold(text[:_LONGEST_KEY])}"


def rights_key(statement: str) -> str:
    """Without quotation marks, so that it can stand between them in a search."""
    return " ".join(_QUOTES.sub("'", statement).split())[:_LONGEST_KEY].strip()


def _inverted(name: str) -> str:
    """A person is filed under the last word of the name, not counting "the Younger" and its like."""
    *given, last = _SUFFIX.sub("", name).split() or [name]
    return " ".join((last, *given))


def _sort_key(label: str) -> str:
    return fold(label[:_LONGEST_SORT_KEY]).lstrip("\"'`([.?¿¡“„«… ")
