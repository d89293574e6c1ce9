"""The record: what every reader yields and every writer takes.

A reader fills in what the source says, as typed. Interpretation then adds what the text means
(`makers`, `years`, `sizes`, `terms`, `places`), and can always do so again from the text alone.

These are frozen msgspec structs rather than dataclasses because a load builds, hashes and
serialises millions of them. Their field names are part of the stored format.
"""

from collections.abc import Iterator
from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from .fields import Field
from .rdf.terms import segment


class Kind(StrEnum):
    WORK = "work"
    IMAGE = "image"
    COLLECTION = "collection"
    AGENT = "agent"


_FOLDERS = {Kind.WORK: "object", Kind.IMAGE: "image", Kind.COLLECTION: "set", Kind.AGENT: "agent"}


class Form(StrEnum):
    """How much interpretation a value's text needs."""

    TEXT = "text"  # free text, which may hold several names, terms or numbers
    INDEXED = "indexed"  # exactly one name, term or number
    DISPLAY = "display"  # for reading only: indexed values of the same field stand beside it


class Attribution(StrEnum):
    """How an agent is connected with the making. Only MADE says that the agent made the work."""

    MADE = "made"
    ATTRIBUTED = "attributed"  # attributed to, probably, possibly
    FORMER = "former"  # formerly attributed to
    GROUP = "group"  # workshop, studio, circle, school, follower or pupil of
    INFLUENCE = "influence"  # after, style of, manner of, imitator of


class Years(Struct, frozen=True, omit_defaults=True, gc=False):
    """An inclusive span of years as cataloguers write them: -345 is 345 BCE, and None an open end."""

    earliest: int | None = None
    latest: int | None = None
    first_day: tuple[int, int] | None = None  # Gregorian month and day, where the text gives them
    last_day: tuple[int, int] | None = None
    approximate: bool = False


class Agent(Struct, frozen=True, omit_defaults=True, gc=False, cache_hash=True):
    """A person or organisation, as one record describes it."""

    name: str  # bare, in natural order
    group: bool = False
    nationality: str = ""
    gender: str = ""
    born: Years | None = None
    died: Years | None = None
    active: Years | None = None
    links: tuple[str, ...] = ()
    other_names: tuple[str, ...] = ()
    local_id: str = ""  # the source's own id for the agent
    source: str = ""  # name of the file in which `local_id` is unique


class Maker(Struct, frozen=True, omit_defaults=True, gc=False):
    """One agent's share in a making, in one role."""

    agent: Agent | None  # None for "Unknown" and its like
    role: str = ""
    attribution: Attribution = Attribution.MADE
    qualifier: str = ""  # the attribution's words in lower case: "workshop of", "probably"
    culture: str = ""  # what is said of an unknown maker: "Flemish"


class Size(Struct, frozen=True, omit_defaults=True, gc=False):
    """One measurement, with the value and unit that the source gives."""

    axis: str  # height, width, depth, diameter, length, weight, duration, …
    value: float
    unit: str  # mm, cm, m, in, ft, g, kg, lb, oz, s, min, …; empty if the source gives none
    part: str = ""  # what was measured: "frame", "saucer"
    cm: float | None = None  # for a length in a known unit
    main: bool = False  # describes the work itself; at most one size per axis in a record
    approximate: bool = False


class Term(Struct, frozen=True, omit_defaults=True, gc=False, cache_hash=True):
    """A word to be matched with a concept."""

    scheme: str  # classification, geography, role, work-type, material, technique, style, culture, subject, …
    label: str
    lang: str = ""
    links: tuple[str, ...] = ()


class Place(Struct, frozen=True, omit_defaults=True, gc=False):
    """A place and those around it, smallest first: ("Agrigento", "Italy")."""

    names: tuple[str, ...]
    links: tuple[str, ...] = ()


class Value(Struct, frozen=True, omit_defaults=True, gc=False, cache_hash=True):
    """One thing that the source says."""

    field: Field
    text: str
    type: str = ""
    form: Form = Form.TEXT
    lang: str = ""
    preferred: bool | None = None
    links: tuple[str, ...] = ()  # outside URIs for what the text names
    attributes: tuple[tuple[str, str], ...] = ()
    private: bool = False
    element: str = ""  # its name in the standard that it came in by

    makers: tuple[Maker, ...] = ()
    years: Years | None = None
    sizes: tuple[Size, ...] = ()
    terms: tuple[Term, ...] = ()
    places: tuple[Place, ...] = ()
    derived: bool = False  # the whole value was added by interpretation

    row: int | None = None  # as a spreadsheet program shows it, or the XML line
    column: str = ""  # the heading as the file spells it

    def attribute(self, name: str) -> str:
        """The first attribute of that name, or an empty string."""
        for key, text in self.attributes:
            if key == name:
                return text
        return ""


class Origin(Struct, frozen=True, omit_defaults=True, gc=False):
    """Where a record starts."""

    file: str = ""
    sheet: str = ""
    row: int | None = None


class Record(Struct, frozen=True, omit_defaults=True, gc=False):
    """A work, image, collection or agent. Images described along with a work are nested in it."""

    kind: Kind
    id: str  # empty if the source gives none
    profile: str
    values: tuple[Value, ...] = ()
    images: tuple["Record", ...] = ()
    origin: Origin = Origin()
    years: Years | None = None  # of the making, all date fields considered; set by interpretation

    def all(self, *fields: Field) -> Iterator[Value]:
        return (value for value in self.values if value.field in fields)

    def first(self, field: Field) -> Value | None:
        """The preferred value of a field, else its first."""
        first = None
        for value in self.values:
            if value.field == field:
                if value.preferred:
                    return value
                first = first or value
        return first

    def text(self, field: Field) -> str:
        value = self.first(field)
        return value.text if value else ""

    @property
    def path(self) -> str:
        """Where a work, image or collection is served. An agent's path comes from the register."""
        return f"{_FOLDERS[self.kind]}/{segment(self.id)}"

    @property
    def label(self) -> str:
        """What to call it: its title or name, else its type, else its id."""
        for field in (Field.TITLE, Field.NAME):
            text = self.text(field)
            if text:
                return text
        work_type = self.text(Field.WORK_TYPE) or self.text(Field.CLASSIFICATION)
        if self.kind is Kind.WORK and work_type:
            return work_type[0].upper() + work_type[1:]
        return f"{self.kind.title()} {self.id}"

    def without_private(self) -> "Record":
        values = tuple([value for value in self.values if not value.private])
        return replace(self, values=values, images=tuple(map(Record.without_private, self.images)))
