"""Where the links to an agent lead."""

from catalogues import catalogue_of, load_rows

import artlod


def works(*makers):
    return [{"ID": n, "Title": "Hunt", "Artist": maker} for n, maker in enumerate(makers, 1)]


def test_a_corrected_misspelling_redirects_to_the_agent_it_joins(tmp_path):
    right = "Albrecht Dürer (1471-1528)"
    catalogue = catalogue_of(tmp_path, works(right, "Albrect Durer (1471-1528)"))
    load_rows(catalogue, works(right, right))
    assert catalogue.snapshot().entity("person/albrect-durer").moved_to == "person/albrecht-durer"


def test_a_uri_does_not_follow_a_bare_name_to_a_namesake(tmp_path):
    catalogue = catalogue_of(tmp_path, works("John Smith (1700-1760)", "John Smith"))
    load_rows(catalogue, works("John Smith (1900-1960)", "John Smith"))
    entity = catalogue.snapshot().entity("person/john-smith")
    assert (entity.gone, entity.moved_to) == (True, "")


def test_the_page_of_a_work_by_a_doubted_workshop_leads_through_the_workshop_to_its_master(tmp_path):
    catalogue = catalogue_of(tmp_path, works("Attributed to workshop of Peter Paul Rubens"))
    client, workshop = (
        artlod.create_app(catalogue.path).test_client(),
        "/group/workshop-of--peter-paul-rubens",
    )
    assert f'{workshop}"' in client.get("/object/1?format=html").text
    assert '/person/peter-paul-rubens"' in client.get(f"{workshop}?format=html").text
