import json
import random
import re
import shutil
import subprocess

import pytest
from PIL import Image

from artlod.loader.readers import ReadOptions, input_files, read
from artlod.ontology.fields import Field
from artlod.ontology.findings import Finding, InputError
from artlod.ontology.record import Record
from artlod.ontology.standards import iptc
from artlod.ontology.standards.iptc_files import digest_of

PACKET = """<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description xmlns:d="http://purl.org/dc/elements/1.1/" xmlns:p="http://ns.adobe.com/photoshop/1.0/"
 xmlns:e="http://iptc.org/std/Iptc4xmpExt/2008-02-29/" {}>{}</rdf:Description></rdf:RDF></x:xmpmeta>"""


def records(path):
    return [item for item in read(path, ReadOptions()) if isinstance(item, Record)]


def causes(path):
    return [item.cause for item in read(path, ReadOptions()) if isinstance(item, Finding)]


def image_of(path):
    record = records(path)[0]
    return record.images[0] if record.images else record


def texts(record, element):
    return [value.text for value in record.values if value.element == element]


def picture(path, **metadata):
    Image.new("RGB", (30, 20), "teal").save(path, **metadata)
    return path


@pytest.fixture(scope="module")
def exiftool(needs):
    program = needs("exiftool")
    return lambda *arguments: subprocess.run([program, *arguments], capture_output=True, check=True).stdout


def leaves(data):
    if isinstance(data, dict | list):
        return [leaf for part in (data.values() if isinstance(data, dict) else data) for leaf in leaves(part)]
    return [data]


def as_ours(text):
    """ExifTool shortens PLUS codes and writes dates with colons; artlod keeps the time of day apart."""
    text = re.sub(r"^(?=(MR|PR|AG)-)", "http://ns.useplus.org/ldf/vocab/", str(text).strip())
    return text[:10].replace(":", "-") if text[:4].isdigit() and text[4:5] == ":" else text


@pytest.fixture(scope="module")
def photos(shared, tmp_path_factory):
    """The real files, away from their sidecars."""
    folder = tmp_path_factory.mktemp("photos")
    for file in shared.glob("samples/iptc-*/*.jpg"):
        shutil.copy(file, folder)
    return folder


def test_each_property_is_what_exiftool_reads(photos, exiftool):
    files = sorted(photos.iterdir())
    read_by_exiftool = json.loads(exiftool("-json", "-struct", "-n", "-q", "-XMP:all", "-G1", *files))
    reworded = (
        "Location Created",
        "Location Shown",
        "Copyright Marked",
        "Image Rating",
        "Image Region",
        "GPS Latitude",
        "GPS Longitude",
    )
    compared = 0
    for file, theirs in zip(files, read_by_exiftool, strict=True):
        work, image = records(file)[0], image_of(file)
        tags = {tag.partition(":")[2].lower(): data for tag, data in theirs.items() if "vrae" not in tag}
        for element in iptc.STANDARD.elements:
            outer, _, inner = (part.rpartition(":")[2] for part in element.number.partition("/"))
            data = tags.get(outer.lower())
            if data is None or element.qualifies or element.name in reworded:
                continue
            if inner:
                data = [each.get(inner, []) for each in data]
            ours = {value.text for record in (work, image) for value in record.values}
            values = (work if element.name.startswith("Artwork") else image).values
            own = [
                value.text for value in values if value.element == element.name and "vrae" not in value.column
            ]
            # A panel or PLUS may say the same first, and then it is not repeated.
            assert set(own) <= set(map(as_ours, leaves(data))) <= ours, (file.name, element.name)
            compared += len(own)
    assert compared > 250


def test_the_panels_are_what_exiftool_reads(photos, exiftool):
    for name, group in (("BonTonARTSTORplusIPTC.jpg", "art"), ("vrae_exiftool_example.jpg", "vrae")):
        file = photos / name
        (theirs,) = json.loads(exiftool("-json", "-struct", "-q", "-XMP:all", "-G1", file))
        (work,) = records(file)
        values = (*work.values, *work.images[0].values)
        kept = " ".join(f"{v.text} {v.type} {v.lang} {v.preferred} {v.attributes}" for v in values).lower()
        expected = leaves([data for tag, data in theirs.items() if tag.startswith(f"XMP-{group}:")])
        parts = {part.strip().lower() for text in expected for part in as_ours(text).split(";")}
        assert len(parts) > 40
        assert {part for part in parts if part not in kept} <= {"life"}  # which gives born and died


@pytest.mark.parametrize("suffix", ["jpg", "tif", "png"])
@pytest.mark.parametrize(
    "tags",
    [
        ("-XMP-dc:Creator=Zoë Å", "-XMP-dc:Rights=© Z", "-XMP-photoshop:DateCreated=2020:02:03"),
        ("-IPTC:By-line=Zoë Å", "-IPTC:CopyrightNotice=© Z", "-IPTC:DateCreated=2020:02:03"),
        ("-EXIF:Artist=Zoë Å", "-EXIF:Copyright=© Z", "-EXIF:DateTimeOriginal=2020:02:03 10:00:00"),
    ],
    ids=["XMP", "IIM", "EXIF"],
)
def test_what_exiftool_writes_is_read(tmp_path, exiftool, suffix, tags):
    exiftool(*tags, picture(tmp_path / f"a.{suffix}"))
    image = image_of(tmp_path / f"a.{suffix}")
    assert [image.text(field) for field in (Field.CREATOR, Field.RIGHTS, Field.DATE)] == [
        "Zoë Å",
        "© Z",
        "2020-02-03",
    ]
    assert texts(image, "Pixel Width") == ["30"]


def test_xmp_too_long_for_one_segment_and_private_gps(tmp_path, exiftool):
    file = picture(tmp_path / "a.jpg")
    exiftool(
        f"-XMP-dc:Description={'long ' * 14_000}end", "-GPSLatitude=48.5", "-IPTC:Caption-Abstract=old", file
    )
    image = image_of(file)
    assert image.text(Field.DESCRIPTION).endswith("long end")
    assert [value.private for value in image.values if value.element == "GPS Latitude"] == [True]


@pytest.mark.parametrize("sidecar", ["a.xmp", "a.JPG.xmp"])
def test_a_sidecar_outweighs_its_image_and_is_read_once(tmp_path, sidecar):
    file = picture(tmp_path / "a.JPG", xmp=PACKET.format('p:Headline="old" p:Credit="kept"', "").encode())
    (tmp_path / sidecar).write_text(PACKET.format("", "<p:Headline>new</p:Headline>"), "utf-16")
    assert input_files([tmp_path]) == [file]
    assert records(tmp_path / sidecar) == records(file)
    assert (image_of(file).label, image_of(file).text(Field.CREDIT_LINE)) == ("new", "kept")


def test_a_sidecar_alone_describes_an_image_without_a_picture(shared, tmp_path):
    shutil.copy(shared / "samples/iptc-exifr/BonTonARTSTORplusIPTC.xmp", tmp_path / "b.xmp")
    (work,) = records(tmp_path / "b.xmp")
    assert (work.text(Field.CULTURE), work.images[0].id, digest_of(work.images[0])) == ("French", "b", "")


def test_languages_and_several_artworks(tmp_path):
    body = (
        '<d:title><rdf:Alt><rdf:li xml:lang="x-default">Cat</rdf:li><rdf:li xml:lang="en">Cat</rdf:li>'
        '<rdf:li xml:lang="fr">Chat</rdf:li></rdf:Alt></d:title><e:ArtworkOrObject><rdf:Bag>'
        '<rdf:li e:AOSourceInvNo="1"/><rdf:li><rdf:Description e:AOSourceInvNo="2"/></rdf:li>'
        "</rdf:Bag></e:ArtworkOrObject>"
    )
    works = records(picture(tmp_path / "a.jpg", xmp=PACKET.format("", body).encode()))
    assert [(work.id, work.text(Field.ACCESSION_NUMBER)) for work in works] == [
        ("a.jpg", "1"),
        ("a.jpg~2", "2"),
    ]
    assert [(v.text, v.lang) for v in works[1].images[0].all(Field.TITLE)] == [("Cat", "en"), ("Chat", "fr")]


def test_damage_is_reported_and_the_rest_is_kept(tmp_path, root):
    assert causes(picture(tmp_path / "x.jpg", xmp=b"<a><b></a>")) == ["XMP not readable"]
    cut = tmp_path / "cut.jpg"
    cut.write_bytes((root / "data/iptc.jpg").read_bytes()[:-2000])
    assert causes(cut) == ["picture not readable"]
    assert (records(cut)[0].label, digest_of(image_of(cut))) == ("Nine Squares", "")
    (tmp_path / "text.png").write_text("not a picture")
    with pytest.raises(InputError, match="not a JPEG, TIFF or PNG"):
        records(tmp_path / "text.png")


def test_too_many_pixels_are_not_decoded(tmp_path):
    data = picture(tmp_path / "a.jpg").read_bytes()
    size = b"\x08" + (20).to_bytes(2) + (30).to_bytes(2)
    (tmp_path / "a.jpg").write_bytes(data.replace(size, b"\x08" + (60_000).to_bytes(2) * 2))
    assert causes(tmp_path / "a.jpg") == ["picture not readable"]


@pytest.mark.parametrize("suffix", ["jpg", "tif", "png"])
def test_no_damage_ends_in_a_traceback(tmp_path, suffix):
    exif = Image.Exif()
    exif.update({0x013B: "Someone", 0x0112: 6})
    whole = picture(
        tmp_path / f"a.{suffix}", exif=exif, xmp=PACKET.format('p:Credit="c"', "").encode()
    ).read_bytes()
    chance, outcomes = random.Random(4), set()
    for _ in range(150):
        data = bytearray(whole)
        for _ in range(3):
            data[chance.randrange(min(len(data), 300))] = chance.randrange(256)
        (tmp_path / f"a.{suffix}").write_bytes(data)
        try:
            outcomes.add(len(records(tmp_path / f"a.{suffix}")))
        except InputError as error:
            outcomes.add(error.finding.cause)
    assert outcomes == {1, "not an image"}


def test_a_table_from_exiftool(tmp_path):
    (tmp_path / "a.csv").write_text("SourceFile,Headline,Credit,Artwork Title\nphotos/a.jpg,View,Us,Vase\n")
    (work,) = records(tmp_path / "a.csv")
    assert (work.profile, work.label, work.images[0].id, work.images[0].label) == (
        "iptc",
        "Vase",
        "a.jpg",
        "View",
    )
