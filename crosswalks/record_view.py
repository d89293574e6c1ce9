"""What a crosswalk reads: a record in its catalogue, and the facts that can be picked from it."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

from msgspec import Struct
from msgspec.structs import replace

from ..ontology.document import Ref
from ..ontology.fields import Field
from ..ontology.mentions import Target
from ..ontology.rdf.terms import CRM
from ..ontology.record import Kind, Record, Value
from ..ontology.settings import Settings


class RecordLookup(Protocol):
    @property
    def settings(self) -> Settings: ...
    def find(self, record_id: str) -> Record | None: ...
    def record(self, path: str) -> Record | None: ...
    def triples(self, path: str) -> str: ...
    def ref(self, mention: Target) -> Ref | None: ...


@dataclass(frozen=True)
class Context:
    """The catalogue around the records being written."""

    settings: Settings = field(default_factory=Settings)
    find: Callable[[str], Record | None] = lambda _: None  # a related record, by its id
    resolve: Callable[[Target], Record | None] | None = None  # also by the further ids that it carries
    images: Callable[[Record], Iterable[Record]] = lambda _: ()  # the image records that say they show a work

    @classmethod
    def of(cls, catalogue: RecordLookup) -> "Context":
        def resolve(target: Target) -> Record | None:
            ref = catalogue.ref(target)
            return catalogue.record(ref.path) if ref else None

        def images(work: Record) -> Iterable[Record]:
            base, nested = catalogue.settings.base_uri, {image.path for image in work.images}
            shown = catalogue.triples(work.path).split(
                f"<{base}{work.path}> {CRM.P138i_has_representation} <{base}"
            )
            paths = {rest.partition(">")[0] for rest in shown[1:]} - nested
            return filter(None, map(catalogue.record, sorted(paths)))

        return cls(catalogue.settings, catalogue.find, resolve, images)


class RecordView:
    """A record being written, with its values by field, the preferred ones first."""

    def __init__(self, record: Record, context: Context) -> None:
        self.record, self.context = record, context
        self.uri = context.settings.base_uri + record.path
        self._fields: dict[Field, list[Value]] = {}
        for value in sorted(record.values, key=lambda value: not value.preferred):
            if value.text or value.years or value.field is Field.RELATION:
                self._fields.setdefault(value.field, []).append(value)

    @cached_property
    def depictions(self) -> list[Record]:
        return [each for each in self.context.images(self.record) if each.kind is Kind.IMAGE]

    def values(self, *fields: Field) -> list[Value]:
        return [value for field in fields for value in self._fields.get(field, ())]


class Datum(Struct, frozen=True, gc=False):
    """One occurrence of a fact."""

    text: str
    values: Sequence[Value] = ()  # those that it carries
    details: Mapping[str, str] = {}
    source: RecordView | None = None  # another record, which the rows below this one describe

    def detail(self, name: str) -> str:
        return self.text if name == "text" else self.details.get(name, "")


@dataclass(frozen=True)
class Selector:
    """Something that a record may say, under the name by which the manual lists it."""

    name: str
    pick: Callable[[RecordView], Iterable[Datum]]
    says: tuple[str, ...] = ()  # the attributes of a value that its text already holds

    def __add__(self, other: "Selector") -> "Selector":
        return self._with(other, ", ", lambda source: [*self.pick(source), *other.pick(source)])

    def __or__(self, other: "Selector") -> "Selector":
        return self._with(other, ", else ", lambda source: list(self.pick(source)) or other.pick(source))

    def _with(
        self, other: "Selector", word: str, pick: Callable[[RecordView], Iterable[Datum]]
    ) -> "Selector":
        return Selector(self.name + word + other.name, pick, self.says + other.says)

    def where(self, name: str, test: Callable[[Datum], object]) -> "Selector":
        return Selector(name, lambda source: filter(test, self.pick(source)), self.says)

    def worded(self, wording: Callable[[Datum], str], *says: str) -> "Selector":
        """The same fact, with a text that takes in some of its details."""

        def pick(source: RecordView) -> Iterable[Datum]:
            return (replace(datum, text=wording(datum)) for datum in self.pick(source))

        return Selector(self.name, pick, self.says + says)

    @property
    def first(self) -> "Selector":
        return Selector(f"first {self.name}", lambda source: list(self.pick(source))[:1], self.says)

    @property
    def rest(self) -> "Selector":
        return Selector(f"further {self.name}", lambda source: list(self.pick(source))[1:], self.says)

    @property
    def joined(self) -> "Selector":
        """All its occurrences as one, for an element that cannot repeat."""

        def pick(source: RecordView) -> Iterable[Datum]:
            found = list(self.pick(source))
            if found:
                text = "; ".join(dict.fromkeys(datum.text for datum in found if datum.text))
                yield Datum(text, [value for datum in found for value in datum.values], found[0].details)

        return Selector(self.name, pick, self.says)


def selector(name: str, *says: str) -> Callable[[Callable[[RecordView], Iterable[Datum]]], Selector]:
    return lambda pick: Selector(name, pick, says)
