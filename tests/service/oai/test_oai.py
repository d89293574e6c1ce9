"""OAI-PMH: every response against the schema, and Sickle against a real server."""

from itertools import count
from types import SimpleNamespace

import pytest
from catalogues import BASE, catalogue_of, load_rows, serving
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from lxml import etree
from schemas import SCHEMAS, XS, schema
from sickle import Sickle

import artlod
from artlod.crosswalks import XmlFormat, formats
from artlod.service.context import close
from artlod.service.oai import verbs
from artlod.store import ledger

OAI = {"o": "http://www.openarchives.org/OAI/2.0/", "dc": "http://purl.org/dc/elements/1.1/"}
IDS = ["1", "2", "3", "4", "a b/ü#%"]
ROWS = [
    {"Record ID": id, "Title": f"Work <{id}>", "Collection": "Café prints" if id in "12" else "Drawings"}
    | {"Image URL": "https://example.org/a.jpg", "Subject": "zebras", "Storage": "Vault 9"}
    for id in IDS
]


class Repository:
    def __init__(self, catalogue, shared):
        self.catalogue, self._shared = catalogue, shared
        self.app = artlod.create_app(catalogue.path)

    def ask(self, query="", **arguments):
        response = self.app.test_client().get("/oai", query_string=query or arguments)
        assert (response.status_code, response.mimetype) == (200, "text/xml")
        root = etree.fromstring(response.data)
        checked = etree.fromstring(response.data)
        for metadata in checked.xpath("//o:metadata[not(*[local-name() = 'dc'])]", namespaces=OAI):
            metadata.getparent().remove(metadata)
        schema(self._shared, "oai", "dc").assertValid(checked)
        return root

    def headers(self, **arguments):
        root = self.ask(verb="ListIdentifiers", metadataPrefix="oai_dc", **arguments)
        found = root.iterfind(".//o:header", OAI)
        return {each[0].text.removeprefix(BASE): (each[1].text[:10], each.get("status")) for each in found}


def found(root, path):
    return root.xpath(f"//{path}", namespaces=OAI, smart_strings=False)


@pytest.fixture(scope="module")
def repository(tmp_path_factory, shared):
    made = Repository(catalogue_of(tmp_path_factory.mktemp("oai"), ROWS), shared)
    yield made
    close(made.app)


@pytest.fixture
def changing(tmp_path, shared, monkeypatch):
    """Each version is made on a later day than the last."""
    days = count(1)
    keep = ledger.keep

    def keep_on_the_next_day(built, database, snapshot, previous):
        dated = SimpleNamespace(created=f"2020-01-{next(days):02}T12:00:00Z", settings=snapshot.settings)
        keep(built, database, dated, previous)

    monkeypatch.setattr(ledger, "keep", keep_on_the_next_day)
    made = Repository(catalogue_of(tmp_path, ROWS), shared)
    yield made
    close(made.app)


def test_identify(repository):
    root = repository.ask(verb="Identify")
    assert found(root, "o:baseURL/text()") == [f"{BASE}oai"]
    assert found(root, "o:deletedRecord/text()") == ["persistent"]
    posted = repository.app.test_client().post("/oai", data={"verb": "Identify"})
    assert found(etree.fromstring(posted.data), "o:protocolVersion/text()") == ["2.0"]


def test_every_xml_format_is_a_prefix(repository, shared):
    listed = repository.ask(verb="ListMetadataFormats", identifier=f"{BASE}object/1")
    namespaces = {each[0].text: each[2].text for each in found(listed, "o:metadataFormat")}
    assert set(namespaces) == {
        "oai_dc",
        *(name for name, each in formats().items() if isinstance(each, XmlFormat)),
    }
    for prefix, namespace in namespaces.items():
        records = found(repository.ask(verb="ListRecords", metadataPrefix=prefix), "o:metadata/*")
        assert [etree.QName(record).namespace for record in records] == [namespace] * len(IDS)
        assert b"Work &lt;1&gt;" in etree.tostring(records[0]) and b"Vault" not in etree.tostring(records[0])
        if prefix in SCHEMAS and prefix != "qdc":
            schema(shared, prefix).assertValid(records[-1])


def test_our_own_schema_is_served(repository):
    (address,) = found(
        repository.ask(verb="ListMetadataFormats"), "*[o:metadataPrefix='egms']/o:schema/text()"
    )
    assert etree.fromstring(repository.app.test_client().get(address).data).tag == f"{{{XS}}}schema"


def test_each_listed_record_can_be_got(repository):
    paths = list(repository.headers())
    assert len(paths) == len(IDS)
    records = (
        repository.ask(verb="GetRecord", metadataPrefix="oai_dc", identifier=BASE + path) for path in paths
    )
    assert [found(root, "dc:title/text()") for root in records] == [[f"Work <{id}>"] for id in IDS]


def test_collections_are_sets(repository):
    sets = {each[1].text: each[0].text for each in found(repository.ask(verb="ListSets"), "o:set")}
    assert sorted(sets) == ["Café prints", "Drawings"]
    root = repository.ask(verb="ListRecords", metadataPrefix="oai_dc", set=sets["Café prints"])
    assert found(root, "dc:title/text()") == ["Work <1>", "Work <2>"]
    assert found(root, "o:setSpec/text()") == [sets["Café prints"]] * 2


LIST = "verb=ListRecords&metadataPrefix=oai_dc"


@pytest.mark.parametrize(
    ("query", "code"),
    [
        ("", "badVerb"),
        ("verb=identify", "badVerb"),
        ("verb=Identify&verb=Identify", "badVerb"),
        ("verb=Identify&version=1", "badArgument"),
        ("verb=ListRecords", "badArgument"),
        ("verb=GetRecord&metadataPrefix=oai_dc", "badArgument"),
        (f"{LIST}&metadataPrefix=oai_dc", "badArgument"),
        (f"{LIST}&resumptionToken=x", "badArgument"),
        (f"{LIST}&from=2020-02-30", "badArgument"),
        (f"{LIST}&from=2020", "badArgument"),
        (f"{LIST}&from=2020-01-01&until=2030-01-01T00:00:00Z", "badArgument"),
        (f"{LIST}&from=2021-01-01&until=2020-01-01", "badArgument"),
        (f"{LIST}&set=a b", "badArgument"),
        (f"{LIST}&set=nothing", "noRecordsMatch"),
        (f"{LIST}&until=1999-01-01", "noRecordsMatch"),
        ("verb=ListRecords&metadataPrefix=spectrum", "cannotDisseminateFormat"),
        ("verb=ListRecords&resumptionToken=junk", "badResumptionToken"),
        ("verb=ListSets&resumptionToken=<é>", "badResumptionToken"),
        (f"verb=GetRecord&metadataPrefix=oai_dc&identifier={BASE}object/9", "idDoesNotExist"),
        (f"verb=GetRecord&metadataPrefix=oai_dc&identifier={BASE}image/1", "idDoesNotExist"),
        ('verb=ListMetadataFormats&identifier=invalid"id[', "idDoesNotExist"),
    ],
)
def test_error(query, code, repository):
    root = repository.ask(query)
    assert found(root, "o:error/@code") == [code]
    assert bool(found(root, "o:request/@verb")) is (code not in ("badVerb", "badArgument"))


@settings(max_examples=60, phases=[Phase.generate])
@given(
    st.sampled_from(["GetRecord", "ListIdentifiers", "ListSets", "ListMetadataFormats"]),
    st.dictionaries(
        st.sampled_from(["identifier", "metadataPrefix", "set", "from", "resumptionToken"]),
        st.one_of(
            st.sampled_from(["oai_dc", "2020-01-01", "oai:a:b", "http://[", "a:%zz"]), st.text(max_size=12)
        ),
        max_size=3,
    ),
)
def test_any_request_gets_a_valid_answer(repository, verb, arguments):
    assert len(repository.ask(verb=verb, **arguments)) == 3


def test_without_collections_there_are_no_sets(tmp_path, shared):
    repository = Repository(catalogue_of(tmp_path, [{"Record ID": "1", "Title": "Vase"}]), shared)
    for query in ("verb=ListSets", f"{LIST}&set=x"):
        assert found(repository.ask(query), "o:error/@code") == ["noSetHierarchy"]
    close(repository.app)


def test_a_datestamp_moves_only_when_its_record_changes(changing, tmp_path):
    catalogue, first = changing.catalogue, changing.headers()
    assert set(first.values()) == {("2020-01-01", None)}
    (tmp_path / "terms.csv").write_text("id,prefLabel,broader\nz,zebras,\n")
    catalogue.vocab.load(tmp_path / "terms.csv")
    load_rows(catalogue, [ROWS[0] | {"Storage": "Vault 10"}, *reversed(ROWS[1:])], "renamed.csv")
    catalogue.rebuild()
    assert changing.headers() == first
    load_rows(catalogue, [ROWS[1] | {"Title": "Retitled"}])
    assert list(changing.headers(**{"from": "2020-01-02"})) == ["object/2"]
    assert "object/2" not in changing.headers(until="2020-01-01")


def test_a_removed_record_is_deleted_until_it_returns(changing):
    (prints,) = found(changing.ask(verb="ListSets"), "*[o:setName='Café prints']/o:setSpec/text()")
    changing.catalogue.remove("1")
    deleted = {"object/1": ("2020-01-02", "deleted")}
    assert (
        changing.headers(**{"from": "2020-01-02"})
        == changing.headers(set=prints, **{"from": "2020-01-02"})
        == deleted
    )
    root = changing.ask(verb="GetRecord", metadataPrefix="oai_dc", identifier=f"{BASE}object/1")
    assert (found(root, "o:header/@status"), found(root, "o:metadata")) == (["deleted"], [])
    changing.catalogue.rollback()
    assert changing.headers()["object/1"] == ("2020-01-03", None)


def test_a_token_survives_a_load(changing, monkeypatch):
    monkeypatch.setattr(verbs, "RECORDS_PER_PAGE", 2)
    root = changing.ask(LIST)
    assert found(root, "o:resumptionToken/@completeListSize") == ["5"]
    load_rows(changing.catalogue, [{"Record ID": id, "Title": f"New {id}"} for id in ("0", "3", "9")])
    titles = found(root, "dc:title/text()")
    while tokens := found(root, "o:resumptionToken/text()"):
        assert found(changing.ask(verb="ListSets", resumptionToken=tokens[0]), "o:error/@code") == [
            "badResumptionToken"
        ]
        root = changing.ask(verb="ListRecords", resumptionToken=tokens[0])
        titles += found(root, "dc:title/text()")
    assert titles == ["Work <1>", "Work <2>", "New 3", "Work <4>", "New 9", f"Work <{IDS[-1]}>"]
    assert found(root, "o:resumptionToken/@cursor") == ["4"]


def test_sickle_harvests_everything_and_then_the_changes(changing):
    catalogue = changing.catalogue
    load_rows(
        catalogue,
        [{"Record ID": f"n{number}", "Title": "Sketch"} for number in range(verbs.RECORDS_PER_PAGE)],
    )
    with serving("-c", catalogue.path) as address:
        sickle = Sickle(f"{address}oai")
        records = list(sickle.ListRecords(metadataPrefix="oai_dc"))
        assert len({record.header.identifier for record in records}) == verbs.RECORDS_PER_PAGE + len(IDS)
        load_rows(catalogue, [ROWS[0] | {"Title": "Retitled"}])
        catalogue.remove("2")
        changed, gone = sickle.ListRecords(metadataPrefix="oai_dc", **{"from": "2020-01-03"})
    assert (changed.metadata["title"], gone.deleted) == (["Retitled"], True)
