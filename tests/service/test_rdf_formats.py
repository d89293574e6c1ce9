"""One table of RDF formats, so that every route knows each by the same names."""

from urllib.parse import quote

import pyoxigraph as ox
import pytest
from catalogues import BASE

from artlod.ontology.rdf.formats import RDF_FORMATS

ROUTES = (
    "/object/S-001?",
    "/vocab/role?",
    "/ns?",
    "/shapes/core?",
    "/.well-known/void?",
    "/browse/classification/download?",
    "/rest/v1/classification/data?",
    f"/sparql?query={quote(f'DESCRIBE <{BASE}object/S-001>')}&",
)


@pytest.mark.parametrize("format", RDF_FORMATS, ids=lambda format: format.name)
def test_every_route_takes_every_name_of_a_format(client, format):
    for route in ROUTES:
        for name in (format.name, format.name.upper(), *format.other_names, format.syntax.media_type):
            response = client.get(f"{route}format={name}")
            assert (response.status_code, response.mimetype) == (200, format.syntax.media_type), (route, name)
        if format.name != "jsonld":  # whose context is elsewhere
            assert list(ox.parse(response.data, format.syntax)), route


def test_n3_is_turtle_at_a_record_as_it_is_at_the_endpoint(client):
    assert client.get("/object/S-001?format=n3").data == client.get("/object/S-001?format=ttl").data


def test_a_script_that_likes_json_as_well_as_plain_text_gets_json(client):
    response = client.get(ROUTES[-1], headers={"Accept": "application/json, text/plain, */*"})
    assert response.mimetype == "application/ld+json"
