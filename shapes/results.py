"""SHACL validation results, the same from either engine."""

from msgspec import Struct

from ..ontology.findings import Severity


class ShaclResult(Struct, frozen=True, gc=False):
    """One SHACL result. Terms are in N-Triples syntax."""

    focus: str
    shape: str
    component: str  # such as MinCountConstraintComponent
    severity: Severity
    message: str
    value: str | None = None
    path: str | None = None  # only where the path is a single property


class Rule(Struct, frozen=True):
    """What a shape says of itself, for turning its results into findings."""

    name: str  # sh:name: the cause
    elements: tuple[str, ...]  # art:element: where in a source it looks
    path: str | None
    scheme: str  # art:suggestFrom: the scheme from which to suggest a value
    choices: tuple[str, ...]  # the literals of sh:in
