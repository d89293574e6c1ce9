import io

import pyoxigraph as ox
from hypothesis import given
from hypothesis import strategies as st

from artlod.ontology.rdf.formats import SYNTAXES
from artlod.ontology.rdf.reading import text_of
from artlod.ontology.rdf.terms import PREFIXES, RDF, XSD, literal
from artlod.ontology.rdf.writing import serialize, write_triples

_TRAPS = [
    " .\n",
    "\n    rdf:type ",
    '"',
    "\\",
    "<",
    ">",
    f"^^{XSD.date}",
    RDF.type,
    "\u2028",
    "\x85",
    "é",
    "a",
]
texts = st.lists(st.sampled_from(_TRAPS), max_size=5).map("".join) | st.text(max_size=8)
uris = st.builds(
    "<{}{}>".format,
    st.sampled_from(["http://example.org/", *PREFIXES.values()]),
    st.sampled_from(["", "type", "300404670", "a-b", "-a", "a.", "a.b", "a/b", "a%20b", "é", "a(b)"]),
)
literals = st.builds(literal, texts, st.sampled_from(["", "en"])) | st.builds(
    "{}^^{}".format, st.builds(literal, texts), st.sampled_from([XSD.decimal, "<http://example.org/t>"])
)


def documents(predicates):
    lines = st.builds("{} {} {} .\n".format, uris, predicates, uris | literals)
    return st.lists(lines, max_size=6).map("".join)


def parsed(text, syntax):
    return set(ox.parse(text, SYNTAXES[syntax]))


@given(documents(uris))
def test_turtle_holds_the_same_triples(triples):
    assert parsed(serialize(triples, "ttl"), "ttl") == parsed(triples, "nt")


@given(st.lists(documents(st.just(RDF.value)), max_size=3), st.sampled_from(["nt", "ttl", "jsonld"]))
def test_several_documents_are_written_as_one(texts, syntax):
    output = io.BytesIO()
    write_triples(texts, syntax, output)
    assert parsed(output.getvalue(), syntax) == parsed("".join(texts), "nt")


@given(literals)
def test_the_text_of_a_literal(term):
    [quad] = ox.parse(f"{RDF.value} {RDF.value} {term} .", SYNTAXES["nt"])
    assert text_of(term) == quad.object.value
