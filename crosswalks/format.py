"""The base class of export formats, and the writer that all XML formats share."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import BinaryIO

from ..ontology.record import Kind, Record
from .markup import DECLARATION, XSI, attribute, attributes
from .outcome import Outcome
from .record_view import Context, RecordView
from .rows import CrosswalkRow, Rendering

CATALOGUED = frozenset({Kind.WORK, Kind.COLLECTION, Kind.IMAGE})


@dataclass(frozen=True, kw_only=True)
class Format(ABC):
    name: str
    title: str
    media_type: str
    suffix: str
    kinds: frozenset[Kind] = CATALOGUED  # of the records that it can describe
    rows: tuple[CrosswalkRow, ...] = ()

    @abstractmethod
    def write(
        self, records: Iterable[Record], out: BinaryIO, context: Context, outcome: Outcome, suffix: str
    ) -> None: ...


@dataclass(frozen=True, kw_only=True)
class XmlFormat(Format):
    media_type: str = "application/xml"
    suffix: str = ".xml"
    namespaces: Mapping[str, str]  # by prefix; the first is that of the root
    schema: str  # its address, relative to the catalogue's if we serve it
    root: str  # the element of one record
    wrapper: str = ""  # the schema's element for many. The root itself, if that holds many
    located: bool = True  # whether the root may name its schema; RDF/XML's may not

    @property
    def namespace(self) -> str:
        return next(iter(self.namespaces.values()))

    def schema_address(self, context: Context) -> str:
        if "://" in self.schema:
            return self.schema
        return context.settings.base_uri + self.schema

    def element(self, record: Record, context: Context, outcome: Outcome | None = None) -> str:
        """One record as an element that can stand in any document."""
        return self.rooted("".join(self.contents([record], context, outcome or Outcome(self.title))), context)

    def rooted(self, content: str, context: Context) -> str:
        return f"<{self.root}{self._declarations(context)}>{content}\n</{self.root}>"

    def contents(self, records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[str]:
        """What stands in the root of each record, or in the one root of all."""
        return (self.content(record, context, outcome) for record in records)

    def content(self, record: Record, context: Context, outcome: Outcome) -> str:
        rendering = Rendering()
        markup = rendering.markup(self.rows, RecordView(record, context))
        outcome.add(record, rendering.carried, rendering.lacking)
        return markup

    def write(
        self, records: Iterable[Record], out: BinaryIO, context: Context, outcome: Outcome, suffix: str
    ) -> None:
        for part in chain((DECLARATION,), self.parts(iter(records), context, outcome)):
            out.write(part.encode())

    def parts(self, records: Iterator[Record], context: Context, outcome: Outcome) -> Iterator[str]:
        """The whole document after the XML declaration, piece by piece."""
        if self.wrapper:
            yield f"<{self.wrapper}{self._declarations(context)}>"
            for content in self.contents(records, context, outcome):
                if self.root == self.wrapper:
                    yield content
                else:
                    yield f"\n<{self.root}>{content}\n</{self.root}>"
            yield f"\n</{self.wrapper}>\n"
            return
        head = list(islice(records, 2))
        elements = (self.element(record, context, outcome) + "\n" for record in chain(head, records))
        if len(head) == 1:
            yield from elements
        else:
            # The schema knows only single records, so several get a wrapper that belongs to no standard.
            yield "<records>\n"
            yield from elements
            yield "</records>\n"

    def _declarations(self, context: Context) -> str:
        if not self.located:
            return self._prefixes
        return self._prefixes + attribute(
            "xsi:schemaLocation", f"{self.namespace} {self.schema_address(context)}"
        )

    @cached_property
    def _prefixes(self) -> str:
        namespaces = {**self.namespaces, "xsi": XSI}
        return attributes((f"xmlns:{prefix}".rstrip(":"), uri) for prefix, uri in namespaces.items())
