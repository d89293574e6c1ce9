"""One row of a standard's field table."""

from dataclasses import dataclass

from ..fields import Field
from ..record import Form, Kind


@dataclass(frozen=True)
class Element:
    """Where an element of a standard goes in a record. Its rules are in the standard's shapes."""

    name: str
    field: Field | None  # None: the id of the record, or of its image
    type: str = ""
    number: str = ""
    group: str = ""
    aliases: tuple[str, ...] = ()
    on_image: bool = False  # describes the image nested in the record
    qualifies: str = ""  # name of the element to whose values this one adds an attribute, pair by pair
    attribute: str = ""  # name of that attribute
    form: Form = Form.TEXT
    listed: bool = False  # one cell may list several values
    scheme: str = ""  # the controlled vocabulary that its values come from
    private: bool = False
    displayed: bool = True
    indexed: bool = True


@dataclass(frozen=True)
class Standard:
    profile: str
    title: str
    elements: tuple[Element, ...]
    kind: Kind = Kind.WORK  # what a row describes
