"""A second system stays in step from the change feed alone."""

import pytest
from catalogues import BASE, catalogue_of, load_rows, stored

from artlod.loader.pipeline import build, revision
from artlod.service.changes import feed


class Follower:
    """The processing algorithm of IIIF Change Discovery 1.0, section 3.5, keeping each document's triples."""

    def __init__(self, client):
        self.client = client
        self.documents, self.taken, self.last_crawl = {}, set(), ""

    def activities(self, between_pages):
        address = self.client.get("/changes").json["last"]["id"]
        while address:
            page = self.client.get(address).json
            yield from reversed(page["orderedItems"])
            between_pages()
            address = page.get("prev", {}).get("id")

    def catch_up(self, between_pages=lambda: None):
        done, since = {}, self.last_crawl
        for activity in self.activities(between_pages):
            uri = activity["object"]["id"]
            if activity["endTime"] < since:
                break
            self.last_crawl = max(self.last_crawl, activity["endTime"])
            if uri not in done and activity["id"] not in self.taken:
                self.taken.add(activity["id"])
                done[uri] = activity["type"]
                response = self.client.get(uri, headers={"Accept": "application/n-triples"})
                kept = activity["type"] != "Delete" and response.status_code == 200
                self.documents[uri] = response.text if kept else ""
        return {uri.removeprefix(BASE): verb for uri, verb in done.items()}

    def triples(self):
        return {line for text in self.documents.values() for line in text.split("\n") if line}


@pytest.fixture
def clock(monkeypatch):
    time = ["2030-01-01T00:00:00Z"]
    for module in (build, revision):
        monkeypatch.setattr(module, "now", lambda: time[0])
    return time


def work(name, artist="Ann Potter", **more):
    return {"ID": name, "Title": f"Work {name}", "Artist": artist, **more}


def test_a_follower_stays_in_step(tmp_path, open_client, clock):
    catalogue = catalogue_of(tmp_path, [work("A"), work("B", "Bob Lone"), work("C"), work("D")])
    client = open_client(catalogue)
    follower = Follower(client)

    def meanwhile():
        if catalogue.snapshot().version == 1:
            clock[0] = "2030-01-01T00:00:01Z"
            load_rows(catalogue, [work("A", Subject="horses")])

    assert set(follower.catch_up(meanwhile).values()) == {"Create"}
    clock[0] = "2030-01-01T00:00:02Z"
    catalogue.remove("B")
    load_rows(catalogue, [work("E"), work("C", Medium="oil"), work("D", **{"Superseded by": "E"})])
    done = follower.catch_up()
    assert {path: done[path] for path in done if not path.startswith("vocab/")} == {
        "object/A": "Update",
        "visual/A": "Create",
        "object/B": "Delete",
        "person/bob-lone": "Delete",
        "object/C": "Update",
        "object/D": "Delete",
        "object/E": "Create",
    }
    assert follower.triples() == stored(catalogue)

    # Within the second that the follower has already read
    tag = client.get("/changes").headers["ETag"]
    assert follower.catch_up() == {}
    load_rows(catalogue, [work("C", Medium="oil", Date="1900")])
    assert client.get("/changes", headers={"If-None-Match": tag}).status_code == 200
    assert follower.catch_up() == {"object/C": "Update"}

    clock[0] = "2030-01-01T00:00:03Z"
    catalogue.rollback(1)
    assert follower.catch_up()["object/B"] == "Update"
    assert follower.triples() == stored(catalogue)


def test_a_record_that_was_never_public_is_not_announced(tmp_path, open_client):
    rows = [work("open"), work("unseen", **{"Withdrawal date": "2001-01-01"})]
    client = open_client(catalogue_of(tmp_path, rows))
    assert client.get("/object/unseen").status_code == 410
    listed = {activity["object"]["id"] for activity in Follower(client).activities(lambda: None)}
    assert f"{BASE}object/open" in listed and not any("unseen" in uri for uri in listed)


@pytest.mark.parametrize("size", [400, 5000])
def test_the_pages_are_the_same_in_both_directions(varied, reader, monkeypatch, size):
    monkeypatch.setattr(feed, "PAGE_SIZE", size)
    whole = reader.get("/changes").json
    assert (whole["type"], whole["@context"][-1]) == ("OrderedCollection", feed.CONTEXT)
    pages = [reader.get(whole["first"]["id"]).json]
    while "next" in pages[-1]:
        pages.append(reader.get(pages[-1]["next"]["id"]).json)
    assert [page.get("prev", {}).get("id") for page in pages] == [None, *(page["id"] for page in pages[:-1])]
    assert pages[-1]["id"] == whole["last"]["id"]
    listed = [activity["object"] for page in pages for activity in page["orderedItems"]]
    assert len(listed) == whole["totalItems"]
    assert {each["id"] for each in listed} == {BASE + entity.path for entity in varied.snapshot().entities()}
    assert {"id": f"{BASE}vocab/geography/turkey", "type": "Place"} in listed


def test_a_page_can_start_at_a_day(reader):
    assert reader.get("/changes/page?from=2999-01-01").json["orderedItems"] == []
    assert "prev" not in reader.get("/changes/page?from=2000-01-01").json
    assert reader.get("/changes/page?from=yesterday").status_code == 400
