"""The <work>, <image> and <collection> elements of one document."""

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
from .own import Restricted, VraNode, is_unnamed, own_attributes

_OF_RECORD = ("Refid", "Href", "Record Attribute")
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
        rendering, restricted = Rendering(), Restricted()
        markup = self._record(record, rendering, restricted, 1)
        self._outcome.add(record, rendering.carried, refused=restricted.refused)
        return markup

    def _record(self, record: Record, rendering: Rendering, restricted: Restricted, depth: int) -> str:
        own: dict[str, list[Value]] = {tag: [] for tag in SETS}
        named, others = self._identity(record), []
        for value in record.values:
            if record.profile == "vra4" and value.element in _OF_RECORD and _take(value, named):
                rendering.carry_whole(value)
            elif _is_own(value, record) or value.field is Field.RELATION:
                own[_TAGS[value.element] if _is_own(value, record) else "relation"].append(value)
            elif not (value.derived and value.element in _TAGS and record.profile == "vra4"):
                others.append(value)
        dated = any(value.field in (Field.DATE, Field.EARLIEST, Field.LATEST) for value in others)
        source = RecordView(
            replace(record, values=tuple(others), years=record.years if dated else None), self._context
        )
        for address in () if "href" in named else _ADDRESS.pick(source):
            named["href"] = address.text
            rendering.carry_whole(*address.values)
        indent = "\n" + "  " * depth
        sets = "".join(self._sets(own, source, rendering, restricted, depth + 1))
        images = "".join(self._record(image, rendering, restricted, depth + 1) for image in record.images)
        start = attributes([("id", named.pop("id", ""))]) + restricted.attributes(record.kind, named)
        inside, after = ("", images) if record.kind is Kind.IMAGE else (images, "")
        return f"{indent}<{record.kind}{start}>{sets}{inside}{indent}</{record.kind}>{after}"

    def _identity(self, record: Record) -> dict[str, str]:
        """A work and its image may share an id, and two works an image, but XML ids must differ."""
        names = (xml_id(record.id, again) for again in (False, True))
        name = next((name for name in names if name not in self._names), "")
        if not name:
            return {"refid": record.id}
        self._names.add(name)
        return {"id": name, "refid": record.id if record.profile != "vra4" else ""}

    def _sets(
        self,
        own: dict[str, list[Value]],
        source: RecordView,
        rendering: Rendering,
        restricted: Restricted,
        depth: int,
    ) -> Iterator[str]:
        indent = "\n" + "  " * depth
        for (tag, values), rows in zip(own.items(), table.SETS, strict=True):
            displays = [value for value in values if value.form is Form.DISPLAY]
            notes = [value for value in values if value.field is Field.NOTE]
            words = [_words("display", displays, restricted), _words("notes", notes, restricted)]
            rendering.carry_whole(*displays, *notes)
            indexed = (
                value for value in values if value.form is not Form.DISPLAY and value.field is not Field.NOTE
            )
            items = [self._item(tag, value, rendering, restricted) for value in indexed]
            for each in rows.children if source.record.values else ():
                if each.path != "display":
                    items.append(rendering.markup((each,), source, depth + 1).lstrip())
                elif not displays:
                    words[0] = rendering.markup((each,), source).lstrip()
            if any(words) or any(items):
                # The schema wants an indexed element even where there is only a display.
                empty = {"inscription": "<text/>", "subject": "<term/>"}.get(tag, "")
                parts = filter(None, [*words, *(items if any(items) else [f"<{tag}>{empty}</{tag}>"])])
                yield f"{indent}<{tag}Set>{''.join(f'{indent}  {part}' for part in parts)}{indent}</{tag}Set>"

    def _item(self, tag: str, value: Value, rendering: Rendering, restricted: Restricted) -> str:
        pointer = self._pointer(value) if tag == "relation" else {}
        if tag == "relation" and not (pointer or value.text):
            return ""
        rendering.carry_whole(value)
        if tag == "relation" and value.type:
            nearest = relation(value.type).vra
            if relation(nearest).name != relation(value.type).name:
                restricted.refused.add(f"relation type “{value.type}”")
            value = replace(value, type=nearest)
        return restricted.element(tag, value, pointer.items())

    def _pointer(self, value: Value) -> dict[str, str]:
        """`relids` may name only records of this document."""
        target, scope = value.attribute("target"), value.attribute("target_source")
        if target in self._ids and not scope:
            return {"relids": xml_id(target)}
        if value.attribute("refid") or not target:
            return {}
        return {"refid": target, "source": scope}


def _take(value: Value, named: dict[str, str]) -> bool:
    """Make a value one of its record's attributes, if that one is still free."""
    key = value.type if value.element == "Record Attribute" else value.element.lower()
    if named.get(key, "") not in ("", value.text):
        return False
    named.update({key: value.text}, **dict(value.attributes))
    return True


def _words(tag: str, values: list[Value], restricted: Restricted) -> str:
    if not values:
        return ""
    named = own_attributes(values[0]) | dict(values[0].attributes)
    return restricted.markup(VraNode(tag, "; ".join(value.text for value in values), named))
