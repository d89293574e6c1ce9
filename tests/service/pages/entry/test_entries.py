import json

import pytest
from small_museum import HOSTILE

ODD = "/object/a%2Fb%20%231%25"


def schema(visitor, address):
    return json.loads(visitor.page(address).xpath("//script[@type='application/ld+json']/text()")[0])


def test_an_entry_gives_the_text_as_typed_and_how_it_was_read(museum):
    entry = museum.entry("/object/oak")
    assert entry["Maker"] == ["Jacob van Ruisdael (painter) painter"]
    assert entry["Date"] == ["c. 1650 approximate read as 1645–1655"]
    assert entry["Medium"] == ["oil on canvas oil paint canvas"]
    assert entry["Dimensions"] == ["102 x 127 cm"]
    assert "zanzibar" not in museum.get("/object/oak").text


def test_every_term_is_a_link(museum):
    assert set(museum.page("/object/oak").xpath("//dl//a/@href")) >= {
        "/person/jacob-van-ruisdael",
        "/vocab/subject/oak",
        "/vocab/material/canvas",
        "/vocab/geography/netherlands",
        "/vocab/classification/paintings",
        "/vocab/style/baroque",
        "/set/old-masters",
        "https://museum.example/oak",
    }


def test_years_before_the_era(museum):
    assert museum.entry("/object/horse")["Date"] == ["30,000 BCE"]
    assert museum.entry("/object/coin")["Date"] == ["50 BCE-50 CE"]


def test_doubt_is_never_shown_as_authorship(museum):
    assert museum.entry("/object/river")["Maker"] == ["attributed to Jacob van Ruisdael uncertain"]
    assert museum.texts("/object/copy", "//p[@class='lede']") == ["After Albrecht Dürer, 1850-1870"]
    assert "creator" not in schema(museum, "/object/river") | schema(museum, "/object/copy")
    page = "/person/jacob-van-ruisdael"
    assert museum.titles(page) == ["The Old Oak", "Birches by a River"]
    assert museum.titles(museum.link(page, "Works attributed")) == ["River"]


def test_a_workshop_and_its_master_lead_to_each_other(museum):
    workshop = museum.link("/object/hare", "workshop of")
    master = museum.link(workshop, "Albrecht Dürer")
    assert museum.titles(museum.link(master, "Groups")) == ["Workshop of Albrecht Dürer"]


def test_a_collection_lists_its_works_and_opens_them_as_a_search(museum):
    titles = museum.titles("/set/old-masters")
    assert titles == ["The Old Oak", "Birches by a River"]
    assert museum.titles(museum.link("/set/old-masters", "Search and filter")) == titles


def test_what_points_here_is_paged(artstor):
    first = artstor.page("/vocab/geography/europe")
    second = artstor.titles(first.xpath("//section[@id='links']//a[@rel='next']/@href")[0])
    assert len(second) == 24
    assert not set(second) & set(artstor.titles("/vocab/geography/europe"))


def test_a_work_and_its_image_lead_to_each_other(museum):
    assert museum.page("/object/oak").xpath("//figure//img/@src") == ["https://images.example/oak.jpg"]
    assert museum.entry(museum.link("/object/oak", "About this image"))["Image of"] == ["The Old Oak"]


def test_a_picture_that_the_catalogue_holds_is_shown(standards):
    (source,) = standards.page("/image/iptc.jpg").xpath("//figure//img/@src")
    assert standards.get(source).mimetype == "image/jpeg"


def test_citation_and_formats(museum):
    assert museum.texts("/object/oak?version=opening", "//p[@class='citation']") == [
        "Jacob van Ruisdael, The Old Oak, c. 1650, oil on canvas. Collection, oak."
        " http://localhost:8000/object/oak (version opening)."
    ]
    formats = museum.page("/object/oak").xpath("//a[contains(@href, 'format=')]/@href")
    assert len({museum.get(address).data for address in formats}) == len(formats) > 4


def test_the_picture_of_the_graph_follows_the_making_to_the_maker(museum):
    drawn = museum.texts("/object/oak", "//div[@class='graph']//text")
    assert {"P108i was produced by", "P9 consists of", "P14 carried out by", "Jacob van Ruisdael"} <= set(
        drawn
    )


def test_schema_org(museum):
    work = schema(museum, "/object/oak")
    assert (work["@type"], work["@id"]) == ("VisualArtwork", "http://localhost:8000/object/oak")
    assert [maker["name"] for maker in work["creator"]] == ["Jacob van Ruisdael"]
    assert (work["height"]["value"], work["image"]) == (102, "https://images.example/oak.jpg")
    assert "dateCreated" not in work
    assert schema(museum, "/object/hare")["dateCreated"] == "1502"


def test_markup_in_a_record_stays_text(museum):
    page = museum.page(ODD)
    assert museum.texts(ODD, "//h1") == [HOSTILE] == [schema(museum, ODD)["name"]]
    assert not page.xpath("//b | //i | //script[not(@src or @type)] | //a[starts-with(@href, 'javascript')]")


def test_artstor_fields_that_are_not_displayed_filter_but_do_not_show(artstor):
    assert "Venus of Willendorf" in artstor.titles("/search?country=vocab/geography/austria")
    address = artstor.link("/search?q=willendorf", "Venus of Willendorf")
    assert not {"Country", "Classification", "Earliest date"} & set(artstor.entry(address))
    assert "Sculpture and Installations" not in artstor.get(address).text


@pytest.mark.parametrize(
    ("text", "indexed", "displayed"),
    [
        ("Stevenson", True, False),  # a variant name
        ("Figurative", True, False),  # a style
        ("Allegheny", True, False),  # the city of an event
        ("printmaker", False, True),  # the biographical note
        ("Degas", False, False),  # the note on an event
        ("500012368", False, False),  # an authority's id
        ("Impressionist exhibition", True, True),
    ],
)
def test_waand_flags_govern_search_and_pages(standards, text, indexed, displayed):
    assert ("Mary Cassatt" in standards.titles(f"/search?kind=people&q={text}")) == indexed
    assert (text in standards.get("/person/mary-cassatt").text) == displayed


@pytest.mark.parametrize("name", ["museum", "standards"])
def test_every_entry_is_drawn(request, name):
    visitor = request.getfixturevalue(name)
    kinds = ("object", "image", "visual", "set", "person", "group", "place")
    for entity in visitor.catalogue.snapshot().entities(*kinds):
        assert visitor.texts(f"/{entity.path}", "//h1") == [" ".join(entity.label.split())]
