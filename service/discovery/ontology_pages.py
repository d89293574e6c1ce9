"""The ontology and the shapes, read for their pages."""

from functools import cache
from typing import NamedTuple

import pyoxigraph as ox

from ...ontology.rdf.reading import by_subject, text_of
from ...ontology.rdf.terms import ART, CRM, OWL, PREFIXES, RDF, RDFS
from ...ontology.rdf.writing import abbreviated
from ...shapes.engines import SH, turtle

_FACTS = {
    ART.abbreviates: "Stands for",
    RDFS.subClassOf: "Subclass of",
    RDFS.subPropertyOf: "Subproperty of",
    RDFS.domain: "Domain",
    RDFS.range: "Range",
}
_CLASSES = (OWL.Class, RDFS.Class)
_INDIVIDUALS = (CRM.E55_Type, CRM.E58_Measurement_Unit)


class Definition(NamedTuple):
    name: str
    anchor: str
    label: str
    comment: str
    facts: list[tuple[str, str]]


class RuleDescription(NamedTuple):
    anchor: str
    elements: list[str]
    cause: str
    message: str
    severity: str


def definitions(triples: str) -> dict[str, list[Definition]]:
    """The terms of the ontology, by section of its page."""
    sections: dict[str, list[Definition]] = {}
    for term, said in sorted(by_subject(triples).items()):
        if section := _section(term, said):
            name, texts = abbreviated(term), dict(said)
            label, comment = (text_of(texts.get(key, '""')) for key in (RDFS.label, RDFS.comment))
            facts = [(_FACTS[link], _shown(value)) for link, value in said if link in _FACTS]
            anchor = name.removeprefix("art:").replace(":", "-")
            sections.setdefault(section, []).append(Definition(name, anchor, label, comment, facts))
    return sections


def _section(term: str, said: list[tuple[str, str]]) -> str:
    classes = {value for link, value in said if link == RDF.type}
    if OWL.Ontology in classes:
        return ""
    if ART.abbreviates in dict(said):
        return "shortcuts"
    if term.startswith(f"<{PREFIXES['art']}"):
        return "properties" if classes.isdisjoint(_CLASSES) else "classes"
    return (
        "types"
        if term.startswith(f"<{PREFIXES['aat']}") and not classes.isdisjoint(_INDIVIDUALS)
        else "outside"
    )


def _shown(term: str) -> str:
    return abbreviated(term) if term[0] == "<" else text_of(term)


@cache
def shape_triples(*names: str) -> str:
    """Shapes files as N-Triples. Their blank nodes are numbered in order, so that each server says the same."""
    numbers: dict[object, str] = {}

    def written(term: object) -> str:
        return numbers.setdefault(term, f"_:n{len(numbers)}") if isinstance(term, ox.BlankNode) else str(term)

    quads = ox.parse(turtle(*names), ox.RdfFormat.TURTLE)
    return "".join(f"{written(q.subject)} {q.predicate} {written(q.object)} .\n" for q in quads)


def rules(name: str) -> list[RuleDescription]:
    """The constraints of a shapes file, each of which has a message."""
    found = []
    for term, said in by_subject(shape_triples(name)).items():
        values = dict(said)
        if message := values.get(f"<{SH}message>"):
            elements = [text_of(value) for link, value in said if link == ART.element]
            cause = text_of(values.get(f"<{SH}name>", '""'))
            severity = _local(values.get(f"<{SH}severity>", "#Violation>")).lower()
            found.append(RuleDescription(_local(term), elements, cause, text_of(message), severity))
    return found


def _local(term: str) -> str:
    return term.rpartition("#")[2].removesuffix(">")
