"""Select a field's text as it stands, and word it for elements that several fields share."""

import re
from collections.abc import Iterator
from urllib.parse import quote

from ...ontology.authorities import authority_name
from ...ontology.fields import Field
from ...ontology.language_tags import WELL_FORMED_TAG
from ...ontology.record import Form, Value
from ...ontology.web_addresses import is_web_address
from ..record_view import Datum, RecordView, Selector


def web_address(text: str) -> str:
    """The text as a URI if it is an http(s) address, else an empty string."""
    if not is_web_address(text.strip()):
        return ""
    address, _, fragment = re.sub("%(?![0-9a-fA-F]{2})", "%25", text.strip()).partition("#")
    safe = "/:?@!$&'()*+,;=%"
    if fragment:
        return f"{quote(address, safe)}#{quote(fragment, safe)}"
    return quote(address, safe)


def language(tag: str) -> str:
    return tag if tag and WELL_FORMED_TAG.fullmatch(tag) else ""


def datum(value: Value, text: str = "", /, **details: str) -> Datum:
    """A value with its type, language, link, vocabulary and attributes as details."""
    known = {
        "type": value.type,
        "lang": language(value.lang),
    }
    if value.links or value.attributes:
        link = value.links[0] if value.links else ""
        vocabulary = value.attribute("vocab") or value.attribute("scheme") or authority_name(link)
        known = {**dict(reversed(value.attributes)), **known, "link": link, "vocab": vocabulary}
    return Datum(text or value.text, (value,), known | details)


def indexed(values: list[Value]) -> list[Value]:
    """The values that each name one thing; failing those, the display text."""
    return [value for value in values if value.form is not Form.DISPLAY] or values


def displayed(values: list[Value]) -> list[Value]:
    """The display text; failing that, the other values."""
    return [value for value in values if value.form is Form.DISPLAY] or values


def texts(name: str, *fields: Field) -> Selector:
    return Selector(name, lambda source: map(datum, indexed(source.values(*fields))))


def setting(name: str) -> Selector:
    def pick(source: RecordView) -> Iterator[Datum]:
        text = getattr(source.context.settings, name)
        if text:
            yield Datum(text)

    return Selector(f"the setting `{name}`", pick)


def labelled(each: Datum) -> str:
    """The text after its type, as in "exhibitions: London 1951"."""
    label = each.detail("type")
    return f"{label[0].upper()}{label[1:]}: {each.text}" if label else each.text


def named(label: str, facts: Selector) -> Selector:
    """For a fact that shares its element with others."""
    return facts.worded(lambda each: f"{label}: {each.text}")


def with_vocabulary(each: Datum) -> str:
    """For an element with no place for the vocabulary's name: "armchairs [AAT]"."""
    name = each.detail("vocab")
    return f"{each.text} [{name}]" if name else each.text


WORK_TYPE = texts("work type", Field.WORK_TYPE)
_CLASSES = texts("", Field.CLASSIFICATION)
CLASSIFICATION = _CLASSES.where("classification", lambda each: each.detail("type") != "image type")
IMAGE_TYPE = _CLASSES.where("image type", lambda each: each.detail("type") == "image type")
CULTURE = texts("culture", Field.CULTURE)
STYLE = texts("style or period", Field.STYLE)
LANGUAGE = texts("language", Field.LANGUAGE)

VIEW = texts("view", Field.VIEW)
STATE_EDITION = texts("state or edition", Field.STATE_EDITION)
INSCRIPTION = texts("inscription", Field.INSCRIPTION)
CONDITION = texts("condition", Field.CONDITION)
CONSERVATION = texts("conservation", Field.CONSERVATION)
PROVENANCE = texts("provenance", Field.PROVENANCE)
BIBLIOGRAPHY = texts("bibliography", Field.BIBLIOGRAPHY)
SOURCE = texts("source", Field.SOURCE)
COLLECTION = texts("collection", Field.COLLECTION)

PUBLISHED_BY = setting("publisher")
