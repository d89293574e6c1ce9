"""Every XML format against its official schema, and MARC against pymarc."""

import io

import pymarc
import pyoxigraph
import pytest
from crossing import exported, records_of
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from lxml import etree
from schemas import WITH_SCHEMA, assert_valid, schema

from artlod.crosswalks import formats
from artlod.crosswalks.standards import egms
from artlod.loader.interpret.records import interpret
from artlod.loader.readers import input_files
from artlod.ontology.fields import Field
from artlod.ontology.findings import ArtlodError
from artlod.ontology.record import Form, Kind, Record, Value
from artlod.ontology.settings import Settings

RECORDS_PER_FILE = 12  # bench/crosswalks.py checks them all


@pytest.fixture(scope="module")
def samples(shared, root):
    found = {}
    for file in input_files(
        [root / "data", *(each for each in (shared / "samples").iterdir() if each.name != "gold")]
    ):
        try:
            found |= {(each.kind, each.id): each for each in records_of(file, RECORDS_PER_FILE) if each.id}
        except ArtlodError:
            continue  # a vocabulary, an agency file, or a sample of what cannot be read
    assert {record.profile for record in found.values()} == {
        "artstor",
        "generic",
        "iptc",
        "mile",
        "vra2",
        "vra4",
        "waand",
    }
    return list(found.values())


@pytest.mark.parametrize("name", WITH_SCHEMA)
def test_samples_are_valid(name, samples, shared):
    document, outcome = exported(name, samples)
    assert_valid(shared, name, document)
    assert outcome.written == sum(record.kind is not Kind.AGENT for record in samples) > 300


def test_lido_is_also_valid_as_1_1(samples, shared):
    assert_valid(shared, "lido-1.1", exported("lido", samples)[0])


def test_edm_is_rdf_with_an_aggregation_for_each_object(samples):
    document, outcome = exported("edm", samples)
    triples = list(pyoxigraph.parse(document, pyoxigraph.RdfFormat.RDF_XML, base_iri="http://example.org/"))
    objects = {t.subject for t in triples if str(t.object).endswith("/ProvidedCHO>")}
    assert {t.object for t in triples if t.predicate.value.endswith("/aggregatedCHO")} == objects
    assert len(objects) == outcome.written


def test_egms_fits_the_schema_that_is_served_for_it(samples):
    own = etree.XMLSchema(etree.fromstring(egms.schema().encode()))
    for record in etree.fromstring(exported("egms", samples)[0]):
        own.assertValid(record)


def words(record):
    return [(field.tag, field.indicators, word) for field in record for word in field.value().split()]


def test_pymarc_reads_both_forms_alike(samples):
    document, outcome = exported("marc", samples)
    from_xml = pymarc.parse_xml_to_array(io.BytesIO(document), strict=True)
    from_binary = list(pymarc.MARCReader(exported("marc", samples, ".mrc")[0]))
    assert len(from_xml) == len(from_binary) == outcome.written
    for one, other in zip(from_xml, from_binary, strict=True):
        assert words(one) == words(other)
        assert [field.tag for field in one] == sorted(field.tag for field in one)


def test_every_relid_names_a_record_of_its_document(samples):
    """libxml2 does not check this part of the schema."""
    root = etree.fromstring(exported("vra4", samples[::2])[0])
    relids = {id for ids in root.xpath("//@relids") for id in ids.split()}
    assert relids
    assert relids <= set(root.xpath("//@id"))


def test_one_record_is_a_valid_document_by_itself(samples, shared):
    work = next(record for record in samples if record.kind is Kind.WORK)
    for name in ("dc", "lom"):
        schema(shared, name).assertValid(etree.fromstring(exported(name, [work])[0]))


AWKWARD = [
    "<b>&amp;]]>",
    "\"'",
    "a\x00\x0b\ufffe",
    "a\r\nb",
    "1850",
    "-345",
    "c. 30,000 BCE",
    "3 x 4",
    "after Titian",
    "http://a/%zz [b]#c#d",
    "partOf",
    "en US",
    "_x0041_",
]
TEXT = st.one_of(st.sampled_from(AWKWARD), st.text(max_size=8))
KEYS = st.sampled_from(
    [
        "role",
        "vocab",
        "refid",
        "href",
        "earliest",
        "born",
        "target",
        "unit",
        "dataDate",
        "within",
        "author",
        "name.type",
        "role.lang",
    ]
)
VALUES = st.builds(
    Value,
    field=st.sampled_from(Field),
    text=TEXT,
    type=st.one_of(st.just(""), TEXT),
    form=st.sampled_from(Form),
    lang=TEXT,
    attributes=st.lists(st.tuples(KEYS, TEXT), max_size=3).map(tuple),
    element=st.sampled_from(
        ["", "Agent", "Date", "Inscription", "Location", "Relation", "Href", "Title Display"]
    ),
)
RECORDS = st.builds(
    Record,
    kind=st.sampled_from([Kind.WORK, Kind.IMAGE, Kind.COLLECTION]),
    id=TEXT.filter(bool),
    profile=st.sampled_from(["generic", "vra4"]),
    values=st.lists(VALUES, max_size=12).map(tuple),
)


@settings(max_examples=25, phases=[Phase.generate])
@given(RECORDS)
def test_any_text_in_any_field_stays_valid(shared, record):
    records = [interpret(record, Settings())[0]]
    for name in formats():
        document = exported(name, records, ".mrc" if name == "marc" else "")[0]
        if name in WITH_SCHEMA:
            assert_valid(shared, name, document)
