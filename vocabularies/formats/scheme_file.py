"""A scheme as a file gave it, with the places of its concepts in that file."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ...ontology.findings import Finding, Severity
from ..model import Concept, Scheme


@dataclass
class SchemeFile:
    scheme: Scheme
    file: str = ""
    sheet: str = ""
    row_of: Callable[[Concept], int | None] = lambda concept: None
    tops: frozenset[str] | None = None  # those that the file calls top concepts; None if it has no way to
    minted: frozenset[str] = frozenset()  # ids that the file did not give
    columns: dict[tuple[str, str], str] = field(default_factory=dict)  # by kind of fact and language
    findings: list[Finding] = field(default_factory=list)

    def finding(
        self,
        severity: Severity,
        cause: str,
        message: str,
        concept: Concept | None = None,
        kind: str = "",
        value: str = "",
        lang: str = "",
    ) -> Finding:
        """A finding at a concept's row. Its column is the file's own heading, or else the SKOS property."""
        source, concept = self._place(concept)
        row, record = (source.row_of(concept), concept.uri or concept.id) if concept else (None, "")
        column = source.columns.get((kind, lang)) or source.columns.get((kind, "")) or kind
        return Finding(severity, cause, message, source.file, source.sheet, row, column, record, value)

    def _place(self, concept: Concept | None) -> tuple["SchemeFile", Concept | None]:
        return self, concept


@dataclass
class Gathered(SchemeFile):
    """A scheme put together from sources. A finding is placed in the source that gave its concept."""

    origins: dict[str, tuple[SchemeFile, Concept]] = field(default_factory=dict)

    def _place(self, concept: Concept | None) -> tuple[SchemeFile, Concept | None]:
        return self.origins.get(concept.id, (self, concept)) if concept else (self, None)
