"""Write the <work>, <image> and <collection> elements of a VRA Core 4 document."""

from collections.abc import Collection, Iterator

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.record import Form, Kind, Record, Value
from ...ontology.relations import relation
from ...ontology.standards.vra4 import SETS
from ..markup import attributes, xml_id
from ..outcome import Outcome
from ..record_view import Context, RecordView
from ..rows import Rendering
from ..selectors.links import FILE
from ..selectors.names import WEB_PAGE
from . import table
from .round_trip import RestrictedWriter, VraNode, is_unnamed, own_attributes

_RECORD_ATTRIBUTES = ("Refid", "Href", "Record Attribute")
_TAGS = {
    f"{element.name}{ending}": tag for tag, element in SETS.items() for ending in ("", " Display", " Notes")
} | {"Location Refid": "location"}
_ADDRESS = (FILE | WEB_PAGE).first


def _is_own(value: Value, record: Record) -> bool:
    """Whether a value still has the shape in which it was read from XML."""
    if record.profile != "vra4" or value.derived or value.type in table.STATEMENTS:
        return False
    as_read = value.form is not Form.TEXT or value.element.endswith(" Notes") or is_unnamed(value)
    return as_read and value.element in _TAGS


class VraDocument:
    def __init__(self, ids: Collection[str], context: Context, outcome: Outcome) -> None:
        self._ids, self._context, self._outcome = ids, context, outcome  # `ids`: of all the records in it
        self._names: set[str] = set()

    def element(self, record: Record) -> str:
        rendering, writer = Rendering(), RestrictedWriter()
        markup = self._record(record, rendering, writer, 1)
        self._outcome.add(record, rendering.carried, refused=writer.refused)
        return markup

    def _record(self, record: Record, rendering: Rendering, writer: RestrictedWriter, depth: int) -> str:
        own: dict[str, list[Value]] = {tag: [] for tag in SETS}
        named, others = self._identity(record), []
        for value in record.values:
            if (
                record.profile == "vra4"
                and value.element in _RECORD_ATTRIBUTES
                and _take_as_attribute(value, named)
            ):
                rendering.carry_whole(value)
            elif _is_own(value, record):
                own[_TAGS[value.element]].append(value)
            elif value.field is Field.RELATION:
                own["relation"].append(value)
            elif not (value.derived and value.element in _TAGS and record.profile == "vra4"):
                others.append(value)
        dated = any(value.field in (Field.DATE, Field.EARLIEST, Field.LATEST) for value in others)
        years = record.years if dated else None
        view = RecordView(replace(record, values=tuple(others), years=years), self._context)
        if "href" not in named:
            for address in _ADDRESS.pick(view):
                named["href"] = address.text
                rendering.carry_whole(*address.values)
        indent = "\n" + "  " * depth
        sets = "".join(self._sets(own, view, rendering, writer, depth + 1))
        images = "".join(self._record(image, rendering, writer, depth + 1) for image in record.images)
        start = attributes([("id", named.pop("id", ""))]) + writer.attributes(record.kind, named)
        if record.kind is Kind.IMAGE:  # an <image> cannot hold another
            return f"{indent}<{record.kind}{start}>{sets}{indent}</{record.kind}>{images}"
        return f"{indent}<{record.kind}{start}>{sets}{images}{indent}</{record.kind}>"

    def _identity(self, record: Record) -> dict[str, str]:
        """A work and its image may share an id, and two works an image, but XML ids must differ."""
        names = (xml_id(record.id, again) for again in (False, True))
        name = next((name for name in names if name not in self._names), "")
        if not name:
            return {"refid": record.id}
        self._names.add(name)
        if record.profile == "vra4":
            return {"id": name, "refid": ""}
        return {"id": name, "refid": record.id}

    def _sets(
        self,
        own: dict[str, list[Value]],
        view: RecordView,
        rendering: Rendering,
        writer: RestrictedWriter,
        depth: int,
    ) -> Iterator[str]:
        """Each <…Set>, from the values that go back as they were read, and from the crosswalk of the others."""
        indent = "\n" + "  " * depth
        for (tag, values), rows in zip(own.items(), table.SETS, strict=True):
            displays = [value for value in values if value.form is Form.DISPLAY]
            notes = [value for value in values if value.field is Field.NOTE]
            display_element = _display_or_notes("display", displays, writer)
            notes_element = _display_or_notes("notes", notes, writer)
            rendering.carry_whole(*displays, *notes)
            indexed = (
                value for value in values if value.form is not Form.DISPLAY and value.field is not Field.NOTE
            )
            items = [self._item(tag, value, rendering, writer) for value in indexed]
            if view.record.values:
                for each in rows.children:
                    if each.path != "display":
                        items.append(rendering.markup((each,), view, depth + 1).lstrip())
                    elif not displays:
                        display_element = rendering.markup((each,), view).lstrip()
            if not any(items):
                if not (display_element or notes_element):
                    continue
                # The schema wants an indexed element even where there is only a display.
                empty = {"inscription": "<text/>", "subject": "<term/>"}.get(tag, "")
                items = [f"<{tag}>{empty}</{tag}>"]
            content = "".join(
                f"{indent}  {part}" for part in (display_element, notes_element, *items) if part
            )
            yield f"{indent}<{tag}Set>{content}{indent}</{tag}Set>"

    def _item(self, tag: str, value: Value, rendering: Rendering, writer: RestrictedWriter) -> str:
        if tag == "relation":
            return self._relation(value, rendering, writer)
        rendering.carry_whole(value)
        return writer.element(tag, value)

    def _relation(self, value: Value, rendering: Rendering, writer: RestrictedWriter) -> str:
        pointer = self._pointer(value)
        if not (pointer or value.text):
            return ""
        rendering.carry_whole(value)
        if value.type:
            nearest = relation(value.type).vra
            if relation(nearest).name != relation(value.type).name:
                writer.refused.add(f"relation type “{value.type}”")
            value = replace(value, type=nearest)
        return writer.element("relation", value, pointer.items())

    def _pointer(self, value: Value) -> dict[str, str]:
        """`relids` may name only records of this document."""
        target, scope = value.attribute("target"), value.attribute("target_source")
        if target in self._ids and not scope:
            return {"relids": xml_id(target)}
        if value.attribute("refid") or not target:
            return {}
        return {"refid": target, "source": scope}


def _take_as_attribute(value: Value, named: dict[str, str]) -> bool:
    """Make a value one of its record's attributes, if that one is still free."""
    key = value.element.lower()
    if key == "record attribute":
        key = value.type
    if named.get(key, "") not in ("", value.text):
        return False
    named.update({key: value.text}, **dict(value.attributes))
    return True


def _display_or_notes(tag: str, values: list[Value], writer: RestrictedWriter) -> str:
    if not values:
        return ""
    named = own_attributes(values[0]) | dict(values[0].attributes)
    return writer.markup(VraNode(tag, "; ".join(value.text for value in values), named))
