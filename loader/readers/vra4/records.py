"""Read the values of one <work>, <image> or <collection>: its attributes, its Sets, and unknown elements."""

from collections.abc import Iterator

from msgspec.structs import replace

from ....ontology.authorities import authorities_named
from ....ontology.fields import Field
from ....ontology.findings import Finding, Severity, about
from ....ontology.record import Form, Kind, Record, Value
from ....ontology.standards.vra4 import addressed
from ..interface import refusal
from ..xml import MAX_RECORD, XmlNode
from .elements import TAGS, attributes_of, name_of, set_values

_PAIR_WEIGHT = 20  # what a value or an attribute counts for, in characters


def record_values(node: XmlNode, kind: Kind, file: str) -> tuple[Value, ...]:
    """A record's values. Raises `InputError` if too many: each name in each role repeats its element."""
    values, size = [], 0
    for value in _values(node, kind):
        values.append(value)
        size += sum(_PAIR_WEIGHT + len(text) for _, text in (("", value.text), *value.attributes))
        if size > MAX_RECORD:
            message = f"The record's values come to more than {MAX_RECORD:,} characters. Shorten it."
            raise refusal(file, "record too large", message, row=node.line)
    displayed = any(value.element == "Date Display" for value in values)
    # The first title is the label, and a display may list several.
    values.sort(key=lambda value: value.element == "Title Display")
    for position, value in enumerate(values):
        if value.element == "Date" and (value.preferred or not displayed):
            values[position] = _with_date_text(value)
    return tuple(values)


def _values(node: XmlNode, kind: Kind) -> Iterator[Value]:
    yield from _own_attributes(node, kind)
    for child in node.children:
        name = name_of(child)
        if _is_foreign(child, node):
            yield from _unmapped(child, child.name)
        elif name in TAGS:
            yield from _set(TAGS[name], XmlNode(f"{name}Set", {}, child), node)
        elif name.removesuffix("set") in TAGS:
            yield from _set(TAGS[name.removesuffix("set")], child, node)
        elif not (name == "image" and kind is Kind.WORK):
            yield from _unmapped(child, child.name)


def record_findings(record: Record) -> Iterator[Finding]:
    """Warnings about each `refid` that is not an id of the authority that its `vocab` names."""
    for value in record.values:
        vocab, refid = value.attribute("vocab"), value.attribute("refid")
        if refid and not value.links and value.form is Form.INDEXED and authorities_named(vocab):
            message = (
                f"“{refid}” is not an id of {vocab}, so no link was made. Correct the refid or the vocab."
            )
            yield about(record, value, Severity.WARNING, "outside id not understood", message)


def _own_attributes(node: XmlNode, kind: Kind) -> Iterator[Value]:
    found = {key: text for key, text in attributes_of(node).items() if key not in ("id", "lang")}
    refid, href = found.pop("refid", ""), found.pop("href", "")
    if refid:
        scope = tuple((key, found.pop(key)) for key in ("source", "vocab") if key in found)
        yield Value(Field.IDENTIFIER, refid, attributes=scope, element="Refid", row=node.line, column="refid")
    if href:
        yield addressed(Value(Field.WEB_PAGE, href, element="Href", row=node.line, column="href"), kind)
    for key, text in found.items():
        yield Value(Field.NOTE, text, key, element="Record Attribute", row=node.line, column=key)


def _is_foreign(node: XmlNode, record: XmlNode) -> bool:
    """Whether an element is of another namespace than VRA's or the record's."""
    return node.namespace not in ("", record.namespace) and "vracore" not in node.namespace


def _set(tag: str, node: XmlNode, record: XmlNode) -> Iterator[Value]:
    """The values of a Set, such as <agentSet>. Text directly in it is its display."""
    parts = node.children
    if node.text:
        parts = [XmlNode("display", {}, node.text, line=node.line)]
    for part in parts:
        if _is_foreign(part, record) or name_of(part) not in ("display", "notes", tag.lower()):
            yield from _unmapped(part, part.name)
            continue
        if not part.text:
            subs = part.children
            part.content = [sub for sub in subs if not _is_foreign(sub, record)]
            for sub in subs:
                if _is_foreign(sub, record):
                    yield from _unmapped(sub, sub.name)
        part.attributes = node.attributes | part.attributes
        yield from set_values(tag, part)


def _with_date_text(date: Value) -> Value:
    """An indexed date with words for a reader, which no display gives."""
    first, last = _year(date.attribute("earliest")), _year(date.attribute("latest"))
    if date.text or not (first or last):
        return date
    if not first:
        words = f"{last} or earlier"
    elif last and last != first:
        words = f"{first} to {last}"
    else:
        words = first
    if date.attribute("circa"):
        words = f"c. {words}"
    return replace(date, text=words)


def _year(text: str) -> str:
    digits = text.removeprefix("-")
    if not digits.isdigit() or not digits.strip("0"):
        return text
    year = digits.lstrip("0")
    if text.startswith("-"):
        return f"{year} BCE"
    return year


def _unmapped(node: XmlNode, path: str) -> Iterator[Value]:
    found = tuple(attributes_of(node).items())
    if node.text or found:
        yield Value(
            Field.UNMAPPED, node.text, path, attributes=found, private=True, row=node.line, column=path
        )
    if not node.text:
        for child in node.children:
            yield from _unmapped(child, f"{path}/{child.name}")
