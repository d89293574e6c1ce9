import json
from urllib.parse import quote

import jsonschema
import pandas
import pytest
import reconciler
import referencing
import requests


@pytest.fixture(scope="module")
def valid(shared):
    folder = shared / "standards" / "exports" / "reconciliation-0.2" / "schemas"
    schemas = {path.stem: json.loads(path.read_text("utf-8")) for path in folder.iterdir()}
    draft = referencing.jsonschema.DRAFT7
    registry = referencing.Registry().with_resources(
        (s["$id"], draft.create_resource(s)) for s in schemas.values()
    )

    def checked(name, response):
        jsonschema.Draft7Validator(schemas[name], registry=registry).validate(response.json())
        return response.json()

    return checked


@pytest.fixture(scope="module")
def ask(site):
    def results(**query):
        return requests.post(f"{site}reconcile", {"queries": json.dumps({"q": query})}).json()["q"]["result"]

    return results


def test_every_answer_meets_its_official_schema(site, valid):
    manifest = valid("manifest", requests.get(f"{site}reconcile"))
    queries = json.dumps({"a": {"query": "boat"}, "b": {"query": "Blake", "type": ["agent"], "limit": 1}})
    batch = valid("reconciliation-result-batch", requests.get(f"{site}reconcile", {"queries": queries}))
    assert batch["a"]["result"] and len(batch["b"]["result"]) == 1
    for kind, plural, prefix, first in (
        ("entity", "entities", "dure", "Albrecht Dürer"),
        ("type", "types", "thin", "Things"),
        ("property", "properties", "born", "Born or founded"),
    ):
        address = "".join(manifest["suggest"][kind][key] for key in ("service_url", "service_path"))
        assert (
            valid(f"suggest-{plural}-response", requests.get(address, {"prefix": prefix}))["result"][0][
                "name"
            ]
            == first
        )
    proposed = valid("data-extension-property-proposal", requests.get(f"{site}reconcile/properties"))[
        "properties"
    ]
    ids = [batch[key]["result"][0]["id"] for key in "ab"]
    extension = json.dumps(
        {"ids": [*ids, "nothing"], "properties": [{"id": each["id"]} for each in proposed]}
    )
    assert (
        len(
            valid("data-extension-response", requests.post(f"{site}reconcile", {"extend": extension}))["rows"]
        )
        == 3
    )


@pytest.mark.parametrize(
    ("text", "kind", "name", "match"),
    [
        ("boats", None, "Boats", True),
        ("Hausboote", "concept", "Houseboats", True),
        ("Housebaots", "vocab/things", "Houseboats", True),
        ("Boatlets", "things", "Boats", True),
        ("Durer, Albrecht", "agent", "Albrecht Dürer", True),
        ("Albrect Durer", "person", "Albrecht Dürer", True),
        ("Dürer", "agent", "Albrecht Dürer", False),
        ("William Blake", "agent", "William Blake", False),
        ("Agrigneto", "place", "Agrigento", False),
        ("Czechia", "place", "Czech Republic", True),
        ("http://o.example/ship", None, "Ships", True),
    ],
)
def test_the_best_candidate_and_whether_it_is_sure(ask, text, kind, name, match):
    best = ask(query=text, type=kind)[0]
    assert (best["name"], best["match"]) == (name, match)


def test_nothing_alike_and_no_such_type(ask):
    assert ask(query="Zzyzx") == ask(query="Boats", type="Q5") == ask(query="Boats", type="agent") == []


def test_a_property_tells_namesakes_apart(ask):
    best = ask(query="William Blake", properties=[{"pid": "born", "v": 1874}])[0]
    assert (best["description"], best["match"]) == ("1874–1950", True)


def test_extension_view_and_preview(site):
    wanted = [{"id": "prefLabel", "settings": {"lang": "de"}}, {"id": "broader"}]
    rows = requests.post(
        f"{site}reconcile", {"extend": json.dumps({"ids": ["vocab/things/6"], "properties": wanted})}
    ).json()["rows"]
    assert rows["vocab/things/6"] == {
        "prefLabel": [{"str": "Boote"}],
        "broader": [{"id": "vocab/things/5", "name": "Vehicles"}],
    }
    manifest = requests.get(f"{site}reconcile").json()
    for spelling in ("vocab/things/a%2Fb%20c", quote("vocab/things/a%2Fb%20c", safe="")):
        view, preview = (
            requests.get(manifest[key]["url"].replace("{{id}}", spelling)) for key in ("view", "preview")
        )
        assert view.url == f"{site}vocab/things/a%2Fb%20c"
        assert "&lt;script&gt;" in preview.text
        assert "frame-ancestors 'self' *" in preview.headers["Content-Security-Policy"]


def test_the_reconciler_client(site):
    found = reconciler.reconcile(
        pandas.Series(["Harbors", "Watercraft"]),
        type_id="concept",
        reconciliation_endpoint=f"{site}reconcile",
    )
    assert dict(zip(found["input_value"], found["id"], strict=True)) == {
        "Harbors": "vocab/things/10",
        "Watercraft": "vocab/things/6",
    }


@pytest.mark.parametrize(
    ("form", "status"),
    [
        ({}, 400),
        ({"queries": "{"}, 400),
        ({"queries": '{"q": {"limit": "x"}}'}, 400),
        ({"queries": json.dumps({n: {"query": "a"} for n in range(201)})}, 413),
        ({"extend": '{"ids": [], "properties": [{"id": "colour"}]}'}, 400),
    ],
)
def test_a_wrong_request(site, form, status):
    response = requests.post(f"{site}reconcile", form)
    assert (response.status_code, response.json()["status"]) == (status, "error")
