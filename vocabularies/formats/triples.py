"""A scheme as SKOS triples, in N-Triples syntax."""

from collections.abc import Iterator

from ...ontology.rdf.terms import DCTERMS, OWL, RDF, SKOS, XSD, literal, segment
from ..hierarchy import Hierarchy, is_top
from ..model import Concept, Scheme, resolve
from .terms import GEO


class SkosWriter:
    """Writes each resource's own statements, with narrower and top-concept links completed."""

    def __init__(self, scheme: Scheme, base: str) -> None:
        self.scheme, self.base = scheme, base
        self.hierarchy = Hierarchy(scheme)
        self.term = f"<{scheme.uri or base + scheme.path}>"
        own = f"{base}{scheme.path}/"
        self.terms = {c.id: f"<{c.uri or own + segment(c.id)}>" for c in scheme.concepts + scheme.collections}

    def everything(self) -> Iterator[str]:
        """The whole scheme, a resource at a time."""
        yield lines(self.term, self.about_scheme())
        for concept in self.scheme.concepts:
            yield lines(self.terms[concept.id], self.about_concept(concept))
        for collection in self.scheme.collections:
            yield lines(self.terms[collection.id], self.about_collection(collection))
            yield self.member_list(collection)

    def about_scheme(self) -> list[str]:
        """Predicates and objects, like the two methods that follow."""
        scheme = self.scheme
        said = [f"{RDF.type} {SKOS.ConceptScheme}"]
        for title in scheme.titles or (scheme.title_in(""),):
            said.append(f"{SKOS.prefLabel} {literal(title.text, title.lang)}")
        said += (f"{DCTERMS.description} {literal(t.text, t.lang)}" for t in scheme.descriptions)
        said += (f"{SKOS.hasTopConcept} {self.terms[c.id]}" for c in self.hierarchy.tops())
        return said + [f"{s.predicate} {s.value}" for s in scheme.other]

    def about_concept(self, concept: Concept) -> list[str]:
        terms = self.terms
        said = [f"{RDF.type} {SKOS.Concept}", *self._shared(concept)]
        if is_top(concept):
            said.append(f"{SKOS.topConceptOf} {self.term}")
        for predicate, others in (
            (SKOS.broader, concept.broader),
            (SKOS.narrower, self.hierarchy.narrower.get(concept.id, ())),
            (SKOS.related, concept.related),
            (DCTERMS.isReplacedBy, concept.replaced_by),
        ):
            for other in others:
                said.append(f"{predicate} {terms[other]}")
        return said

    def about_collection(self, collection: Concept) -> list[str]:
        said = [f"{RDF.type} {SKOS.Collection}", *self._shared(collection)]
        said += (f"{SKOS.member} {self.terms[member]}" for member in collection.members)
        if collection.ordered and collection.members:
            said += f"{RDF.type} {SKOS.OrderedCollection}", f"{SKOS.memberList} {self._cell(collection, 0)}"
        return said

    def member_list(self, collection: Concept) -> str:
        """An ordered collection's RDF list, whose cells are fragments of its address here."""
        members = collection.members if collection.ordered else ()
        cells = [*(self._cell(collection, position) for position in range(len(members))), RDF.nil]
        return "".join(
            lines(cell, [f"{RDF.first} {self.terms[member]}", f"{RDF.rest} {following}"])
            for member, cell, following in zip(members, cells, cells[1:], strict=False)
        )

    def _cell(self, collection: Concept, position: int) -> str:
        return f"<{self.base}{self.scheme.path_of(collection.id)}#member-{position + 1}>"

    def _shared(self, concept: Concept) -> list[str]:
        said = [f"{SKOS.inScheme} {self.term}"]
        for predicate, texts in (
            (SKOS.prefLabel, concept.preferred),
            (SKOS.altLabel, concept.alternative),
            (SKOS.hiddenLabel, concept.hidden),
        ):
            for text in texts:
                said.append(f"{predicate} {literal(text.text, text.lang)}")
        for note in concept.notes:
            said.append(f"{SKOS[note.kind]} {literal(note.text, note.lang)}")
        for link in concept.links:
            predicate = DCTERMS.isReplacedBy if link.kind == "isReplacedBy" else SKOS[link.kind]
            said.append(f"{predicate} <{resolve(link.target, self.base)}>")
        for notation in concept.notations:
            plain = literal(notation)
            if not any(s.predicate == SKOS.notation and s.value.startswith(plain) for s in concept.other):
                said.append(f"{SKOS.notation} {plain}")
        for name, number in (("lat", concept.latitude), ("long", concept.longitude)):
            if number:
                said.append(f'<{GEO}{name}> "{number}"^^{XSD.decimal}')
        if concept.deprecated:
            said.append(f'{OWL.deprecated} "true"^^{XSD.boolean}')
        for statement in concept.other:
            said.append(f"{statement.predicate} {statement.value}")
        return said


def lines(subject: str, said: list[str]) -> str:
    """Statements about one subject as N-Triples, each once."""
    return f"{subject} " + f" .\n{subject} ".join(dict.fromkeys(said)) + " .\n"
