"""IIIF Presentation 3 manifests."""

import io
import json

import pytest
from catalogues import catalogue_of
from jsonschema import Draft7Validator
from PIL import Image

LICENCE = "creativecommons.org/licenses/by/4.0/"
ROWS = [
    {
        "ID": "a/b #1",
        "Title": "<b>Wide</b>",
        "Dimensions": "50 x 100 cm",
        "Description": "<script>alert(1)</script>",
        "Credit line": "Gift of a friend",
        "Image URL": "https://images.example.org/é b.jpg|https://images.example.org/back",
    },
    {
        "ID": "licensed",
        "Title": "Free",
        "Image URL": "https://images.example.org/c.png",
        "Image rights": f"https://{LICENCE}",
    },
    {"ID": "unseen", "Title": "No picture", "Image URL": "javascript:alert(1)"},
]


@pytest.fixture(scope="module")
def schema(shared):
    return Draft7Validator(json.loads((shared / "standards/exports/iiif/iiif_3_0.json").read_bytes()))


@pytest.fixture(scope="module")
def pictured(tmp_path_factory, open_client):
    return open_client(catalogue_of(tmp_path_factory.mktemp("pictured"), ROWS))


def manifest_of(client, path):
    link = client.get(path).json["_links"].get("artlod:manifest")
    return link and client.get(link["href"]).json


def test_exactly_the_records_with_pictures_link_to_a_valid_manifest(varied, reader, schema):
    found = 0
    for entity in varied.snapshot().entities("object", "image"):
        if manifest := manifest_of(reader, f"/{entity.path}"):
            schema.validate(manifest)
            found += 1
        else:
            assert reader.get(f"/iiif/{entity.path}").status_code == 404
    assert found >= 2


def test_a_held_picture_has_its_true_size(reader):
    [canvas] = manifest_of(reader, "/object/iptc.jpg")["items"]
    body = canvas["items"][0]["items"][0]["body"]
    size = Image.open(io.BytesIO(reader.get(body["id"]).data)).size
    assert (canvas["width"], canvas["height"]) == (body["width"], body["height"]) == size


def test_a_picture_elsewhere_gets_the_works_proportions_and_claims_no_size(pictured, schema):
    manifest = manifest_of(pictured, "/object/a%2Fb%20%231")
    schema.validate(manifest)
    assert [canvas["width"] / canvas["height"] for canvas in manifest["items"]] == [2, 2]
    assert [canvas["items"][0]["items"][0]["body"] for canvas in manifest["items"]] == [
        {"id": "https://images.example.org/%C3%A9%20b.jpg", "type": "Image", "format": "image/jpeg"},
        {"id": "https://images.example.org/back", "type": "Image"},
    ]
    assert manifest["requiredStatement"]["value"] == {"none": ["Gift of a friend"]}


def test_text_is_not_taken_for_html(pictured):
    values = [
        text
        for row in manifest_of(pictured, "/object/a%2Fb%20%231")["metadata"]
        for text in row["value"]["none"]
    ]
    assert "<span>&lt;script&gt;alert(1)&lt;/script&gt;</span>" in values


def test_each_part_answers_at_its_id(pictured):
    manifest = manifest_of(pictured, "/object/a%2Fb%20%231")
    canvas = manifest["items"][1]
    for part in (canvas, canvas["items"][0], canvas["items"][0]["items"][0]):
        assert pictured.get(part["id"]).json == {"@context": manifest["@context"], **part}
    assert pictured.get(f"{manifest['id']}?canvas=other").status_code == 404


def test_a_licence_is_given_as_iiif_spells_it(pictured, schema):
    manifest = manifest_of(pictured, "/object/licensed")
    schema.validate(manifest)
    assert manifest["rights"] == manifest["items"][0]["rights"] == f"http://{LICENCE}"


def test_only_a_web_address_is_a_picture(pictured):
    assert manifest_of(pictured, "/object/unseen") is None
    assert "no picture" in pictured.get("/iiif/object/unseen").text
