import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree
from PIL import Image, ImageColor
from small_museum import WORKS, write_trees, write_works

from artlod.service.pages.site.theme import contrast, theme_css


def test_the_charts_lead_into_search(museum):
    assert museum.texts("/", "//ul[@class='figures']/li")[:2] == ["12 works", "2 with an image"]
    assert museum.titles(museum.link("/", "East Asia")) == ["神奈川沖浪裏"]
    bars = museum.page("/").xpath("//ol[@class='timeline']//a")
    assert len(bars) > 3
    for bar in bars:
        assert len(museum.titles(bar.get("href"))) == int(bar.text_content().split()[-1])


def test_the_settings_make_it_the_museums_own(tmp_path, catalogue, visit):
    catalogue.load(write_works(tmp_path / "works.csv", {"oak": WORKS["oak"]}))
    Image.new("RGB", (8, 8)).save(tmp_path / "logo.png")
    licence = "https://creativecommons.org/licenses/by-sa/4.0/"
    catalogue.configure(title="Forest & Field", description="Trees.", publisher="The Trust", licence=licence)
    catalogue.configure(colour="#1f4e79", logo=str(tmp_path / "logo.png"))
    visitor = visit(catalogue)
    assert visitor.texts("/", "//title | //h1 | //p[@class='lede']") == ["Forest & Field"] * 2 + ["Trees."]
    assert visitor.texts("/", "//footer//p") == ["The Trust", "Data licence: CC BY-SA 4.0"]
    page = visitor.page("/")
    assert visitor.get(page.xpath("//a[@class='wordmark']/img/@src")[0]).mimetype == "image/png"
    assert "--accent: #1f4e79" in visitor.get(page.xpath("//link[contains(@href, 'theme')]/@href")[0]).text


def test_there_is_no_logo_until_one_is_set(museum):
    museum.get("/logo", 404)


@given(st.tuples(*[st.integers(0, 255)] * 3))
def test_any_colour_is_made_legible_in_light_and_dark(root, colour):
    accents = re.findall("--accent: (#[0-9a-f]{6})", theme_css("#" + bytes(colour).hex()))
    grounds = re.findall("--wash: (#[0-9a-f]{6})", (root / "service/static/site.css").read_text())
    for accent, ground in zip(accents, grounds, strict=True):
        assert contrast(ImageColor.getrgb(accent), ImageColor.getrgb(ground)) >= 4.5


def test_a_colour_that_is_none_adds_nothing_to_the_styles():
    assert theme_css("red; } body { display: none") == ""


def test_a_vocabulary_alone_is_a_complete_site(tmp_path, catalogue, visit):
    catalogue.vocab.load(write_trees(tmp_path))
    visitor = visit(catalogue)
    assert visitor.texts("/", "//h1 | //ul[@class='figures']/li") == ["Trees", "3 concepts", "2 languages"]
    assert visitor.titles("/") == ["tree"]
    assert visitor.titles("/search?q=chene") == ["oak"]


@pytest.mark.parametrize(
    "address", ["/", "/search?q=oak", "/search/fields", "/object/oak", "/set/old-masters"]
)
def test_links_keep_the_prefix_and_the_release_and_ignore_the_host(museum, address):
    headers = {"X-Forwarded-Prefix": "/art", "Host": "elsewhere.example"}
    page = museum.page(f"{address}{'&' if '?' in address else '?'}version=opening", **headers)
    links = [
        link for link in page.xpath("//@href | //@src | //@action") if not link.startswith(("http", "#"))
    ]
    assert all(link.startswith("/art/") for link in links)
    assert "elsewhere" not in etree.tostring(page, encoding="unicode")
    pages = [link for link in page.xpath("//a/@href") if re.match("/art/(object|search|person|vocab)", link)]
    assert pages
    assert all("version=opening" in link for link in pages)


@pytest.mark.parametrize(("address", "status"), [("/", 200), ("/object/oak", 200), ("/object/none", 404)])
def test_pages_allow_no_inline_or_outside_code(museum, address, status):
    policy = museum.get(address, status).headers["Content-Security-Policy"].split("; ")
    assert {"default-src 'none'", "script-src 'self'", "style-src 'self'"} <= set(policy)


def test_the_sitemaps_list_each_page_once(museum, monkeypatch):
    monkeypatch.setattr("artlod.service.discovery.sitemap_routes.PER_FILE", 200)

    def locations(url):
        tree = etree.fromstring(museum.get(url.removeprefix("http://localhost:8000")).data)
        return [node.text for node in tree.iter("{http://www.sitemaps.org/schemas/sitemap/0.9}loc")]

    files = locations(re.search("Sitemap: (.*)", museum.get("/robots.txt").text)[1])
    urls = [url for file in files for url in locations(file)]
    assert len(files) > 1
    assert len(set(urls)) == len(urls)
    assert sum("/object/" in url for url in urls) == len(WORKS)
    assert "http://localhost:8000/object/a%2Fb%20%231%25" in urls
    museum.get(f"/sitemap-{len(files) + 1}.xml", 404)
