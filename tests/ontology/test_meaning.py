"""The graph, the search index, the pages and the exports take a value to mean the same."""

import random
from contextlib import contextmanager

import pytest
from catalogues import BASE, catalogue_of, column
from views import KEEPER_ROLES, MADE, MAKER_ROLES, PLACE_ROLES, Page, dublin_core, in_graph, in_search

import artlod
from artlod.ontology.fields import Field
from artlod.ontology.meaning import dates_an_event, dates_making
from artlod.ontology.record import Value, Years
from artlod.ontology.standards.vra4_lists import TYPES
from artlod.service.context import close
from artlod.store.search import Link


@contextmanager
def site_of(catalogue):
    app = artlod.create_app(catalogue.path)
    yield app.test_client()
    close(app)


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    rows = [
        {"ID": "hunt", "Title": "The Hunt", "Agent": "Attributed to the workshop of Peter Paul Rubens"},
        {"ID": "altar", "Title": "Altarpiece", "Location": "Mantua", "Location Type": "intended"},
        {"ID": "frieze", "Title": "Frieze", "Location": "Mantua", "Location Type": "formerSite"},
        {"ID": "town", "Title": "Town", "Date": "1200-1400", "Date Type": "inclusive"},
        {"ID": "chair", "Title": "Chair", "Date": "1929", "Date Type": "design"},
    ]
    return catalogue_of(tmp_path_factory.mktemp("meaning"), rows, profile="vra4")


@pytest.fixture(scope="module")
def site(catalogue):
    with site_of(catalogue) as client:
        yield client


def test_attributed_to_a_workshop_names_the_workshop_and_keeps_the_doubt(catalogue, site):
    workshop = "group/workshop-of--peter-paul-rubens"
    page = Page(site, "object/hunt")
    assert in_graph(catalogue, MAKER_ROLES["attributed"][0]) == {"object/hunt": {workshop}}
    assert page.links("Maker") == page.marked("uncertain") == {workshop}


def test_a_work_has_not_been_where_it_was_intended_for(catalogue, site):
    been_there = {"object/frieze": {"place/mantua"}}
    assert (
        in_graph(catalogue, PLACE_ROLES["been at"][0]) == in_search(catalogue, [Link.BEEN_AT]) == been_there
    )
    assert Page(site, "place/mantua").works() == {"object/frieze"}
    (said,) = Page(site, "object/altar").values("Place")
    assert (said.text_content().split(), said.xpath(".//a")) == (["Mantua", "intended"], [])
    exported = dublin_core(site, "object/altar")
    assert (exported["coverage"], exported["description"]) == ([], ["Intended location: Mantua"])


def test_a_vra_2_work_that_is_related_by_title_is_linked_from_both_pages_and_in_dublin_core(tmp_path):
    sketch = {"W2 Title": "Sketch", "W17 Related Work": "The Raft", "W18 Relationship Type": "study for"}
    rows = [{"Record ID": "sketch"} | sketch, {"Record ID": "raft", "W2 Title": "The Raft"}]
    catalogue = catalogue_of(tmp_path, rows, profile="vra2")
    assert in_graph(catalogue, "?work dcterms:relation ?other")["object/sketch"] == {"object/raft"}
    with site_of(catalogue) as site:
        assert Page(site, "object/sketch").works() == {"object/raft"}
        assert Page(site, "object/raft").works() == {"object/sketch"}
        assert dublin_core(site, "object/sketch")["relation"] == [f"study for: The Raft ({BASE}object/raft)"]


@pytest.mark.parametrize(
    ("work", "text", "events"), [("town", "1200-1400", []), ("chair", "1929", ["design"])]
)
def test_an_inclusive_date_is_of_the_making_and_no_event(catalogue, site, work, text, events):
    start = f"<{BASE}object/{work}>"
    assert column(catalogue, f"SELECT ?t {{ {start} {MADE}/crm:P4_has_time-span/rdfs:label ?t }}") == [text]
    assert (
        column(catalogue, f"SELECT ?t {{ {start} crm:P12i_was_present_at/crm:P2_has_type/rdfs:label ?t }}")
        == events
    )
    assert dublin_core(site, f"object/{work}")["date"] == [text, *(f"Design: {text}" for _ in events)]
    (card,) = site.get(f"/search?q=id:{work}&format=json").json["results"]
    assert card["date"] == text


@pytest.mark.parametrize(
    ("types", "of_the_making", "events"),
    [
        (["", "restoration"], [""], ["restoration"]),
        (["design", "creation"], ["design", "creation"], ["design"]),
        (["publication"], ["publication"], ["publication"]),
        (["publication", "dateCreated"], ["dateCreated"], ["publication"]),
        (["inclusive", "bulk"], ["inclusive"], []),
        (["reconstruction", "reproduction", "review"], [], ["reconstruction", "reproduction", "review"]),
    ],
)
def test_which_dates_are_of_the_making(types, of_the_making, events):
    dates = [Value(Field.DATE, "1900", date_type, years=Years(1900, 1900)) for date_type in types]
    assert [value.type for value in dates_making(dates)] == of_the_making
    assert [value.type for value in dates if dates_an_event(value)] == events


PEOPLE = ("Ann Lee", "Bruno Katz", "Carla Diaz", "Dirk Vos")
TOWNS = ("Mantua", "Delft", "Lyon", "Toledo", "Ghent")
MUSEUMS = ("Harbour Museum", "Abbey Library")
QUALIFIERS = (
    *("", "", "attributed to", "possibly", "formerly attributed to", "after", "style of", "workshop of"),
    *("circle of", "attributed to the workshop of", "formerly attributed to the circle of"),
)
RELATIONS = ("relatedTo", "partOf", "largerContextFor", "studyFor", "copyAfter", "pendantOf", "depicts")
WORKS = 40


def random_work(draw, number):
    """A row of a VRA table. Its relations name other works by id or by title, itself, or nothing that is held."""
    makers = [f"{draw.choice(QUALIFIERS)} {name}".strip() for name in draw.sample(PEOPLE, draw.randint(0, 3))]
    locations = [
        (town, draw.choice(TYPES["location"]), "geographic")
        for town in draw.sample(TOWNS, draw.randint(0, 3))
    ]
    if draw.random() < 0.5:
        keeper_type = draw.choice(("repository", "owner", "formerRepository", "formerOwner"))
        locations.append((draw.choice(MUSEUMS), keeper_type, "corporate"))
    others = draw.sample([number, *range(WORKS + 3)], draw.randint(0, 2))
    columns = {
        "Agent": makers,
        "Location": [name for name, _, _ in locations],
        "Location Type": [location_type for _, location_type, _ in locations],
        "Location Name Type": [name_type for _, _, name_type in locations],
        "Relation": [draw.choice((f"w{other}", f"Work no. {other}")) for other in others],
        "Relation Type": [draw.choice(RELATIONS) for _ in others],
    }
    return {"ID": f"w{number}", "Title": f"Work no. {number}"} | {
        heading: " | ".join(cells) for heading, cells in columns.items()
    }


def undirected(links):
    return {frozenset((work, other)) for work, others in links.items() for other in others}


def named_in(texts, names):
    return {name for name in names if any(name in text for text in texts)}


@pytest.mark.parametrize("seed", range(3))
def test_graph_search_page_and_dublin_core_name_the_same_makers_places_and_relations(tmp_path, seed):
    draw = random.Random(seed)
    catalogue = catalogue_of(tmp_path, [random_work(draw, number) for number in range(WORKS)], profile="vra4")
    graph = {}
    for role, (pattern, links) in (MAKER_ROLES | PLACE_ROLES | KEEPER_ROLES).items():
        graph[role] = in_graph(catalogue, pattern)
        assert graph[role], f"no work has the role {role}, so nothing would be compared"
        assert in_search(catalogue, links) == graph[role], role
    related = in_graph(catalogue, "?work dcterms:relation ?other")
    assert undirected(in_search(catalogue, [Link.RELATED])) == undirected(related) != set()

    label = {entity.path: entity.label for entity in catalogue.snapshot().entities()}
    exported_relations = {}
    with site_of(catalogue) as site:
        for work in (f"object/w{number}" for number in range(WORKS)):
            makers = set().union(*(graph[role][work] for role in MAKER_ROLES))
            places = set().union(*(graph[role][work] for role in PLACE_ROLES))
            keepers = set().union(*(graph[role][work] for role in KEEPER_ROLES))

            page = Page(site, work)
            assert page.links("Maker") == makers, work
            assert page.marked("uncertain") == graph["attributed"][work], work
            assert page.marked("no longer accepted") == graph["former"][work], work
            assert {path for path in page.links() if path.startswith("place/")} == places, work
            assert page.links("Repository") == keepers, work
            assert page.works() == related[work], work

            exported = dublin_core(site, work)
            creators = [text.lower() for text in exported["creator"]]
            names = {label[maker].lower() for maker in makers}
            assert (len(creators), named_in(creators, names)) == (len(makers), names), work
            assert names.intersection(creators) == {label[maker].lower() for maker in graph["made"][work]}, (
                work
            )
            kept_at = [text for text in exported["description"] if text.startswith("Current location")]
            assert named_in(exported["coverage"] + kept_at, TOWNS) == {label[place] for place in places}, work
            assert named_in(kept_at, MUSEUMS) == {label[keeper] for keeper in graph["keeper"][work]}, work
            linked = (text.removesuffix(")").partition(f"({BASE}")[2] for text in exported["relation"])
            exported_relations[work] = set(filter(None, linked))
    assert undirected(exported_relations) == undirected(related)
