"""Every class, property, domain and range that we emit, against the official RDFS."""

from collections import defaultdict

import outside_terms
import pyoxigraph as ox
import pytest
from rdflib import RDF, RDFS, URIRef

import artlod
from artlod.ontology.rdf.terms import PREFIXES

GOVERNED = tuple(PREFIXES[prefix] for prefix in ("crm", "la", "dig", "sci"))


def faults(text):
    """Terms that no official file defines, and subjects or objects outside a property's domain or range."""
    official = outside_terms.official()
    triples = [
        (quad.subject.value, quad.predicate.value, quad.object)
        for quad in ox.parse(text, ox.RdfFormat.N_TRIPLES)
    ]
    types, above = defaultdict(set), {}
    for subject, predicate, value in triples:
        if predicate == str(RDF.type):
            types[subject].add(value.value)
    for name in {name for names in types.values() for name in names}:
        above[name] = set(map(str, official.transitive_objects(URIRef(name), RDFS.subClassOf)))
        if name.startswith(GOVERNED) and (URIRef(name), RDF.type, RDFS.Class) not in official:
            yield f"no such class: {name}"
    kinds = {
        (frozenset(types[s]), p, None if isinstance(o, ox.Literal) else frozenset(types[o.value]))
        for s, p, o in triples
        if p.startswith(GOVERNED)
    }
    for subject, predicate, value in kinds:
        if (URIRef(predicate), RDF.type, RDF.Property) not in official:
            yield f"no such property: {predicate}"
        domains, ranges = (
            {str(c) for c in official.objects(URIRef(predicate), end)} for end in (RDFS.domain, RDFS.range)
        )
        if domains and not any(domains & above[name] for name in subject):
            yield f"{predicate} said of {sorted(subject)}"
        if value is None:
            fits = str(RDFS.Literal) in ranges or not ranges
        else:  # an outside URI may be untyped
            fits = str(RDFS.Literal) not in ranges and (
                not ranges or not value or any(ranges & above[n] for n in value)
            )
        if not fits:
            yield f"{predicate} pointing to {sorted(value or ['a literal'])}"


@pytest.fixture(scope="module")
def everything(tmp_path_factory, root, shared):
    catalogue = artlod.Catalogue(tmp_path_factory.mktemp("everything") / "catalogue")
    files = [path for path in (root / "data").iterdir() if not path.name.startswith(("README", "agenc"))]
    real = [*shared.glob("samples/vra4-*"), *shared.glob("samples/iptc-*"), *shared.glob("samples/artstor-*")]
    assert catalogue.load(files, real).loaded > 500
    return catalogue


def test_the_graph_of_every_standard_obeys_the_official_rdfs(everything):
    assert sorted(faults(everything.export("nt"))) == []


def test_that_check_sees_each_kind_of_fault(shared):
    crm = PREFIXES["crm"]
    text = f"""
        <a:x> <{RDF.type}> <{crm}E21_Person> .
        <a:y> <{RDF.type}> <{crm}E22_Man-Made_Object> .
        <a:x> <{crm}P108_was_produced_by> <a:y> .
        <a:x> <{crm}P9_consists_of> <a:x> .
        <a:x> <{crm}P2_has_type> "text" .
    """
    assert len(list(faults(text))) == 5


def test_every_class_and_own_term_in_use_is_described(everything):
    ours = f'STRSTARTS(STR(?term), "{PREFIXES["art"]}")'
    governed = " || ".join(f'STRSTARTS(STR(?term), "{start}")' for start in GOVERNED)
    used = "{ SELECT DISTINCT ?term { { ?s a ?term } UNION { ?s ?term ?o } } }"
    query = f"SELECT ?term {{ {used} FILTER({ours} || {governed}) FILTER NOT EXISTS {{ ?term rdfs:label ?label }} }}"
    assert list(everything.query(query)) == []


def test_our_copy_of_the_hierarchy_is_current(root, shared):
    assert (root / "ontology" / "outside.ttl").read_text() == outside_terms.turtle()
