"""Interpret the vocabulary terms and the places that a value names."""

from functools import lru_cache

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.languages.patterns import pattern
from ...ontology.record import Form, Place, Term, Value
from ..text.limits import CACHED, LONGEST_TEXT
from ..text.media import parse_medium
from ..text.placeholders import is_placeholder
from ..text.places import parse_places

_SCHEMES = {
    Field.WORK_TYPE: "work-type",
    Field.CLASSIFICATION: "classification",
    Field.COUNTRY: "geography",
    Field.CULTURE: "culture",
    Field.STYLE: "style",
    Field.SUBJECT: "subject",
    Field.LANGUAGE: "language",
    Field.MATERIAL: "material",
    Field.TECHNIQUE: "technique",
}
_SUBSTANCES = (Field.MATERIAL, Field.TECHNIQUE)
_BETWEEN_MEDIA = pattern(",| <media.on> ")
TERM_FIELDS = frozenset({*_SCHEMES, Field.MEDIUM})
PLACE_FIELDS = frozenset({Field.LOCATION, Field.MADE_AT, Field.FOUND_AT, Field.SITE, Field.PLACE})


def terms_of(value: Value) -> tuple[Term, ...]:
    if len(value.text) > LONGEST_TEXT:
        return ()
    if value.field is Field.MEDIUM:
        terms = parse_medium(value.text)
        if value.form is not Form.INDEXED or (len(terms) == 1 and not value.links):
            return terms
        scheme = next((term.scheme for term in terms), "material")
        return _term(scheme, value.text, value.lang, value.links)
    if value.form is Form.DISPLAY:
        if value.field in _SUBSTANCES:
            return parse_medium(value.text)
        labels = value.text.split(";")
        return tuple(term for label in labels for term in _term(_SCHEMES[value.field], label, value.lang, ()))
    if (
        value.field in _SUBSTANCES
        and value.form is Form.TEXT
        and not value.links
        and _lists_media(value.text)
    ):
        return parse_medium(value.text)
    return _term(_SCHEMES[value.field], value.text, value.lang, value.links)


def _lists_media(text: str) -> bool:
    """Whether it is like "wood, brass" or "ink on paper", and not one term such as "paper, handmade"."""
    parts = _BETWEEN_MEDIA.split(text)
    return len(parts) > 1 and all(map(parse_medium, parts))


def places_of(value: Value) -> tuple[Place, ...]:
    if value.field is Field.EVENT:
        return parse_places(value.attribute("place"))
    places = parse_places(value.text, value.form is Form.INDEXED)
    if value.links and len(places) == 1:
        return (replace(places[0], links=value.links),)
    return places


@lru_cache(maxsize=CACHED)
def _term(scheme: str, text: str, lang: str, links: tuple[str, ...]) -> tuple[Term, ...]:
    label = " ".join(text.split())
    if not label or (not links and is_placeholder(label)):
        return ()
    return (Term(scheme, label, lang, links),)
