"""The recipes of docs/operating.md, run as written but for their folders and addresses."""

import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from threading import Event

import pytest
import requests
from catalogues import catalogue_of, column, load_rows, run, serving
from PIL import Image
from proxying import certify, nginx
from stores import free_port

import artlod

PAGE = (Path(__file__).parents[2] / "docs" / "operating.md").read_text()
TITLES = "SELECT ?t { ?w dcterms:title ?t }"


def recipe(word, places):
    """The one block that has this word, with each key of `places` replaced."""
    (block,) = (text for text in re.findall(r"^```\w+\n(.*?)^```", PAGE, re.M | re.S) if word in text)
    return re.sub("|".join(map(re.escape, places)), lambda found: str(places[found[0]]), block)


def local(folder):
    return {
        "/opt/artlod/bin": Path(sys.executable).parent,
        "replica:/srv/catalogue": folder / "replica",
        "/srv": folder,
        "/var/tmp": folder,
        "sleep 35": "sleep 1",
        "systemctl": ":",
    }


def shell(script):
    done = subprocess.run(["sh", "-ec", script], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


@pytest.fixture
def replicate(tmp_path, needs):
    needs("rsync")
    return lambda: shell(recipe("rsync", local(tmp_path)))


def test_a_replica_answers_throughout_its_updates(tmp_path, replicate):
    catalogue, done = catalogue_of(tmp_path, [{"ID": "a", "Title": "State1"}]), Event()
    replicate()

    def ask(site):
        seen = set()
        while not done.wait(0.01):
            for path in ("object/a?format=nt", f"sparql?query={TITLES}", "search?q=a&format=csv"):
                answer = requests.get(site + path)
                seen.add(version := answer.headers["Artlod-Version"])
                assert set(re.findall(r"State(\d)", answer.text)) == {version}
        return seen

    with serving("-c", tmp_path / "replica") as site, ThreadPoolExecutor() as pool:
        asking = pool.submit(ask, site)
        try:
            catalogue.release("first")
            for number in (2, 3):
                load_rows(catalogue, [{"ID": "a", "Title": f"State{number}"}])
                replicate()
        finally:
            done.set()
        assert asking.result() == {"1", "2", "3"}
        assert "State1" in requests.get(f"{site}object/a?version=first").text
    assert sorted(path.name[0] for path in tmp_path.glob("replica/versions/*")) == ["1", "3"]
    assert not list(tmp_path.glob("tmp.*"))


def test_a_replica_has_a_picture_only_while_it_is_public(tmp_path, replicate):
    def pictures_when(status):
        load_rows(catalogue, [row | {"Status": status}])
        replicate()
        return len(list(tmp_path.glob("replica/media/*/*")))

    row = {"ID": "a", "Title": "Red", "Image ID": "red.png", "Status": "being edited"}
    catalogue = catalogue_of(tmp_path, [row])
    Image.new("RGB", (4, 4), "red").save(tmp_path / "red.png")
    catalogue.load(tmp_path / "red.png")
    assert [pictures_when(status) for status in ("being edited", "accepted", "withdrawn")] == [0, 2, 0]


def test_a_public_copy_leaves_out_a_version_in_the_making(tmp_path):
    catalogue = catalogue_of(tmp_path, [{"ID": "a", "Title": "Old"}])
    with catalogue.change("under way") as revision:
        revision.start_build().settle_documents()
        assert len(list(catalogue.path.glob("versions/*"))) == 2
        assert catalogue.backup(tmp_path / "copy", public=True) == 1
        revision.cancel()
    assert len(list(tmp_path.glob("copy/versions/*"))) == 1


@pytest.mark.parametrize(
    "source, target, message",
    [
        ("catalogue", "catalogue", "not empty"),
        ("catalogue", "works.csv/copy", "Cannot copy"),
        ("nowhere", "copy", "no catalogue"),
    ],
)
def test_a_public_copy_that_cannot_be_made_says_why(tmp_path, source, target, message):
    catalogue_of(tmp_path, [{"ID": "a", "Title": "Old"}])
    done = run("backup", "-c", source, "--public", target, cwd=tmp_path)
    assert done.returncode == 2 and message in done.stderr


def test_the_daily_backup_can_be_restored(tmp_path):
    catalogue = catalogue_of(tmp_path, [{"ID": "a", "Title": "Old"}])
    for line in recipe("* * *", local(tmp_path)).splitlines():
        assert not re.search(r"(?<!\\)%", line)  # where cron would end the command
        shell(line.split(maxsplit=6)[6].replace("\\%", "%"))
    load_rows(catalogue, [{"ID": "a", "Title": "New"}])
    (backup,) = (tmp_path / "backups").iterdir()
    shell(recipe("cp -a", local(tmp_path) | {"2026-01-31": backup.name}))
    assert column(artlod.Catalogue(catalogue.path), TITLES) == ["Old"]


def test_the_site_behind_nginx(tmp_path, needs):
    host = f"127.0.0.1:{free_port()}"
    catalogue = catalogue_of(tmp_path, [{"ID": "a//b", "Title": "Old"}], base_uri=f"https://{host}/")
    certificate = certify(tmp_path, needs)

    def get(path, **headers):
        return requests.get(f"https://{host}/{path}", headers=headers, verify=certificate)

    with serving("-c", catalogue.path) as upstream:
        places = {
            "443": host,
            "/etc/ssl/data.example.org.pem": "cert.pem",
            "/etc/ssl/data.example.org.key": "key.pem",
            "http://127.0.0.1:8000": upstream.rstrip("/"),
            "allow 127.0.0.1": "allow 127.0.0.2",  # so that this client is an outsider
            "rate=5r/s": "rate=5r/m",  # so that it is over the limit on a slow machine too
        }
        with nginx(needs, tmp_path, recipe("proxy_pass", places)):
            assert get("object/a%2F%2Fb").json()["id"] == f"https://{host}/object/a%2F%2Fb"
            assert get("reconcile").json()["suggest"]["entity"]["service_url"] == f"https://{host}/reconcile"
            assert get("metrics").status_code == get("/metrics").status_code == 403
            assert get("x/metrics", **{"X-Forwarded-Prefix": "/x"}).status_code == 404
            assert {get("sparql/works-by-region").status_code for _ in range(30)} == {200, 429}
        assert requests.get(f"{upstream}reconcile").json()["view"]["url"].startswith(upstream)
