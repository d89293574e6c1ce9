"""A standard's field table, and the elements that are its rows."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from ..fields import Field
from ..record import Form, Kind, Record


@dataclass(frozen=True)
class Element:
    """Where an element of a standard goes in a record. Its rules are in the standard's shapes.

    Some names of `attribute` go to a value's own fields rather than to its `attributes`: `type`, `lang`,
    and for its `links`, `link` or an authority (`ulan`, `aat`, `tgn`, `wikidata`, `viaf`).
    """

    name: str
    field: Field | None  # None: the id of the record, or of its image (unless it `qualifies`)
    type: str = ""
    number: str = ""
    group: str = ""
    aliases: tuple[str, ...] = ()
    on_image: bool = False  # describes the image nested in the record
    qualifies: str = ""  # the element (or group) to whose values this one adds an attribute, pair by pair
    attribute: str = ""  # name of that attribute; without `qualifies`, one that repeats the value's own text
    form: Form = Form.TEXT
    listed: bool = False  # one cell may list several values
    marks: tuple[str, ...] | None = None  # what parts the values in a cell, if that is not to be detected
    optional: bool = False  # has a value, without text, wherever one of its qualifiers is filled
    scheme: str = ""  # the controlled vocabulary that its values come from
    private: bool = False
    displayed: bool = True
    indexed: bool = True

    @property
    def is_id(self) -> bool:
        return self.field is None and not self.qualifies


@dataclass(frozen=True)
class Standard:
    profile: str
    title: str
    elements: tuple[Element, ...]
    kind: Kind = Kind.WORK  # what a row describes
    finish: Callable[[Record], Record] | None = None  # regroups the values of one row
    signatures: tuple[tuple[str, ...], ...] = ()  # sets of headings, each enough to tell the standard by
    requires_ids: bool = False  # ids come from its own id elements: none is derived or borrowed
    makes_ids: bool = False  # `finish` gives a record its id, so a table needs no column of them

    @cached_property
    def _uses(self) -> Counter[str]:
        return Counter(element.name.casefold() for element in self.elements)

    def key(self, element: Element) -> str:
        """The element's name, after its number or group if the standard uses that name twice."""
        if self._uses[element.name.casefold()] > 1:
            return f"{element.number or element.group} {element.name}".strip()
        return element.name

    def qualified_by(self, qualifier: Element) -> tuple[Element, ...]:
        """The elements to whose values `qualifier` adds its attribute."""
        name = qualifier.qualifies
        if not name:
            return ()
        plain = [element for element in self.elements if not element.qualifies]
        named = [element for element in plain if name in (element.name, self.key(element), element.number)]
        near = [e for e in named if (e.group, e.on_image) == (qualifier.group, qualifier.on_image)]
        return tuple(near or named or (element for element in plain if element.group == name))
