"""Search conditions: the tree that the search box, the facets and CQL are all turned into."""

from dataclasses import dataclass

from tantivy import Query

from ..index import Link, SearchField


@dataclass(frozen=True)
class Words:
    """These words in a row, whatever their case and accents. A final `*` stands for any ending."""

    text: str
    fields: tuple[SearchField, ...] = ()  # none: all of them
    expand: bool = True  # also in the plural or singular, and among the labels of what a record points to


@dataclass(frozen=True)
class Whole:
    """A value that is this text and no more. Outside `WHOLE` and rights, the words in a row."""

    field: SearchField
    text: str


@dataclass(frozen=True)
class Linked:
    link: Link
    path: str
    narrower: bool = True  # or to a concept or place below it


@dataclass(frozen=True)
class MadeInRole:
    """Made by this maker in this role."""

    maker: str
    role: str


@dataclass(frozen=True)
class Dated:
    """Made in years that overlap these or, if `within`, lie inside them."""

    earliest: int | None = None
    latest: int | None = None
    within: bool = False


@dataclass(frozen=True)
class HasImage:
    """Shown by an image that names its file."""


@dataclass(frozen=True)
class Kinds:
    kinds: tuple[str, ...]  # of object, image, set, person, group, place and concept


@dataclass(frozen=True)
class Paths:
    paths: tuple[str, ...]


@dataclass(frozen=True)
class AllOf:
    parts: tuple["Condition", ...] = ()


@dataclass(frozen=True)
class AnyOf:
    parts: tuple["Condition", ...] = ()


@dataclass(frozen=True)
class Not:
    part: "Condition"


@dataclass(frozen=True)
class IndexQuery:
    """A condition that is already translated to a tantivy query."""

    query: Query


Condition = (
    Words | Whole | Linked | MadeInRole | Dated | HasImage | Kinds | Paths | AllOf | AnyOf | Not | IndexQuery
)
