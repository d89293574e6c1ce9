import pyoxigraph as ox
import pytest

from artlod.loader.linking.concepts import Concepts
from artlod.ontology.rdf.terms import PREFIXES
from artlod.ontology.record import Term
from artlod.vocabularies.model import Concept, Scheme, TaggedText
from artlod.vocabularies.thesaurus import Thesaurus

BASE = "http://example.org/"
THINGS = Scheme(
    "things",
    concepts=(
        Concept("1", preferred=(TaggedText("Kranich", "de"), TaggedText("crane", "en"))),
        Concept(
            "2",
            preferred=(TaggedText("Kran", "de"), TaggedText("crane", "en")),
            hidden=(TaggedText("crain"),),
        ),
        Concept("3", preferred=(TaggedText("hoist", "en"),), deprecated=True, replaced_by=("2",)),
    ),
)
TERMS = [
    Term("material", "Oak"),
    Term("material", "oak"),
    Term("unit", "ell"),
    Term("subject", "Île"),
    Term("style", "Odd", "no tag", ("http://o.example/a b",)),
    Term("material", "Kran"),
    Term("technique", "Kran"),
]


@pytest.fixture(scope="module")
def concepts():
    return Concepts(Thesaurus([THINGS]), BASE)


@pytest.fixture(scope="module")
def holds(concepts):
    store = ox.Store()
    store.load("".join(document.triples for document in concepts.documents(TERMS)), ox.RdfFormat.N_TRIPLES)
    return lambda pattern: bool(store.query(f"ASK {{ {pattern} }}", prefixes=dict(PREFIXES), base_iri=BASE))


@pytest.mark.parametrize(
    ("label", "path"),
    [
        ("KRANICH", "things/1"),
        ("crain", "things/2"),
        ("hoist", "things/2"),
        ("Île", "subject/ile"),
        ("Île.", "subject/ile"),
    ],
)
def test_a_term_finds_its_concept(concepts, label, path):
    assert concepts.ref(Term("subject", label)).path == f"vocab/{path}"


def test_an_ambiguous_term_is_reported_and_kept_local(concepts):
    [(cause, message)] = concepts.findings(Term("subject", "crane"))
    assert cause == "ambiguous term"
    assert "things/1" in message and "things/2" in message
    assert concepts.ref(Term("subject", "crane")).path == "vocab/subject/crane"


@pytest.mark.parametrize(
    "pattern",
    [
        "<vocab/material/oak> a skos:Concept, crm:E57_Material; skos:inScheme <vocab/material>",
        "<vocab/style/odd> skos:prefLabel 'Odd'; la:equivalent [ a crm:E55_Type ]",
        "<vocab/things/2> a crm:E55_Type, crm:E57_Material",
        "<vocab/unit/ell> a crm:E58_Measurement_Unit",
        "<vocab/language/fr> a crm:E56_Language; la:equivalent aat:300388306",
        "<vocab/geography/turkey> a crm:E53_Place; crm:P89_falls_within <vocab/geography/europe>",
        "<vocab/role/etcher> a crm:E55_Type; skos:broaderTransitive <vocab/role/artist>",
        "<vocab/role/artist> skos:narrower <vocab/role/painter>; skos:exactMatch aat:300025103",
    ],
)
def test_concepts_are_both_skos_and_crm(holds, pattern):
    assert holds(pattern)


def test_no_scheme_takes_the_shortcut_for_a_work_s_title(holds):
    assert not holds("?scheme dcterms:title ?title")


def test_the_order_of_terms_changes_nothing(concepts):
    assert list(concepts.documents(TERMS)) == list(concepts.documents(reversed(TERMS)))
