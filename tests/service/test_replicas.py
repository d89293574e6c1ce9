import shutil
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from urllib.parse import urlsplit

import pytest
import requests
from catalogues import catalogue_of, load_rows, serving
from proxying import nginx
from stores import free_port

import artlod

BALANCER = """
upstream replicas {{ server {} max_fails=0; server {} max_fails=0; }}
server {{
    listen 127.0.0.1:{};
    location / {{ proxy_pass http://replicas; proxy_next_upstream off; add_header Replica $upstream_addr; }}
}}
"""


def copy_public_part(catalogue, replica):
    for version in (catalogue.path / "versions").iterdir():
        shutil.copytree(version, replica / "versions" / version.name)
    shutil.copy(catalogue.path / "published.json", replica / "arriving")
    (replica / "arriving").replace(replica / "published.json")


def test_two_replicas_behind_nginx_answer_throughout_an_update(tmp_path, needs):
    catalogue = catalogue_of(tmp_path, [{"ID": "a", "Title": "Old"}])
    replicas, port, done, seen = [tmp_path / "one", tmp_path / "two"], free_port(), Event(), set()
    for replica in replicas:
        copy_public_part(catalogue, replica)

    def ask():
        paths = (
            "object/a?format=nt",
            "sparql?query=SELECT ?t { ?w dcterms:title ?t }",
            "search?q=a&format=csv",
        )
        while not done.wait(0.01):
            for path in paths:
                answer = requests.get(f"http://127.0.0.1:{port}/{path}")
                answer.raise_for_status()
                version = answer.headers["Artlod-Version"]
                assert ("Old" in answer.text, "New" in answer.text) == (version == "1", version == "2")
                seen.add((answer.headers["Replica"], version))

    def wait_for(count):
        while len(seen) < count and not asking.done():
            done.wait(0.05)

    with serving("-c", replicas[0]) as one, serving("-c", replicas[1]) as two, ThreadPoolExecutor() as pool:
        with nginx(needs, tmp_path, BALANCER.format(urlsplit(one).netloc, urlsplit(two).netloc, port)):
            asking = pool.submit(ask)
            try:
                wait_for(2)
                load_rows(catalogue, [{"ID": "a", "Title": "New"}])
                for count, replica in enumerate(replicas, 3):
                    copy_public_part(catalogue, replica)
                    wait_for(count)
            finally:
                done.set()
            asking.result()
        assert len(seen) == 4
    with pytest.raises(artlod.ArtlodError, match="served but not changed"):
        artlod.Catalogue(replicas[0]).remove("a")
