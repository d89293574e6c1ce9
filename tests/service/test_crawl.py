"""Crawling a real server from its home page: by itself, and behind nginx on HTTPS under a path prefix."""

import pytest
import requests
from catalogues import serving, write_csv
from crawling import FORMS, Crawl
from proxying import certify, nginx
from stores import free_port

import artlod
from artlod.ontology.rdf.terms import segment

IDS = ["1986.365/3", "a b", "x.jpg", "50%", "%2F", "no #1?", "葛飾", "..", ".!", "a/../b", "/c//d/", 'q"<&>+']
_SITE = """
server {{
    listen 127.0.0.1:{port} ssl;
    ssl_certificate cert.pem; ssl_certificate_key key.pem;
    location /museum/data/ {{ proxy_pass {upstream}; }}
    location /stripped/ {{ proxy_pass {upstream}/; proxy_set_header X-Forwarded-Prefix /stripped; }}
}}
"""


def load(folder, base, root):
    rows = [{"ID": each, "Title": f"Work {each}", "Artist": "Katsushika Hokusai"} for each in IDS]
    rows[0] |= {
        "Artist": "Attributed to Ōkyo Maruyama; Workshop of Rembrandt",
        "Date": "500 BCE",
        "Medium": "ink on silk",
        "Subject": "50% / 100%; 波",
        "Country": "Japan",
        "Place made": "Kyōto, Japan",
        "Collection": "A/B #2",
        "Image URL": "https://images.example.org/a b.jpg",
    }
    catalogue = artlod.Catalogue(folder / "catalogue")
    assert catalogue.load(write_csv(folder / "works.csv", rows), root / "data" / "iptc.jpg", base_uri=base).ok
    catalogue.release("first")
    return catalogue


def crawl(catalogue, base, verify=True):
    """Of what is the same in every catalogue, and of a record's address in other guises, a few of each sort."""
    used = {ref.path for _, ref, _ in catalogue.snapshot().uses()}

    def sort_of(rest):
        path, _, query = rest.partition("?")
        first, *others = path.split("/")
        if "version=" in query or "lang=" in query:
            return first, "pinned"
        if query.startswith("format="):
            return first, query
        if first == "browse":
            return first, others[-1]
        built_in = first in ("shapes", "sparql") or (
            "vocab/" in path and path[path.index("vocab/") :] not in used
        )
        return (first, len(others)) if built_in else None

    found = Crawl(base, verify, sort_of=sort_of).run()
    assert not found.faults, "\n".join(found.faults)
    for path in (*(f"object/{segment(each)}" for each in IDS), *used, "ns", "shapes", ".well-known/void"):
        assert {(path, form) for form in FORMS} <= found.answered
    reached = {address.partition("?")[0].split("/")[0] for address, _ in found.answered}
    assert reached >= {
        "iiif",
        "links",
        "media",
        "changes",
        "dump",
        "search",
        "sparql",
        "static",
        "visual",
        "place",
    }


def test_every_link_works(tmp_path, root):
    port = free_port()
    base = f"http://127.0.0.1:{port}/"
    catalogue = load(tmp_path, base, root)
    with serving("-c", catalogue.path, port=port):
        crawl(catalogue, base)


@pytest.fixture(scope="module")
def proxied(tmp_path_factory, root, needs):
    folder, port = tmp_path_factory.mktemp("proxied"), free_port()
    origin = f"https://127.0.0.1:{port}"
    catalogue = load(folder, f"{origin}/museum/data/", root)
    certificate = certify(folder, needs)
    with (
        serving("-c", catalogue.path) as upstream,
        nginx(needs, folder, _SITE.format(port=port, upstream=upstream.rstrip("/"))),
    ):
        yield catalogue, origin, certificate


def test_every_link_works_behind_nginx_on_https_under_a_prefix(proxied):
    catalogue, origin, certificate = proxied
    crawl(catalogue, f"{origin}/museum/data/", certificate)


def test_a_proxy_may_strip_a_prefix_that_it_names(proxied):
    _, origin, certificate = proxied
    page = requests.get(f"{origin}/stripped/object/1986.365%2F3?format=html", verify=certificate)
    assert 'href="/stripped/person/' in page.text and 'href="/museum' not in page.text
    assert page.headers["Link"].startswith("</stripped/object/1986.365%2F3?format=")
    assert (
        requests.get(f"{origin}/stripped/dump", verify=certificate).url
        == f"{origin}/stripped/dump/graph.nt.gz"
    )
