"""Read the ontology's terms and the SHACL constraints from their triples, for the pages at /ns and /shapes."""

from functools import cache
from typing import NamedTuple

import pyoxigraph as ox

from ...ontology.rdf.reading import by_subject, text_of
from ...ontology.rdf.terms import ART, CRM, OWL, PREFIXES, RDF, RDFS
from ...ontology.rdf.writing import abbreviated
from ...shapes.engines import SH, turtle

_AXIOM_NAMES = {
    ART.abbreviates: "Stands for",
    RDFS.subClassOf: "Subclass of",
    RDFS.subPropertyOf: "Subproperty of",
    RDFS.domain: "Domain",
    RDFS.range: "Range",
}
_CLASSES = (OWL.Class, RDFS.Class)
_INDIVIDUALS = (CRM.E55_Type, CRM.E58_Measurement_Unit)


class TermDefinition(NamedTuple):
    name: str
    anchor: str
    label: str
    comment: str
    axioms: list[tuple[str, str]]


class RuleDescription(NamedTuple):
    anchor: str
    elements: list[str]
    cause: str
    message: str
    severity: str


def definitions(triples: str) -> dict[str, list[TermDefinition]]:
    """The terms of the ontology, by section of its page."""
    sections: dict[str, list[TermDefinition]] = {}
    for term, pairs in sorted(by_subject(triples).items()):
        section = _section(term, pairs)
        if section:
            name, texts = abbreviated(term), dict(pairs)
            label, comment = (text_of(texts.get(key, '""')) for key in (RDFS.label, RDFS.comment))
            axioms = [
                (_AXIOM_NAMES[predicate], _shown(value))
                for predicate, value in pairs
                if predicate in _AXIOM_NAMES
            ]
            anchor = name.removeprefix("art:").replace(":", "-")
            sections.setdefault(section, []).append(TermDefinition(name, anchor, label, comment, axioms))
    return sections


def _section(term: str, pairs: list[tuple[str, str]]) -> str:
    classes = {value for predicate, value in pairs if predicate == RDF.type}
    if OWL.Ontology in classes:
        return ""
    if ART.abbreviates in dict(pairs):
        return "shortcuts"
    if term.startswith(f"<{PREFIXES['art']}"):
        if classes.intersection(_CLASSES):
            return "classes"
        return "properties"
    if term.startswith(f"<{PREFIXES['aat']}") and classes.intersection(_INDIVIDUALS):
        return "types"
    return "outside"


def _shown(term: str) -> str:
    if term.startswith("<"):
        return abbreviated(term)
    return text_of(term)


@cache
def shape_triples(*names: str) -> str:
    """Shapes files as N-Triples. Their blank nodes are numbered in order, so that each server says the same."""
    numbers: dict[object, str] = {}

    def written(term: object) -> str:
        if isinstance(term, ox.BlankNode):
            return numbers.setdefault(term, f"_:n{len(numbers)}")
        return str(term)

    quads = ox.parse(turtle(*names), ox.RdfFormat.TURTLE)
    return "".join(f"{written(q.subject)} {q.predicate} {written(q.object)} .\n" for q in quads)


def rules(name: str) -> list[RuleDescription]:
    """The constraints of a shapes file, each of which has a message."""
    found = []
    for term, pairs in by_subject(shape_triples(name)).items():
        values = dict(pairs)
        message = values.get(f"<{SH}message>")
        if message:
            elements = [text_of(value) for predicate, value in pairs if predicate == ART.element]
            cause = text_of(values.get(f"<{SH}name>", '""'))
            severity = _fragment(values.get(f"<{SH}severity>", "#Violation>")).lower()
            found.append(RuleDescription(_fragment(term), elements, cause, text_of(message), severity))
    return found


def _fragment(term: str) -> str:
    return term.rpartition("#")[2].removesuffix(">")
