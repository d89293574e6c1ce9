import csv
import io
from html import unescape
from urllib.parse import parse_qs, urlencode, urlsplit

import pytest
from small_museum import HOSTILE

FACET_LINKS = "//aside//a[not(@aria-current)][span[@class='count']] | //ol[@class='timeline']//a"


def uris(visitor, address):
    text = visitor.get(f"{address}&format=csv").data.decode("utf-8-sig")
    return [row["uri"] for row in csv.DictReader(io.StringIO(text))]


def test_the_work_of_that_very_title_comes_first(museum):
    assert museum.titles("/search?q=river") == ["River", "Birches by a River", "The Old Oak"]


def test_sorting(museum):
    assert museum.titles("/search?q=river&sort=oldest") == ["The Old Oak", "Birches by a River", "River"]
    assert museum.titles("/search?q=river&sort=newest") == ["River", "Birches by a River", "The Old Oak"]
    assert museum.titles("/search?q=hare OR horse OR cite OR oak&sort=title")[1:4] == [
        "Birches by a River",
        "Horse",
        "Île de la Cité",
    ]


def test_other_kinds_of_result_are_a_tab_away(museum):
    assert museum.texts("/search?q=durer", "//nav[@class='tabs']/a")[:2] == ["Works 3", "People 2"]
    assert museum.titles("/search?q=durer&kind=people")[0] == "Albrecht Dürer"


def test_people_are_filed_by_surname_and_found_by_their_years(museum, artstor):
    people = museum.titles("/search?kind=people")
    assert (
        people.index("Albrecht Dürer")
        < people.index("Katsushika Hokusai")
        < people.index("Jacob van Ruisdael")
    )
    assert artstor.titles("/search?kind=people&q=dutch&from=1880&to=1880") == ["Vincent van Gogh"]


@pytest.mark.parametrize("years", ["from=600+BCE&to=1", "from=-600&to=AD+1", "from=600+b.c.&to=1+CE"])
def test_years_are_read_as_people_write_them(museum, years):
    assert museum.titles(f"/search?{years}&sort=oldest") == ["Αμφορέας", "Denarius"]


def test_the_form_for_years_keeps_the_search_and_can_be_sent_again(museum):
    (form,) = museum.page("/search?q=germany&from=-40000&to=1600").xpath("//form[@class='years']")
    assert dict(form.form_values()) == {"q": "germany", "kind": "works", "from": "40,000 BCE", "to": "1600"}
    assert set(museum.titles(f"/search?{urlencode(form.form_values())}")) == {"Horse", "A Hare"}


def test_a_filter_is_taken_away_by_its_chip(museum):
    address = "/search?country=vocab/geography/europe&image=yes"
    assert museum.titles(address) == ["The Old Oak"]
    assert len(museum.titles(museum.link(address, "Remove Region"))) == 2


def test_a_misspelling_gets_a_suggestion(museum):
    assert museum.texts("/search?q=Riusdael", "//h1") == ["No works for Riusdael"]
    assert len(museum.titles(museum.link("/search?q=Riusdael", "ruisdael"))) == 3
    assert not museum.texts("/search?q=xylophone", "//p[contains(., 'Did you mean')]")


def test_the_form_for_specialists_becomes_one_search(museum):
    target = museum.get("/search/fields?title=river&maker=jacob+ruisdael&subject=&to=1665", 302).location
    assert parse_qs(urlsplit(target).query) == {"q": ["title:river maker:(jacob ruisdael)"], "to": ["1665"]}
    assert museum.titles(target) == ["Birches by a River"]


@pytest.mark.parametrize(
    "start",
    [
        "/search?kind=works",
        "/search?maker=person/jacob-van-ruisdael",
        "/search?subject=vocab/subject/tree&q=%22old+oak%22+OR+hare&from=1600",
    ],
)
def test_every_filter_gives_its_count_and_its_sparql_gives_the_same_works(museum, start):
    links = museum.page(start).xpath(FACET_LINKS)
    assert len(links) > 10
    for link in links:
        address, promised = link.get("href"), int(link.text_content().split()[-1])
        found = uris(museum, address)
        assert len(found) == promised, address
        (query,) = parse_qs(urlsplit(museum.link(address, "Open this search as SPARQL")).query)["query"]
        assert sorted(row["work"] for row in museum.catalogue.query(query)) == sorted(found), query


def test_pages_lead_through_all_results_in_the_order_of_the_download(artstor):
    address, paths = "/search?sort=oldest", []
    while address:
        page = artstor.page(address)
        paths += page.xpath("//li[@class='card']//h3/a/@href")
        address = next(iter(page.xpath("//a[@rel='next']/@href")), None)
    assert len(paths) > 48
    assert [f"http://localhost:8000{path}" for path in paths] == uris(artstor, "/search?sort=oldest")


def test_json(museum):
    answer = museum.get("/search?q=denarius", Accept="application/json").json
    assert (answer["total"], answer["next"]) == (1, None)
    expected = {
        "uri": "http://localhost:8000/object/coin",
        "title": "Denarius",
        "earliest": -50,
        "latest": 50,
    }
    assert expected.items() <= answer["results"][0].items()
    assert answer["facets"]["country"][0]["below"] == [
        {"value": "vocab/geography/italy", "label": "Italy", "count": 1}
    ]


def test_a_title_does_not_become_a_formula_in_the_download(museum):
    (row,) = csv.DictReader(io.StringIO(museum.get("/search?q=id:sum&format=csv").text))
    assert row["title"] == "'=SUM(A1:A9)"


def test_what_is_typed_stays_text(museum):
    page = museum.page("/search?" + urlencode({"q": HOSTILE, "rights": HOSTILE, "maker": '"><script>'}))
    assert page.xpath("//input[@type='search']/@value") == [HOSTILE]
    assert not page.xpath("//script[not(@src)]")


@pytest.mark.parametrize(
    ("query", "status", "message"),
    [
        ("from=last+year", 400, "is not a year"),
        ("from=1900&to=1800", 400, "later than the last"),
        ("sort=size", 400, "Use relevance or oldest"),
        ("page=0", 400, "not a page number"),
        ("page=2", 404, "ends on page 1"),
        ("format=xls", 400, "html, json, csv"),
        ("q=" + "a+" * 50, 400, "40 words"),
        ("&".join(f"maker={number}" for number in range(21)), 400, "20 filters"),
        ("version=unheard", 404, "unheard"),
    ],
)
def test_a_bad_search_is_told_why(museum, query, status, message):
    assert message in unescape(museum.get(f"/search?{query}", status).text)
