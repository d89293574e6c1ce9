"""Write a scheme as SKOS, in N-Triples syntax."""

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
        namespace = f"{base}{scheme.path}/"
        self.terms = {
            concept.id: f"<{concept.uri or namespace + segment(concept.id)}>"
            for concept in scheme.concepts + scheme.collections
        }

    def everything(self) -> Iterator[str]:
        """The whole scheme, a resource at a time."""
        yield lines(self.term, self.about_scheme())
        for concept in self.scheme.concepts:
            yield lines(self.terms[concept.id], self.about_concept(concept))
        for collection in self.scheme.collections:
            yield lines(self.terms[collection.id], self.about_collection(collection))
            yield self.member_list(collection)

    def about_scheme(self) -> list[str]:
        """The predicate and object of each statement, as in `about_concept` and `about_collection`."""
        scheme = self.scheme
        statements = [f"{RDF.type} {SKOS.ConceptScheme}"]
        for title in scheme.titles or (scheme.title_in(""),):
            statements.append(f"{SKOS.prefLabel} {literal(title.text, title.lang)}")
        statements += (
            f"{DCTERMS.description} {literal(text.text, text.lang)}" for text in scheme.descriptions
        )
        statements += (f"{SKOS.hasTopConcept} {self.terms[concept.id]}" for concept in self.hierarchy.tops())
        return statements + [f"{statement.predicate} {statement.value}" for statement in scheme.other]

    def about_concept(self, concept: Concept) -> list[str]:
        terms = self.terms
        statements = [f"{RDF.type} {SKOS.Concept}", *self._common_statements(concept)]
        if is_top(concept):
            statements.append(f"{SKOS.topConceptOf} {self.term}")
        for predicate, others in (
            (SKOS.broader, concept.broader),
            (SKOS.narrower, self.hierarchy.narrower.get(concept.id, ())),
            (SKOS.related, concept.related),
            (DCTERMS.isReplacedBy, concept.replaced_by),
        ):
            for other in others:
                statements.append(f"{predicate} {terms[other]}")
        return statements

    def about_collection(self, collection: Concept) -> list[str]:
        statements = [f"{RDF.type} {SKOS.Collection}", *self._common_statements(collection)]
        statements += (f"{SKOS.member} {self.terms[member]}" for member in collection.members)
        if collection.ordered and collection.members:
            statements += (
                f"{RDF.type} {SKOS.OrderedCollection}",
                f"{SKOS.memberList} {self._cell(collection, 0)}",
            )
        return statements

    def member_list(self, collection: Concept) -> str:
        """An ordered collection's RDF list, whose cells are fragments of its address here."""
        if not collection.ordered:
            return ""
        members = collection.members
        cells = [*(self._cell(collection, position) for position in range(len(members))), RDF.nil]
        return "".join(
            lines(cell, [f"{RDF.first} {self.terms[member]}", f"{RDF.rest} {following}"])
            for member, cell, following in zip(members, cells, cells[1:], strict=False)
        )

    def _cell(self, collection: Concept, position: int) -> str:
        return f"<{self.base}{self.scheme.path_of(collection.id)}#member-{position + 1}>"

    def _common_statements(self, concept: Concept) -> list[str]:
        """What concepts and collections have alike: labels, notes, links, notations and marks."""
        statements = [f"{SKOS.inScheme} {self.term}"]
        for predicate, texts in (
            (SKOS.prefLabel, concept.preferred),
            (SKOS.altLabel, concept.alternative),
            (SKOS.hiddenLabel, concept.hidden),
        ):
            for text in texts:
                statements.append(f"{predicate} {literal(text.text, text.lang)}")
        for note in concept.notes:
            statements.append(f"{SKOS[note.kind]} {literal(note.text, note.lang)}")
        for link in concept.links:
            predicate = DCTERMS.isReplacedBy if link.kind == "isReplacedBy" else SKOS[link.kind]
            statements.append(f"{predicate} <{resolve(link.target, self.base)}>")
        for notation in concept.notations:
            plain = literal(notation)
            if not any(
                statement.predicate == SKOS.notation and statement.value.startswith(plain)
                for statement in concept.other
            ):
                statements.append(f"{SKOS.notation} {plain}")
        for name, number in (("lat", concept.latitude), ("long", concept.longitude)):
            if number:
                statements.append(f'<{GEO}{name}> "{number}"^^{XSD.decimal}')
        if concept.deprecated:
            statements.append(f'{OWL.deprecated} "true"^^{XSD.boolean}')
        for statement in concept.other:
            statements.append(f"{statement.predicate} {statement.value}")
        return statements


def lines(subject: str, said: list[str]) -> str:
    """Statements about one subject as N-Triples, each once."""
    return f"{subject} " + f" .\n{subject} ".join(dict.fromkeys(said)) + " .\n"
