import io
import shutil

import pytest
from catalogues import BASE, column, load_rows, stored, triples
from PIL import Image

import artlod
from artlod.service.context import close
from artlod.store.pictures import for_screen

ROW = {"Record ID": "R1", "Image ID": "IPTC.tif", "Title": "Catalogued", "Image Date": "1999"}
ADDRESSES = "SELECT ?at { ?image la:digitally_shown_by/la:access_point ?at }"


@pytest.fixture
def photos(root, tmp_path):
    (tmp_path / "photos").mkdir()
    shutil.copy(root / "data/iptc.jpg", tmp_path / "photos")
    return tmp_path / "photos"


@pytest.fixture
def get(catalogue):
    def answer(address):
        app = artlod.create_app(catalogue.path)
        response = app.test_client().get(address.replace(BASE, "/"), headers={"Accept": "text/html, */*"})
        response.make_sequence()
        response.close()
        close(app)
        return response

    return answer


def test_a_file_alone_is_published_without_its_private_metadata(catalogue, photos, get):
    assert not catalogue.load(photos).findings
    shutil.rmtree(photos)
    (address,) = column(catalogue, ADDRESSES)
    answer = get(address)
    assert (answer.content_type, Image.open(io.BytesIO(answer.data)).size) == ("image/jpeg", (360, 360))
    assert b"private note" not in answer.data and "private note" not in catalogue.export("nt")
    assert str(photos) not in catalogue.export("nt")
    assert "/vocab/iptc-source-type/algorithmic-media>" in catalogue.export("nt", ids=["iptc.jpg"])
    assert address.removeprefix(BASE) in get("/object/iptc.jpg").text
    wrong = (address + "?size=huge", address + "x", "/media/0/iptc.jpg")
    assert [get(each).status_code for each in wrong] == [400, 404, 404]


def test_a_file_joins_its_record_in_either_order(catalogue, photos, tmp_path, get):
    other = artlod.Catalogue(tmp_path / "other")
    catalogue.load(photos)
    (alone,) = column(catalogue, ADDRESSES)
    load_rows(catalogue, [ROW])
    load_rows(other, [ROW])
    other.load(photos)
    assert triples(catalogue) == triples(other) and stored(catalogue) == stored(other)
    said = "SELECT * { ?work a crm:E22_Human-Made_Object ; crm:P138i_has_representation ?image ."
    (row,) = catalogue.query(said + " ?image art:earliestYear ?year ; dcterms:title ?title }")
    assert (row["work"], row["image"]) == (f"{BASE}object/R1", f"{BASE}image/IPTC.tif")
    assert (row["year"], row["title"]) == (1999, "Nine Squares, general view")
    assert get(column(catalogue, ADDRESSES)[0]).status_code == 200
    assert get(alone).status_code in (404, 410)


@pytest.mark.parametrize("status", ["being edited", "withdrawn"])
def test_an_unpublished_record_hides_its_file(catalogue, photos, get, status):
    load_rows(catalogue, [ROW])
    catalogue.load(photos)
    catalogue.release("first")
    (address,) = column(catalogue, ADDRESSES)
    load_rows(catalogue, [ROW | {"Status": status}])
    own_name = address.replace("IPTC.tif", "iptc.jpg")
    for each in (address, f"{address}?size=small", f"{address}?version=first", own_name, "/image/iptc.jpg"):
        assert get(each).status_code in (404, 410), each
    assert not [triple for triple in stored(catalogue) if "Nine Squares" in triple or "/media/" in triple]


def test_a_purge_deletes_the_picture(catalogue, photos):
    catalogue.load(photos)
    assert len(list(catalogue.path.glob("media/*/*.jpg"))) == 2
    catalogue.remove("iptc.jpg", purge=True)
    assert not list(catalogue.path.glob("media/*/*"))


@pytest.mark.parametrize(
    ("name", "mode", "colour", "level"),
    [
        ("a.tif", "I;16", 32896, 128),
        ("a.tif", "CMYK", (0, 0, 0, 255), 0),
        ("a.png", "RGBA", (0, 0, 0, 0), 255),
        ("a.png", "P", 0, 0),
        ("a.tif", "1", 1, 255),
        ("a.jpg", "L", 100, 100),
    ],
)
def test_any_kind_of_picture_is_made_upright_and_small(tmp_path, name, mode, colour, level):
    exif = Image.Exif()
    exif[0x0112] = 6  # turned by a quarter
    Image.new(mode, (80, 40), colour).save(tmp_path / name, exif=exif)
    picture = for_screen(tmp_path / name, 20)
    assert (picture.size, picture.getpixel((5, 5)), picture.info) == ((10, 20), (level,) * 3, {})


@pytest.mark.parametrize("purge", [False, True])
def test_removing_a_record_takes_down_its_file(catalogue, photos, get, purge):
    load_rows(catalogue, [ROW])
    catalogue.load(photos)
    (address,) = column(catalogue, ADDRESSES)
    catalogue.remove("R1", purge=purge)
    assert not column(catalogue, ADDRESSES)
    assert get(address).status_code in (404, 410)
    assert any(path.is_file() for path in (catalogue.path / "media").rglob("*")) is not purge
