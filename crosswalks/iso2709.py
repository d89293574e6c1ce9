"""Convert a MARCXML record to ISO 2709, MARC's binary form."""

import textwrap
from collections.abc import Iterator

import pymarc
from lxml import etree

# What its length fields can count, in bytes.
_LONGEST_FIELD, _LONGEST_RECORD = 9_999, 99_999
_LEADER_AND_TERMINATORS = 26
_DIRECTORY_ENTRY = 12


def binary(markup: str) -> tuple[bytes, set[str]]:
    """A record's bytes, and the tags of the fields that did not fit."""
    leader, *elements = etree.fromstring(markup, etree.XMLParser(huge_tree=True))
    record = pymarc.Record(leader=leader.text or "", force_utf8=True)
    room, too_long = _LONGEST_RECORD - _LEADER_AND_TERMINATORS, set()
    for field in (field for element in elements for field in _fields(element)):
        size = len(field.as_marc("utf-8"))
        if size > _LONGEST_FIELD or size + _DIRECTORY_ENTRY > room:
            too_long.add(field.tag)
        else:
            room -= size + _DIRECTORY_ENTRY
            record.fields.append(field)
    return record.as_marc(), too_long


def _fields(element: etree._Element) -> Iterator[pymarc.Field]:
    """A note that is too long for one field is continued in others."""
    tag = element.get("tag", "")
    if element.tag == "controlfield":
        yield pymarc.Field(tag, data=element.text)
        return
    indicators = pymarc.Indicators(element.get("ind1", ""), element.get("ind2", ""))
    subfields = [pymarc.Subfield(sub.get("code", ""), " ".join((sub.text or "").split())) for sub in element]
    (code, text), *others = subfields
    if tag.startswith("5") and not others and len(text.encode()) > _LONGEST_FIELD - 5:
        for part in textwrap.wrap(text, _LONGEST_FIELD // 4 - 2, break_on_hyphens=False):
            yield pymarc.Field(tag, indicators, [pymarc.Subfield(code, part)])
    else:
        yield pymarc.Field(tag, indicators, subfields)
