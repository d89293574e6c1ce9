"""Match records' terms with SKOS concepts, and write the documents of every scheme."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from urllib.parse import unquote

from msgspec.structs import replace

from ...ontology.document import Document, Ref
from ...ontology.labels import fold
from ...ontology.rdf.terms import CRM, LA, RDF, RDFS, SKOS, literal, segment
from ...ontology.record import Term
from ...store.lookup.writer import write_lookup
from ...vocabularies.formats.triples import SkosWriter, lines
from ...vocabularies.model import (
    Concept,
    ConceptLink,
    Scheme,
    TaggedText,
    hashed_id,
    is_absolute,
    resolve,
    term_id,
)
from ...vocabularies.thesaurus import ConceptMatch, Thesaurus
from ..crm.builder import language_tag, outside

_CLOSED = ("classification", "geography")
_CLASSES = {
    "material": CRM.E57_Material,
    "language": CRM.E56_Language,
    "unit": CRM.E58_Measurement_Unit,
    "geography": CRM.E53_Place,
    "waand-region": CRM.E53_Place,
}


def local_scheme(field: str) -> str:
    """The scheme that holds a field's unmatched terms. A controlled list takes none in."""
    return f"local-{field}" if field in _CLOSED else field


class Concepts:
    def __init__(self, thesaurus: Thesaurus, base: str) -> None:
        self.thesaurus = thesaurus
        self.base = base
        self._matches: dict[Term, list[ConceptMatch]] = {}
        self._refs: dict[Term, Ref] = {}

    def ref(self, term: Term) -> Ref:
        """The concept that a term matches, or else its local concept."""
        ref = self._refs.get(term)
        if ref is None:
            match = self.match(term)
            if match:
                ref = self._ref(*match)
            else:
                path = self.local_path(term)
                ref = Ref(f"<{self.base}{path}>", path, term.label)
            self._refs[term] = ref
        return ref

    def match(self, term: Term) -> ConceptMatch | None:
        found = self._found(term)
        return found[0] if len(found) == 1 else None

    def known(self, term: Term) -> bool:
        return self.match(term) is not None

    def local_path(self, term: Term) -> str:
        """The path that a term has while it matches nothing."""
        return f"vocab/{segment(local_scheme(term.scheme))}/{self.local_id(term)}"

    def local_id(self, term: Term) -> str:
        name, wanted = local_scheme(term.scheme), term_id(term.label)
        if name not in self.thesaurus.schemes or not self._is_listed(name, wanted):
            return wanted
        match = self.match(term)
        if match and (match.scheme.name, match.concept.id) == (name, wanted):
            return wanted
        return hashed_id(term.label, fold(term.label))

    def findings(self, term: Term) -> list[tuple[str, str]]:
        """The cause and message of each thing to tell the cataloguer about a term."""
        found = self._found(term)
        if len(found) > 1:
            choices = " or ".join(map(self._describe, found[:5]))
            if len(found) > 5:
                choices += " or others"
            advice = "Use a label that only one of them has; until then it is kept as a local term."
            return [("ambiguous term", f"“{term.label}” could mean {choices}. {advice}")]
        if found and found[0].concept.deprecated:
            return [("deprecated term", f"{self._describe(found[0])} is deprecated. Choose another term.")]
        return []

    def ancestors(self, ref: Ref) -> tuple[Ref, ...]:
        """Every broader concept, nearest first."""
        match = self._listed(ref)
        if not match:
            return ()
        hierarchy = self.thesaurus.hierarchy(match.scheme.name)
        above = hierarchy.ancestors(match.concept.id)
        return tuple(self._ref(match.scheme, hierarchy.concepts[node]) for node in above)

    def labels(self, ref: Ref) -> tuple[str, ...]:
        """A concept's labels of every kind and language."""
        match = self._listed(ref)
        texts = match.concept.all_labels() if match else ()
        return tuple(dict.fromkeys((ref.label, *(text.text for text in texts))))

    def schemes(self, terms: Iterable[Term]) -> list[Scheme]:
        """Every scheme as it is published: with the local concepts and the matches that these terms bring."""
        spellings: defaultdict[str, defaultdict[str, list[Term]]] = defaultdict(lambda: defaultdict(list))
        for term in set(terms):
            match = self.match(term)
            if not match:
                spellings[local_scheme(term.scheme)][self.local_id(term)].append(term)
            elif term.links:
                spellings[match.scheme.name][match.concept.id].append(term)
        listed = self.thesaurus.schemes
        names = sorted({*listed, *spellings})
        return [_with_terms(listed.get(name) or _new_scheme(name), spellings[name]) for name in names]

    def documents(self, terms: Iterable[Term]) -> Iterator[Document]:
        """The document of every scheme, concept and collection."""
        terms = set(terms)
        uses: defaultdict[str, defaultdict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
        for term in terms:
            match = self.match(term)
            if match:
                uses[match.scheme.name][match.concept.id].add(term.scheme)
        for scheme in self.schemes(terms):
            fields = self.thesaurus.fields(scheme.name) or (scheme.name.removeprefix("local-"),)
            field = fields[0] if len(fields) == 1 else ""
            yield from _documents(SkosWriter(scheme, self.base), field, uses[scheme.name])

    def write_lookup(self, folder: Path, terms: Iterable[Term], releases: Iterable[bytes] = ()) -> None:
        """Write the file that the vocabulary pages and APIs read. `releases` are as they are stored."""
        write_lookup(folder, self.schemes(terms), releases)

    def _found(self, term: Term) -> list[ConceptMatch]:
        if term not in self._matches:
            self._matches[term] = self.thesaurus.find(term)
        return self._matches[term]

    def _ref(self, scheme: Scheme, concept: Concept) -> Ref:
        return Ref(f"<{scheme.uri_of(concept, self.base)}>", scheme.path_of(concept.id), concept.label)

    def _is_listed(self, name: str, concept_id: str) -> bool:
        hierarchy = self.thesaurus.hierarchy(name)
        return concept_id in hierarchy.concepts or any(
            c.id == concept_id for c in hierarchy.scheme.collections
        )

    def _listed(self, ref: Ref) -> ConceptMatch | None:
        _, name, concept_id = map(unquote, ref.path.split("/"))
        if name not in self.thesaurus.schemes:
            return None
        hierarchy = self.thesaurus.hierarchy(name)
        concept = hierarchy.concepts.get(concept_id)
        return ConceptMatch(hierarchy.scheme, concept) if concept else None

    def _describe(self, match: ConceptMatch) -> str:
        scheme, concept = match
        parents = [self.thesaurus.hierarchy(scheme.name).concepts[node].label for node in concept.broader]
        under = f", under {parents[0]}" if parents else ""
        return f"“{concept.label}” ({scheme.name}/{concept.id}{under})"


def _new_scheme(name: str) -> Scheme:
    title = name.replace("-", " ").capitalize()
    about = "Terms as they are used in this catalogue's records."
    return Scheme(name, titles=(TaggedText(title, "en"),), descriptions=(TaggedText(about, "en"),))


def _with_terms(scheme: Scheme, spellings: Mapping[str, list[Term]]) -> Scheme:
    if not spellings:
        return scheme
    concepts = {concept.id: concept for concept in scheme.concepts}
    for concept_id, terms in spellings.items():
        concept = concepts.get(concept_id) or _local_concept(concept_id, terms)
        taken = {concept.uri, *(link.target for link in concept.links)}
        links = (outside(uri) for term in terms for uri in term.links)
        cited = (link[1:-1] for link in links if link)
        added = {ConceptLink("exactMatch", uri) for uri in cited if uri not in taken}
        concepts[concept_id] = replace(concept, links=tuple(sorted({*concept.links, *added})))
    return replace(scheme, concepts=tuple(concepts[key] for key in sorted(concepts)))


def _local_concept(concept_id: str, terms: list[Term]) -> Concept:
    """In each language the preferred spelling is the one with accents, not in capitals, and last in order."""
    texts = {TaggedText(" ".join(term.label.split()), language_tag(term.lang).lower()) for term in terms}
    ranked = sorted(
        texts, key=lambda t: (t.text[-1:] != ".", not t.text.isascii(), not t.text.isupper(), t.text)
    )
    preferred = set({text.lang: text for text in ranked}.values())
    return Concept(concept_id, preferred=tuple(sorted(preferred)), hidden=tuple(sorted(texts - preferred)))


def _documents(writer: SkosWriter, field: str, uses: Mapping[str, set[str]]) -> Iterator[Document]:
    scheme = writer.scheme
    said = [*writer.about_scheme(), f"{RDFS.label} {literal(scheme.title)}"]
    yield Document(scheme.path, "scheme", scheme.title, _labelled(writer.term, said), scheme.uri)
    folder = scheme.path + "/"
    for concept in scheme.concepts:
        label = concept.label
        said = writer.about_concept(concept)
        classes = _classes(field, uses.get(concept.id, ()))
        said += _as_crm(writer, concept, classes)
        said.append(f"{RDFS.label} {literal(label)}")
        triples = _labelled(writer.terms[concept.id], said)
        # Linked Art gives each reference a type, and says only what the graph says.
        for uri in filter(is_absolute, concept.targets("exactMatch")):
            if uri != concept.uri:
                triples += lines(f"<{uri}>", [f"{RDF.type} {name}" for name in classes])
        yield Document(folder + segment(concept.id), "concept", label, triples, concept.uri)
    for group in scheme.collections:
        said = [*writer.about_collection(group), f"{RDFS.label} {literal(group.label)}"]
        triples = _labelled(writer.terms[group.id], said) + writer.member_list(group)
        yield Document(folder + segment(group.id), "concept", group.label, triples, group.uri)


def _labelled(subject: str, said: list[str]) -> str:
    """The statements as triples, with the last as the only `rdfs:label`, so that queries give one row."""
    return lines(subject, [part for part in said if not part.startswith(RDFS.label)] + said[-1:])


def _classes(field: str, uses: Iterable[str]) -> list[str]:
    """Those that the scheme's field and the concept's uses call for."""
    return sorted({_CLASSES.get(use, CRM.E55_Type) for use in (field, *uses) if use} or {CRM.E55_Type})


def _as_crm(writer: SkosWriter, concept: Concept, classes: list[str]) -> list[str]:
    """What CRM and Linked Art clients need beside the SKOS."""
    said = [f"{RDF.type} {name}" for name in classes]
    if concept.broader:
        said += (
            f"{SKOS.broaderTransitive} {writer.terms[c]}" for c in writer.hierarchy.ancestors(concept.id)
        )
    if CRM.E53_Place in classes:
        said += (f"{CRM.P89_falls_within} {writer.terms[parent]}" for parent in concept.broader)
    if concept.links:
        said += (f"{LA.equivalent} <{resolve(uri, writer.base)}>" for uri in concept.targets("exactMatch"))
    return said
