"""A scheme as a file gave it, with the rows and columns at which findings about it are placed."""

from collections.abc import Callable
from dataclasses import dataclass, field

from ...ontology.findings import Finding, Severity
from ..model import Concept, Scheme


@dataclass
class SchemeFile:
    """A scheme from one file or sheet, and the findings about it so far."""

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
        origin, row, record = self, None, ""
        if concept:
            origin, concept = self._origin(concept)
            row, record = origin.row_of(concept), concept.uri or concept.id
        column = origin.columns.get((kind, lang)) or origin.columns.get((kind, "")) or kind
        return Finding(severity, cause, message, origin.file, origin.sheet, row, column, record, value)

    def _origin(self, concept: Concept) -> tuple["SchemeFile", Concept]:
        """The file that gave a concept, and the concept as it stands there."""
        return self, concept


@dataclass
class MergedSchemeFile(SchemeFile):
    """A scheme put together from several files. A finding is placed in the file that gave its concept."""

    origins: dict[str, tuple[SchemeFile, Concept]] = field(default_factory=dict)

    def _origin(self, concept: Concept) -> tuple[SchemeFile, Concept]:
        return self.origins.get(concept.id, (self, concept))
