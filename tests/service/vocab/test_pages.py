import io
from urllib.parse import urljoin

import lxml.html
import pytest
import rdflib
import requests

import artlod
from artlod.service.context import close


@pytest.fixture(scope="module")
def page(site):
    def get(path, language="", status=200):
        response = requests.get(
            urljoin(site, path), headers={"Accept": "text/html", "Accept-Language": language}
        )
        assert response.status_code == status
        return lxml.html.fromstring(response.text)

    return get


def texts(page, path):
    return [" ".join(found.text_content().split()) for found in page.xpath(path)]


def beside(page, heading):
    return texts(page, f"//dd[preceding-sibling::dt[1] = '{heading}']")


def test_a_concept_shows_every_path_to_the_top(page):
    paths = page("vocab/things/8").xpath("//nav[@class='paths']/ol")
    assert [texts(path, "li") for path in paths] == [["Vehicles", "Boats"], ["Dwellings"]]


def test_a_concept_shows_its_notes_links_history_and_works(page):
    boats = page("vocab/things/6")
    assert beside(boats, "Definition") == ["They <b>float</b>."]
    assert beside(boats, "Also called") == ["Boatlets; Watercraft"]
    assert beside(boats, "Related") == ["Harbours"]
    assert beside(boats, "Replaces") == ["Boatlets"]
    assert "alternative labels" in beside(boats, "History")[0]
    assert sorted(texts(boats, "//li[@class='card']//h3")) == ["Evening", "Morning", "Noon"]
    assert "Baots" not in boats.text_content()


@pytest.mark.parametrize(
    ("path", "language", "heading"),
    [
        ("6?lang=de", "", "Boote"),
        ("6", "fr, de-CH;q=0.8", "Boote"),
        ("2?lang=de", "", "Île de Ré en"),
        ("9", "", "Lorries en-gb"),
        ("11", "", "Tuk-tuk no language"),
        ("a%2Fb%20c", "", "<script>alert(1)</script>"),
    ],
)
def test_a_label_in_another_language_is_marked(page, path, language, heading):
    assert texts(page(f"vocab/things/{path}", language), "//h1") == [heading]


@pytest.mark.parametrize(
    ("query", "entries"),
    [
        ("letter=i", ["Île de Ré", "Ivory Coast → Côte d'Ivoire"]),
        ("letter=o", ["Örebro"]),
        ("letter=c", ["Côte d'Ivoire"]),
        ("letter=h&lang=de", ["Häfen", "Hausboote"]),
        ("letter=l&lang=de", ["Lorries en-gb"]),
    ],
)
def test_the_alphabet_ignores_accents_and_falls_back(page, query, entries):
    assert texts(page(f"browse/things/a-z?{query}"), "//ul[@class='alphabet']/li") == entries


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ("ile", ["Île de Ré"]),
        ("OREB", ["Örebro"]),
        ("cote d’iv", ["Elfenbeinküste"]),
        ("coast", ["Elfenbeinküste"]),
        ("lorr", ["Lorries"]),
        ("tuk", ["Tuk-tuk"]),
        ("baots", ["Boote"]),
        ("boatl", ["Boote"]),
        ("%", []),
    ],
)
def test_type_ahead_finds_concepts_in_use_by_any_label(site, typed, found):
    answer = requests.get(f"{site}browse/suggest", {"q": typed, "scheme": "things", "lang": "de"}).json()
    assert [item["label"]["text"] for item in answer] == found


def test_a_merged_concept_resolves_and_points_to_its_successor(page, site):
    assert texts(page("vocab/things/12"), "//p[@class='notice']/a") == ["Boats"]
    graph = rdflib.Graph().parse(f"{site}vocab/things/12?format=ttl", format="turtle")
    assert list(map(str, graph.objects(None, rdflib.DCTERMS.isReplacedBy))) == [
        "https://museum.example/vocab/things/6"
    ]


def test_a_local_term_that_came_to_match_redirects(site):
    assert requests.get(f"{site}vocab/subject/houseboats").url == f"{site}vocab/things/8"


def test_an_outside_concept_is_browsed_here_under_its_own_uri(page):
    ship = page("vocab/outside/ship")
    assert beside(ship, "URI") == ["http://o.example/ship"]
    assert beside(ship, "Close matches") == ["javascript:alert(1)"]
    assert not ship.xpath("//a[starts-with(@href, 'javascript')]")


def test_a_release_is_downloaded_as_it_was_and_compared(page, site):
    [address] = page("vocab/things").xpath("//section[@id='releases']//a[. = 'CSV']/@href")
    assert "isReplacedBy" not in requests.get(urljoin(site, address)).text
    assert "isReplacedBy" in requests.get(f"{site}browse/things/download?format=csv").text
    assert texts(page("browse/things/changes?from=v1"), "//tbody/tr[1]/td") == [
        "Merged",
        "Boatlets",
        "into “Boats”",
    ]


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("browse/nothing/a-z", 404),
        ("browse/things/hierarchy?under=nothing", 404),
        ("browse/things/hierarchy?offset=-1", 400),
        ("browse/things/download?format=pdf", 400),
        ("browse/things/download?release=v9", 404),
        ("browse/things/changes", 400),
        ("vocab/things/6?lang=<x>", 400),
        ("browse/search?q=" + "x" * 501, 400),
    ],
)
def test_a_wrong_request_is_explained(page, path, status):
    assert page(path, status=status).xpath("//h1")


def test_every_link_works_under_a_prefix(published):
    app = artlod.create_app(published.path)
    client, waiting = app.test_client(), ["/art/vocab/things", "/art/vocab/things/8?lang=de"]
    for address in waiting:
        response = client.get(
            address.removeprefix("/art"),
            base_url="https://proxy.example/art",
            headers={"Accept": "text/html"},
        )
        assert response.status_code == 200, address
        if response.mimetype == "text/html" and len(waiting) < 60:
            links = lxml.html.parse(io.BytesIO(response.data)).xpath(
                "//main//@href | //main//@action | //@src"
            )
            assert all(link.startswith("/art/") for link in links)
            waiting += (link for link in dict.fromkeys(links) if link not in waiting)
    close(app)
    assert len(waiting) > 40


def test_the_tree_and_the_type_ahead_in_a_browser(site, needs):
    from playwright.sync_api import expect, sync_playwright

    with sync_playwright() as playwright:
        tab = playwright.chromium.launch(executable_path=needs("chromium")).new_page()
        errors = []
        tab.on("console", lambda message: errors.append(message.text))
        tab.on("pageerror", errors.append)
        tab.goto(f"{site}vocab/things")
        for parent in ("Vehicles", "Boats", "Dwellings"):
            tab.get_by_role("button", name=f"Under {parent}").click()
        expect(tab.get_by_role("link", name="Houseboats")).to_have_count(2)
        tab.get_by_role("button", name="Under Vehicles").click()
        expect(tab.get_by_role("link", name="Houseboats")).to_have_count(1)
        tab.get_by_role("link", name="German").click()
        tab.get_by_role("combobox", name="Find a concept").fill("waterc")
        expect(tab.get_by_role("option")).to_contain_text("Watercraft → Boote")
        tab.keyboard.press("ArrowDown")
        tab.keyboard.press("Enter")
        expect(tab.locator("h1")).to_have_text("Boote")
        tab.goto(f"{site}vocab/language/fr")
        tab.get_by_role("link", name="more…").click()
        expect(tab.locator("nav .tree > li")).to_have_count(25 + 100 + 1)
        expect(tab.get_by_role("link", name="French")).to_have_count(1)
    assert errors == []
