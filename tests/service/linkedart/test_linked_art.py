"""The JSON-LD of records, against the official schemas and context and against the store."""

import json
from collections import Counter

import pyoxigraph as ox
import pytest
from catalogues import BASE, catalogue_of
from linked_art import CONTEXT, keys_of, unfounded
from pyld import jsonld

import artlod
from artlod.ontology.rdf.reading import by_subject
from artlod.service.linkedart import backlink_pages
from artlod.service.linkedart.profile import RECORDS

AAT = "http://vocab.getty.edu/aat/"


def records_of(catalogue, client):
    """Of the concepts, those that are in use."""
    snapshot = catalogue.snapshot()
    paths = [
        entity.path
        for entity in snapshot.entities("object", "image", "visual", "set", "person", "group", "place")
    ]
    paths += sorted({ref.path for _, ref, _ in snapshot.uses() if ref.path.startswith("vocab/")})
    return [client.get(f"/{path}").json for path in paths]


def structure(value, key=""):
    if isinstance(value, dict):
        return frozenset((name, structure(item, name)) for name, item in value.items() if name != "_links")
    if isinstance(value, list):
        return frozenset(map(structure, value))
    return value if key == "type" else type(value)


def assert_official(catalogue, records, official):
    """One record of each structure stands for the others."""
    distinct = list({structure(record): record for record in records}.values())
    assert [fault for record in distinct for fault in official.faults(record)] == []
    store = ox.Store.read_only(str(catalogue.snapshot().graph_path))
    assert unfounded(official.expand(distinct), store) == []
    assert (
        keys_of(records) - {"@context", "part", "part_of", "member_of"} <= official.context["@context"].keys()
    )


@pytest.fixture(scope="module")
def records(varied, reader):
    return records_of(varied, reader)


def test_every_standards_example_is_valid_and_says_only_what_is_stored(varied, records, official):
    assert_official(varied, records, official)
    types = {
        "HumanMadeObject",
        "VisualItem",
        "Set",
        "Person",
        "Group",
        "Place",
        "Type",
        "Material",
        "Language",
    }
    assert {record["type"] for record in records} >= types
    said = "born died formed_by participated_in residence subject_to attributed_by influenced_by made_of technique"
    said += " current_custodian current_location member_of part_of represents about broader equivalent access_point"
    assert keys_of(records) >= set(said.split())


def test_nothing_is_left_out_that_a_record_has_a_list_for(varied, records):
    snapshot = varied.snapshot()
    for record in records:
        said = by_subject(snapshot.triples(record["id"].removeprefix(BASE)))[f"<{record['id']}>"]
        for predicate, total in Counter(predicate for predicate, _ in said).items():
            if (slot := RECORDS[record["type"]].get(predicate)) and slot.many:
                assert len(record.get(slot.key, ())) == total, (record["id"], slot.key)


def test_real_vra_records_are_too(tmp_path, shared, official, open_client):
    catalogue = artlod.Catalogue(tmp_path / "catalogue")
    assert (
        catalogue.load(*sorted((shared / "samples" / "vra4-official-examples").rglob("*.xml"))[:5]).loaded > 8
    )
    assert_official(catalogue, records_of(catalogue, open_client(catalogue)), official)


def test_the_checks_can_fail(varied, records, official):
    store = ox.Store.read_only(str(varied.snapshot().graph_path))
    work = json.loads(json.dumps(next(record for record in records if "produced_by" in record)))
    work["identified_by"][0]["content"] += "!"
    assert len(unfounded(official.expand([work]), store)) == 1
    work["identified_by"][0]["id"] = BASE
    assert official.faults(work)


def test_pyld_reads_a_record_as_served(varied, reader, official):
    record = reader.get("/object/iptc.jpg").json
    assert record["@context"] == CONTEXT and "_links" in record
    text = jsonld.to_rdf(record, {"documentLoader": official.load, "format": "application/n-quads"})
    quads = list(ox.parse(text, ox.RdfFormat.N_QUADS))
    assert len(quads) > 50
    assert unfounded(quads, ox.Store.read_only(str(varied.snapshot().graph_path))) == []


ROWS = [
    {
        "ID": "A",
        "Title": 'A "jar"\\ 壺',
        "Artist": "Ann Potter (1900-1980)",
        "Date": "345 BCE",
        "Dimensions": "12.5 x 8 cm",
        "Medium": "bronze",
        "Classification": "Paintings",
        "Country": "Turkey",
        "Place made": "Izmir, Turkey",
        "Subject": "horses",
        "Collection": "Jars",
        "Image URL": "https://images.example.org/a.jpg",
    },
    {"ID": "B", "Title": "Doubtful", "Artist": "Attributed to Ann Potter (1900-1980)"},
    {"ID": "C", "Title": "Copy", "Artist": "After Ann Potter (1900-1980)"},
    *({"ID": f"M{number}", "Title": "One of many", "Artist": "Bob Busy"} for number in range(5)),
]


@pytest.fixture(scope="module")
def small(tmp_path_factory, open_client):
    catalogue = catalogue_of(tmp_path_factory.mktemp("small"), ROWS)
    catalogue.release("first")
    return open_client(catalogue)


def test_a_work_is_where_a_linked_art_client_looks_for_it(small):
    work = small.get("/object/A").json
    [name] = [each for each in work["identified_by"] if each["type"] == "Name"]
    assert (name["content"], name["classified_as"][0]["id"]) == ('A "jar"\\ 壺', f"{AAT}300404670")
    assert work["produced_by"]["timespan"]["begin_of_the_begin"] == "-0344-01-01T00:00:00Z"
    maker = {"id": f"{BASE}person/ann-potter", "type": "Person", "_label": "Ann Potter"}
    assert work["produced_by"]["part"][0]["carried_out_by"] == [maker]
    assert [(size["value"], size["unit"]["id"]) for size in work["dimension"]] == [
        (12.5, f"{AAT}300379098"),
        (8, f"{AAT}300379098"),
    ]
    [file] = work["representation"][0]["digitally_shown_by"]
    assert file["access_point"] == [{"id": "https://images.example.org/a.jpg", "type": "DigitalObject"}]
    assert work["produced_by"]["took_place_at"][0]["_label"].startswith("Izmir")


def test_an_image_links_to_its_file(small):
    assert small.get("/image/A").json["_links"]["enclosure"] == [{"href": "https://images.example.org/a.jpg"}]


def test_a_term_brings_its_outside_id(small):
    [country] = small.get("/object/A").json["attributed_by"][0]["assigned"]
    assert country["equivalent"] == [{"id": "http://vocab.getty.edu/tgn/1000144", "type": "Place"}]


def test_a_doubtful_maker_is_not_given_as_the_maker(small):
    making = small.get("/object/B").json["produced_by"]
    assert "part" not in making and "carried_out_by" not in making
    [opinion] = making["attributed_by"]
    assert (opinion["assigned_property"], opinion["assigned"][0]["_label"]) == (
        "carried_out_by",
        "Ann Potter",
    )


def referring(client, path):
    links = client.get(f"/{path}").json["_links"]
    lists = {
        name: link["href"] for name, link in links.items() if "/links/" in str(link) and name != "curies"
    }
    return {
        name: [item["id"].removeprefix(BASE) for item in client.get(href).json["orderedItems"]]
        for name, href in lists.items()
    }


@pytest.mark.parametrize(
    ("path", "expected"),
    [
        (
            "person/ann-potter",
            {
                "la:objectProducedByAgent": ["object/A"],
                "artlod:objectAttributedToAgent": ["object/B"],
                "la:objectProductionInfluencedByAgent": ["object/C"],
            },
        ),
        ("object/A", {"la:workRepresentsObject": ["image/A"]}),
        ("object/B", {}),
        ("visual/A", {"la:objectShowsWork": ["object/A"]}),
        ("vocab/subject/horses", {"la:workAboutOrRepresentsConcept": ["visual/A"]}),
        ("vocab/material/bronze", {"la:objectMadeOfMaterial": ["object/A"]}),
        ("vocab/classification/paintings", {"la:objectClassifiedAsConcept": ["object/A"]}),
        ("set/jars", {"la:entityMemberOfSet": ["object/A"], "la:objectMemberOfSet": ["object/A"]}),
    ],
)
def test_links_lead_to_what_points_here(small, path, expected):
    assert referring(small, path) == expected


def test_a_place_lists_the_places_in_it(small):
    town = small.get("/object/A").json["produced_by"]["took_place_at"][0]["id"]
    country = small.get(town).json["part_of"][0]["id"]
    assert town.removeprefix(BASE) in referring(small, country.removeprefix(BASE))["la:placePartOfPlace"]
    assert "vocab/geography/turkey" in referring(small, "vocab/geography/europe")["la:placePartOfPlace"]


def test_every_listed_record_points_back(records, reader):
    by_id = {record["id"]: record for record in records}
    checked = set()
    for record in records:
        for name, paths in referring(reader, record["id"].removeprefix(BASE)).items():
            assert paths
            for path in paths[:3]:
                other = by_id.get(BASE + path) or reader.get(f"/{path}").json
                assert f'"{record["id"]}"' in json.dumps({**other, "_links": None}, ensure_ascii=False), (
                    name,
                    path,
                )
            checked.add(name)
    assert len(checked) >= 20


def test_a_long_list_comes_in_pages_of_one_version(small, monkeypatch):
    monkeypatch.setattr(backlink_pages, "PAGE_SIZE", 2)
    address = small.get("/person/bob-busy?version=first").json["_links"]["la:objectProducedByAgent"]["href"]
    pages = []
    while address:
        assert "version=first" in address
        pages.append(small.get(address).json)
        assert pages[-1]["id"] == address
        address = pages[-1].get("next", {}).get("id")
    assert [item["id"] for page in pages for item in page["orderedItems"]] == [
        f"{BASE}object/M{n}" for n in range(5)
    ]
    assert [(page["startIndex"], "prev" in page) for page in pages] == [(0, False), (2, True), (4, True)]
    whole = small.get(pages[0]["partOf"]["id"]).json
    assert (whole["totalItems"], whole["first"]["id"], whole["last"]["id"]) == (
        5,
        pages[0]["id"],
        pages[2]["id"],
    )


@pytest.mark.parametrize(
    ("address", "status", "said"),
    [
        ("objectProducedByAgent/person/bob-busy?page=2", 404, "ends on page 1"),
        ("objectProducedByAgent/person/bob-busy?page=-1", 400, "not a page number"),
        ("objectProducedByAgent/object/A", 404, "objectPartOfObject"),
        ("objectProducedByAgent/person/nobody", 404, "Nothing has this address"),
        ("objectAttributedToAgent", 200, "thought, but not known"),
    ],
)
def test_what_is_no_list_is_explained(small, address, status, said):
    response = small.get(f"/links/{address}")
    assert response.status_code == status and said in response.text


VOCABULARY = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix : <https://terms.example.org/colours#> .
: a skos:ConceptScheme ; skos:prefLabel "Colours"@en .
:warm a skos:Concept ; skos:inScheme : ; skos:prefLabel "warm"@en .
:red a skos:Concept ; skos:inScheme : ; skos:prefLabel "red"@en, "rouge"@fr ; skos:broader :warm .
:flags a skos:Collection ; skos:inScheme : ; skos:prefLabel "in flags"@en ; skos:member :red .
"""


def test_a_concept_that_keeps_its_own_uri_goes_by_it(tmp_path, catalogue, open_client, official):
    (tmp_path / "colours.ttl").write_text(VOCABULARY)
    assert catalogue.vocab.load([tmp_path / "colours.ttl"]).ok
    client = open_client(catalogue)
    red = client.get("/vocab/colours/red").json
    assert_official(catalogue, [red], official)
    own = "https://terms.example.org/colours#"
    assert (red["id"], red["_links"]["self"]["href"]) == (f"{own}red", f"{BASE}vocab/colours/red")
    assert red["broader"] == [{"id": f"{own}warm", "type": "Type", "_label": "warm"}]
    assert referring(client, "vocab/colours/warm") == {"la:conceptBroaderConcept": [f"{own}red"]}
    assert "rouge" in client.get("/vocab/colours/red?format=expanded").text
    for path in ("/vocab/colours", "/vocab/colours/flags"):
        assert "skos/core#prefLabel" in client.get(path).text
