"""Doubted workshops, and the rights of a work's images."""

import pytest
from catalogues import BASE, catalogue_of, column, triples

from artlod.store import search
from artlod.store.index import Link

WORKSHOP = f"{BASE}group/workshop-of--peter-paul-rubens"
SAID = "crm:P104_is_subject_to/crm:P67i_is_referred_to_by/crm:P190_has_symbolic_content"
WORDINGS = {
    "sure": "Workshop of Peter Paul Rubens",
    "attributed": "Attributed to workshop of Peter Paul Rubens",
    "possibly": "Possibly the workshop of Peter Paul Rubens",
    "queried": "Workshop of Peter Paul Rubens (?)",
    "former": "Formerly attributed to the workshop of Peter Paul Rubens",
}


@pytest.fixture(scope="module")
def workshop(tmp_path_factory):
    rows = [{"ID": id, "Title": "Hunt", "Artist": text} for id, text in WORDINGS.items()]
    return catalogue_of(tmp_path_factory.mktemp("workshop"), rows)


@pytest.mark.parametrize(
    ("link", "ids"),
    [
        ("dcterms:creator", {"sure"}),
        ("crm:P108i_was_produced_by/crm:P9_consists_of/crm:P14_carried_out_by", {"sure"}),
        ("art:attributedTo", {"attributed", "possibly", "queried"}),
        (
            "crm:P108i_was_produced_by/crm:P140i_was_attributed_by/crm:P141_assigned",
            WORDINGS.keys() - {"sure"},
        ),
    ],
)
def test_a_doubted_workshop_is_the_same_workshop_and_no_creator(workshop, link, ids):
    rows = workshop.query(f"SELECT ?id ?a {{ ?w dcterms:identifier ?id ; {link} ?a }}")
    assert {row["id"]: row["a"] for row in rows} == dict.fromkeys(ids, WORKSHOP)


def test_the_index_links_a_doubted_workshop_as_the_graph_does(workshop):
    assert search.links_to(workshop.snapshot(), WORKSHOP.removeprefix(BASE)) == {
        (Link.MAKER, "object"): 1,
        (Link.ATTRIBUTED, "object"): 3,
        (Link.FORMERLY, "object"): 1,
    }


def pages(rights):
    return [
        {"ID": "1", "Title": "Book", "Image ID": f"p{n}", "Rights": text} for n, text in enumerate(rights)
    ]


@pytest.mark.parametrize(
    ("rights", "wanted"),
    [
        (["© Ann", "© Bo", "© Cy"], ["© Ann", "© Bo", "© Cy"]),
        (["© Ann", "", ""], ["© Ann"] * 3),
        (["© Ann"] * 3, ["© Ann"] * 3),
    ],
)
def test_each_image_has_the_rights_of_its_row_or_else_the_works(tmp_path, rights, wanted):
    query = f"SELECT ?said {{ ?image a crm:E36_Visual_Item ; {SAID} ?said }} ORDER BY ?image"
    assert [row["said"] for row in catalogue_of(tmp_path, pages(rights)).query(query)] == wanted


def test_a_withdrawal_among_the_rights_stays_with_the_work(tmp_path):
    rows = [*pages(["© Ann", "© Bo", "Status: withdrawn"]), pages(["© Cy"])[0] | {"ID": "2", "Image ID": "q"}]
    catalogue = catalogue_of(tmp_path, rows)
    assert column(catalogue, "SELECT ?w { ?w a crm:E22_Human-Made_Object }") == [f"{BASE}object/2"]


def test_many_rights_of_a_work_are_not_copied_to_each_of_many_images(tmp_path):
    count = 60
    rights = [row | {"Image ID": ""} for row in pages(f"Clause {n}" for n in range(count))]
    catalogue = catalogue_of(tmp_path, pages([""] * count) + rights)
    assert len(column(catalogue, f"SELECT ?said {{ <{BASE}image/p7> {SAID} ?said }}")) == count
    assert sum('"Clause 7"' in triple for triple in triples(catalogue)) == 2
