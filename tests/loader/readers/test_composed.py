"""Accents are composed (NFC) in XML and in image metadata, as in tables."""

from PIL import ExifTags, Image
from tables import read_text, reading

from artlod.loader.readers.images.legacy import iim_properties
from artlod.loader.readers.images.xmp import XmpText, properties
from artlod.loader.readers.xml import nodes

APART, COMPOSED = "Mu\u0308hle", "M\u00fchle"


def test_xml_text_and_attributes_however_they_are_cut():
    document = f'<a b="{APART}"><c>{APART}</c><c>Mu&#x308;hle</c><c>Mu<![CDATA[\u0308]]>hle</c></a>'.encode()
    bytes_apart = (bytes([byte]) for byte in document)
    ((root, _),) = nodes(bytes_apart, "a.xml", lambda node, _: node.name == "a")
    assert [root.attributes["b"], *(child.text for child in root.children)] == [COMPOSED] * 4


def test_a_vra_record(tmp_path):
    text = f'<vra><work id="w"><titleSet><title>{APART}</title></titleSet></work></vra>'
    assert read_text(tmp_path, text, name="a.xml").record.label == COMPOSED


def test_xmp():
    packet = f"""<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
        <rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" dc:source="{APART}">
        <dc:title>{APART}</dc:title></rdf:Description></rdf:RDF>"""
    assert list(properties(packet.encode(), "a.xmp").values()) == [[XmpText(COMPOSED)]] * 2


def test_iim():
    title = APART.encode()
    assert iim_properties(b"\x1c\x02\x05" + len(title).to_bytes(2) + title) == {
        "dc:title": [XmpText(COMPOSED)]
    }


def test_exif(tmp_path):
    exif = Image.Exif()
    exif[ExifTags.Base.ImageDescription] = APART.encode()
    Image.new("RGB", (4, 4)).save(tmp_path / "a.jpg", exif=exif)
    assert COMPOSED in [value.text for value in reading(tmp_path / "a.jpg").record.values]
