import json

import pytest
from catalogues import write_csv
from minimal import WAAND

from artlod import Catalogue, create_app
from artlod.loader.interpret.records import interpret
from artlod.loader.readers import ReadOptions, read
from artlod.ontology.fields import Field
from artlod.ontology.record import Record
from artlod.ontology.settings import Settings
from artlod.ontology.standards.waand import STANDARD

TEXT = "crm:P190_has_symbolic_content"
BEGIN, END = "crm:P82a_begin_of_the_begin", "crm:P82b_end_of_the_end"
WORKS = [
    {"ID": "W1", "Title": "Gamin", "Artist": "Augusta Christine Fells"},
    {"ID": "W2", "Title": "Red Canna", "Artist": "Georgia O'Keeffe (American, 1887-1986)"},
    {"ID": "W3", "Title": "The Letter", "Artist": "M. S. Cassatt", "Artist ULAN": "500012368"},
]
# Every element once, with a text that no other has where the element is free text.
FULL = WAAND | {
    "entityAuthNameID": "70007",
    "waandEnt004": "namespan",
    "waandEnt005": "1841; 1871",
    "waandEnt006": "1861; 1891",
    "entityNameAccessPoint": "othernames",
    "entityVarName": "Variantname, Rosalie",
    "waandEntityNameID": "n12345678",
    "entityNameAuthority": "LCNAF",
    "waandEnt011": "variantspan",
    "waandEnt012": "1823",
    "waandEnt013": "1843",
    "entityHistory": "Yes",
    "entityHistoryNote": "Historynote; with a semicolon",
    "entityLogoURL": "https://example.org/logourl.jpg",
    "entityLogo": "logofile.jpg",
    "entityRegion": "Europe: Western Europe",
    "entityEthnicity": "White non-Hispanic",
    "entityStyles": "Realism",
    "entityEvent": "eventsummary",
    "entityEventID": "80008",
    "entityEventType": "Major exhibition [or retrospective]",
    "entityEventName": "Eventname",
    "entityEventPlace": "Eventplace",
    "entityEventCity": "Eventcity",
    "entityEventState": "Eventstate",
    "entityEventCountry": "Eventcountry",
    "entityEventURL": "https://example.org/eventurl",
    "entityEventDate": "eventspan",
    "entityEventStart": "1853",
    "entityEventEnd": "1855",
    "entityEventNote": "eventnote",
}


@pytest.fixture(scope="module")
def catalogue(root, tmp_path_factory):
    folder = tmp_path_factory.mktemp("waand")
    catalogue = Catalogue(folder / "catalogue")
    catalogue.load(write_csv(folder / "works.csv", WORKS))
    report = catalogue.load(root / "data/waand.json", write_csv(folder / "full.csv", [FULL]))
    assert (report.loaded, report.findings) == (5, [])
    return catalogue


@pytest.fixture(scope="module")
def client(catalogue):
    return create_app(catalogue.path).test_client()


def rows(catalogue, query):
    return sorted(tuple(row.values()) for row in catalogue.query(query))


def records(path):
    return [item for item in read(path, ReadOptions()) if isinstance(item, Record)]


def test_the_table_has_the_34_elements_with_their_flags(shared):
    lines = (line.split("\t") for line in (shared / "specs/waand-entities.txt").read_text().splitlines())
    listed = [(c[1], c[2], c[9] == "Y", c[10] == "Y") for c in lines if c[1:] and c[1].startswith("waandEnt")]
    assert [(e.number, e.name, e.indexed, e.displayed) for e in STANDARD.elements] == listed
    assert len(listed) == len(FULL) == 34


def test_an_entity_and_the_maker_of_a_work_are_one_agent(catalogue):
    query = "SELECT ?id ?name { [] dcterms:identifier ?id ; dcterms:creator [ a art:WaandAgent ; rdfs:label ?name ] }"
    assert rows(catalogue, query) == [
        ("W1", "Augusta Savage"),
        ("W2", "Georgia O'Keeffe"),
        ("W3", "Mary Cassatt"),
    ]


@pytest.mark.parametrize(
    ("who", "event", "year", "place"),
    [
        ("Mary Cassatt", "crm:P98i_was_born", 1844, "Allegheny"),
        ("Mary Cassatt", "crm:P100i_died_in", 1926, "Le Mesnil-Théribus"),
        ("Augusta Savage", "crm:P11i_participated_in", 1939, "New York"),
        ("National Association of Women Artists", "crm:P95i_was_formed_by", 1889, "New York"),
    ],
)
def test_life_events(catalogue, who, event, year, place):
    query = f"""SELECT (YEAR(?begin) AS ?year) ?place {{ [] rdfs:label "{who}" ; {event}
        [ crm:P4_has_time-span/{BEGIN} ?begin ; crm:P7_took_place_at/rdfs:label ?place ;
          crm:P2_has_type/skos:inScheme/rdfs:label "Life events" ; crm:P1_is_identified_by/a crm:E42_Identifier ] }}"""
    assert rows(catalogue, query) == [(year, place)]


def test_names_have_their_periods(catalogue):
    query = f"""SELECT ?name (YEAR(?begin) AS ?from) (YEAR(?end) AS ?to) {{ [] rdfs:label "Rosa Bonheur" ;
        crm:P1_is_identified_by [ {TEXT} ?name ;
            crm:P16i_was_used_for/crm:P4_has_time-span [ {BEGIN} ?begin ; {END} ?end ] ] }}"""
    assert rows(catalogue, query) == [
        ("Bonheur, Rosa", 1841, 1861),
        ("Bonheur, Rosa", 1871, 1891),
        ("Variantname, Rosalie", 1823, 1843),
    ]


def test_authority_ids_become_links(catalogue):
    assert rows(catalogue, "SELECT ?uri { [] a art:WaandAgent ; la:equivalent ?uri }") == [
        ("http://id.loc.gov/authorities/names/n12345678",),
        ("http://vocab.getty.edu/ulan/500012368",),
    ]


def test_regions_form_a_hierarchy(catalogue):
    query = """SELECT ?name { [] rdfs:label ?name ; crm:P74_has_current_or_former_residence
        [ a crm:E53_Place ; skos:broader/rdfs:label "Europe" ] }"""
    assert rows(catalogue, query) == [("Mary Cassatt",), ("Rosa Bonheur",)]


FLAGGED = {
    "entityAuthNameID": "70007",
    "waandEnt004": "namespan",
    "waandEnt005": "1841",
    "entityNameAccessPoint": "othernames",
    "entityVarName": "Variantname",
    "waandEntityNameID": "n12345678",
    "waandEnt012": "1823",
    "entityHistoryNote": "Historynote",
    "entityLogoURL": "logourl",
    "entityLogo": "logofile",
    "entityRegion": "Western Europe",
    "entityEthnicity": "White non-Hispanic",
    "entityGenres": "Painting",
    "entityStyles": "Realism",
    "entityEventType": "Major exhibition",
} | {
    name: text.rpartition("/")[2]
    for name, text in FULL.items()
    if name.startswith("entityEvent") and name != "entityEventType"
}


@pytest.mark.parametrize(("name", "text"), FLAGGED.items())
def test_flags_govern_search_and_pages_but_not_the_graph(client, name, text):
    element = next(element for element in STANDARD.elements if name in (element.name, element.number))
    results = client.get("/search", query_string={"q": f'"{text}"', "kind": "people", "format": "json"}).text
    assert ("person/rosa-bonheur" in results) == element.indexed
    page = client.get("/person/rosa-bonheur?format=html").text
    assert (text in page.partition("<body")[2]) == element.displayed
    graph = client.get("/person/rosa-bonheur?format=nt").text
    assert text.lower() in graph.lower() or text.lower().replace(" ", "-") in graph


def test_ids_are_made_and_last(tmp_path):
    row = WAAND | {"entityEventType": "Artist birth|Artist death", "entityEventStart": "1822|1899"}
    [first] = records(write_csv(tmp_path / "a.csv", [row]))
    other, again = records(write_csv(tmp_path / "b.csv", [WAAND | {"entityAuthName": "Lewis, Edmonia"}, row]))
    ids = [first.id, other.id, *(event.attribute("event_id") for event in first.all(Field.EVENT))]
    assert len(set(ids)) == 4
    assert all(id.isdigit() and len(id) <= 11 for id in ids)
    assert (again.id, again.values) == (first.id, first.values)


EVENTS = [("Artist birth", "", "1822"), ("Major exhibition", "Salon", "1853")]
COLUMNS = ("entityEventType", "entityEventName", "entityEventStart")


@pytest.mark.parametrize(
    "table",
    [
        [dict(zip(COLUMNS, map("|".join, zip(*EVENTS, strict=True)), strict=True))],
        [dict(zip(COLUMNS, map("; ".join, zip(*EVENTS, strict=True)), strict=True))],
        [dict(zip(COLUMNS, event, strict=True)) for event in EVENTS],
        [
            {
                f"{c} {at}": text
                for at, event in enumerate(EVENTS, 1)
                for c, text in zip(COLUMNS, event, strict=True)
            }
        ],
        [
            {
                "entityEvent": [
                    {COLUMNS[0]: t, COLUMNS[1]: n, "entityEventDate": {COLUMNS[2]: int(y)}}
                    for t, n, y in EVENTS
                ]
            }
        ],
    ],
    ids=["bars", "semicolons", "a row each", "numbered columns", "nested"],
)
def test_ways_to_write_events(tmp_path, table):
    (path := tmp_path / "one.json").write_text(json.dumps([WAAND | row for row in table]))
    [record] = records(path)
    assert [(v.type, v.text, v.attribute("earliest")) for v in record.all(Field.EVENT)] == EVENTS


def test_a_value_beyond_a_cut_off_list_is_a_candidate_term(tmp_path):
    catalogue = Catalogue(tmp_path / "catalogue")
    assert catalogue.load(
        write_csv(tmp_path / "a.csv", [WAAND | {"entityGenres": "painting; Site-specific"}])
    ).ok
    [candidate] = catalogue.vocab.candidates().decode().splitlines()[1:]
    assert "Site-specific" in candidate


@pytest.mark.parametrize(
    ("place", "names"),
    [
        (("Seattle", "WA", "US"), ("Seattle", "Washington", "United States")),
        (("Seattle", "WA", ""), ("Seattle", "Washington", "United States")),
        (("Perth", "WA", "AU"), ("Perth", "WA", "Australia")),
        (("Toronto", "", "CA"), ("Toronto", "Canada")),
        (("", "", "France"), ("France",)),
    ],
)
def test_the_place_of_an_event(tmp_path, place, names):
    columns = dict(zip(("entityEventCity", "entityEventState", "entityEventCountry"), place, strict=True))
    [record] = records(write_csv(tmp_path / "one.csv", [WAAND | columns]))
    assert [found.names for found in interpret(record, Settings())[0].first(Field.EVENT).places] == [names]
