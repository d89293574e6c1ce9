import pytest
import rdflib
import requests
from skosmos_client import SkosmosClient

THINGS = "https://museum.example/vocab/things"


@pytest.fixture(scope="module")
def skosmos(site):
    return SkosmosClient(f"{site}rest/v1/")


@pytest.fixture(scope="module")
def call(site):
    return lambda route, **query: requests.get(f"{site}rest/v1/{route}", query)


def labels(found, key="prefLabel"):
    return [entry[key] for entry in found]


def test_vocabularies(skosmos):
    assert {"uri": "outside", "id": "outside", "title": "Outside"} in skosmos.vocabularies("en")
    things = skosmos.get_vocabulary("things")
    assert (things["languages"], things["defaultLanguage"]) == (["de", "en", "en-gb"], "en")
    assert things["conceptschemes"][0]["uri"] == THINGS
    assert labels(skosmos.types("en", "things"), "label") == ["Concept", "Collection"]
    assert labels(skosmos.groups("things")) == ["Wet things"]
    assert labels(skosmos.top_concepts("things", "de"), "label") == ["Fahrzeuge", "Orte", "Wohnungen"]


@pytest.mark.parametrize(
    ("query", "options", "found"),
    [
        ("boats", {}, ["Boats"]),
        ("boat", {}, []),
        ("h*", {"lang": "en"}, ["Harbours", "Houseboats"]),
        ("h*", {"lang": "de", "offset": 1}, ["Hausboote"]),
        ("h*", {"lang": "de", "maxhits": 1}, ["Häfen"]),
        ("*boats", {}, ["Boats", "Houseboats"]),
        ("*oat*", {"unique": True}, ["Boats", "Houseboats"]),
        ("ile*", {"lang": "de"}, ["Île de Ré"]),
        ("h*", {"lang": "en", "parent": f"{THINGS}/5"}, ["Houseboats"]),
        ("h*", {"parent": f"{THINGS}/99"}, []),
        ("w*", {"type_": "skos:Collection"}, ["Wet things"]),
    ],
)
def test_search(skosmos, query, options, found):
    assert labels(skosmos.search(query, vocabs="things", **options)) == found


def test_search_within_a_group_and_across_vocabularies(skosmos):
    [group] = skosmos.groups("things")
    assert labels(skosmos.search("h*", "en", group=group["uri"])) == ["Houseboats"]
    assert [(hit["vocab"], hit["uri"]) for hit in skosmos.search("ships")] == [
        ("outside", "http://o.example/ship")
    ]


def test_lookup_says_which_label_matched(skosmos):
    [hit] = skosmos.lookup("things", "watercraft", "en")
    assert (hit["uri"], hit["prefLabel"], hit["altLabel"]) == (f"{THINGS}/6", "Boats", "Watercraft")
    with pytest.raises(ValueError, match="Could not find"):
        skosmos.lookup("things", "Boote", "en")


def test_a_concept_and_its_relations(skosmos):
    boats = skosmos.get_concept("things", f"{THINGS}/6")
    assert (boats.label(), boats.label("de"), boats.label("fi")) == ("Boats", "Boote", "Boats")
    assert [labels(found) for found in (boats.broader(), boats.narrower(), boats.related("de"))] == [
        ["Vehicles"],
        ["Houseboats"],
        ["Häfen"],
    ]
    above = skosmos.get_concept("things", f"{THINGS}/8").broaderTransitive()
    assert sorted(labels(above.values())) == ["Boats", "Dwellings", "Houseboats", "Vehicles"]
    assert above[f"{THINGS}/6"]["broader"] == [f"{THINGS}/5"]
    vehicles = skosmos.get_concept("things", f"{THINGS}/5")
    assert sorted(labels(vehicles.narrowerTransitive().values())) == [
        "Boats",
        "Houseboats",
        "Lorries",
        "Tuk-tuk",
        "Vehicles",
    ]
    assert len(vehicles.narrowerTransitive(limit=2)) == 2


def test_children_and_hierarchy(call):
    children = call("things/children", uri=f"{THINGS}/5").json()["narrower"]
    assert [(child["prefLabel"], child["hasChildren"]) for child in children][:2] == [
        ("Boats", True),
        ("Lorries", False),
    ]
    steps = call("things/hierarchy", uri=f"{THINGS}/6").json()["broaderTransitive"]
    assert steps[f"{THINGS}/5"]["top"] == steps[f"{THINGS}/1"]["top"] == THINGS
    assert labels(steps[f"{THINGS}/6"]["narrower"], "label") == ["Houseboats"]


@pytest.mark.parametrize("syntax", ["application/rdf+xml", "text/turtle", "application/ld+json"])
@pytest.mark.parametrize(("route", "uri"), [("data", f"{THINGS}/6"), ("things/data", None)])
def test_data(call, syntax, route, uri):
    graph = rdflib.Graph().parse(data=call(route, uri=uri, format=syntax).content, format=syntax)
    [parent] = graph.objects(rdflib.URIRef(f"{THINGS}/6"), rdflib.SKOS.broader)
    assert rdflib.Literal("Vehicles", "en") in graph.objects(parent, rdflib.SKOS.prefLabel)


@pytest.mark.parametrize(
    ("route", "query", "status"),
    [
        ("search", {}, 400),
        ("search", {"query": "a", "maxhits": "many"}, 400),
        ("search", {"query": "a", "vocab": "nothing"}, 404),
        ("things/broader", {}, 400),
        ("things/label", {"uri": "http://o.example/ship"}, 404),
        ("things/data", {"format": "image/png"}, 406),
    ],
)
def test_a_wrong_call(call, route, query, status):
    assert call(route, **query).status_code == status
