"""Export a record in the tabular standard that it was loaded from, under the headings that it was read from."""

from collections.abc import Iterator, Mapping
from functools import cache

from ...ontology.authorities import authority_name
from ...ontology.fields import Field
from ...ontology.record import Kind, Record, Value
from ...ontology.standards import Element, Standard, generic, standards
from ...ontology.standards.iptc_files import is_held
from ...ontology.standards.rights import RIGHTS
from ..rows import Rendering
from .layout import QualifiedValue, RowCells


@cache
def tables(profile: str) -> tuple[Standard, ...]:
    """A standard's table, and those whose columns may stand beside its own."""
    standard = standards()[profile]
    if standard.kind is Kind.AGENT:
        return standard, RIGHTS, generic.ARTISTS
    return standard, RIGHTS, generic.STANDARD


@cache
def elements(profile: str) -> Mapping[str, Element]:
    return {table.key(each): each for table in reversed(tables(profile)) for each in table.elements}


@cache
def qualifiers(profile: str, key: str) -> Mapping[str, str]:
    """The columns that qualify a column's values, by the attribute that each holds."""
    return {
        each.attribute: table.key(each)
        for table in reversed(tables(profile))
        for each in table.elements
        if each.qualifies and key in map(table.key, table.qualified_by(each))
    }


@cache
def _qualified_column(profile: str, key: str) -> str:
    """The column that a qualifying one belongs to."""
    return next(main for main in elements(profile) if key in qualifiers(profile, main).values())


def own_cells(record: Record, rendering: Rendering) -> RowCells:
    cells: RowCells = {}
    profile, loose = record.profile, []
    for value in record.values:
        element = elements(profile).get(value.element)
        if value.derived or is_held(value):
            continue
        if element and element.qualifies:
            loose.append(value)
        else:
            cells.setdefault(_heading(value, profile), []).append(_entry(value, element, profile))
        rendering.carry_whole(value)
    for value in loose:
        main = _qualified_column(profile, value.element)
        _add_loose(value, cells.setdefault(main, []), elements(profile)[main])
    return cells


def _heading(value: Value, profile: str) -> str:
    """A language or unit that has no column of its own was read from the heading."""
    if not value.element:
        return value.column or value.type
    columns = qualifiers(profile, value.element)
    if value.lang and "lang" not in columns:
        return f"{value.element} ({value.lang})"
    unit = value.attribute("unit")
    if unit:
        return f"{value.element} ({unit})"
    return value.element


def _entry(value: Value, element: Element | None, profile: str) -> QualifiedValue:
    text = value.text or value.attribute("target")
    if value.field in (Field.EARLIEST, Field.LATEST) and value.attribute("calendar"):
        text = f"{text} ({value.attribute('calendar')})"
    if element is None:
        return QualifiedValue(text, {})
    return QualifiedValue(text, dict(_details(value, qualifiers(profile, value.element))))


def _details(value: Value, columns: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    attributes = {key: text for key, text in reversed(value.attributes) if key != "unit"}
    attributes |= {"type": value.type, "lang": value.lang}
    if value.preferred is not None:
        attributes.setdefault("primary", str(value.preferred).lower())
    for link in value.links:
        key = authority_name(link).lower()
        if key not in columns:
            key = "link"
        attributes[key] = "; ".join(filter(None, (attributes.get(key), link)))
    return ((column, attributes[key]) for key, column in columns.items() if attributes.get(key))


def _add_loose(value: Value, entries: list[QualifiedValue], element: Element) -> None:
    """A qualifying cell that had no value to qualify, or not as many values as it lists."""
    listed = [entry for entry in entries if not entry.apart]
    unused = listed and not any(value.element in entry.details for entry in listed)
    if unused and ("|" in value.text or element.optional):
        listed[0].unpaired[value.element] = value.text
        return
    for entry in entries:
        if entry.apart and value.element not in entry.details:
            entry.details[value.element] = value.text
            return
    entries.append(QualifiedValue("", {value.element: value.text}, apart=True))
