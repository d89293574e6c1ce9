import socket
import tracemalloc
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

from artlod.loader.readers.xml import MAX_DEPTH, MAX_RECORD, nodes
from artlod.ontology.findings import InputError


def found(*chunks):
    return [node for node, _ in nodes(chunks, "f.xml", lambda node, _: node.name == "a")]


def fault(*chunks):
    with pytest.raises(InputError) as raised:
        found(*chunks)
    return raised.value.finding


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("UTF-8", "utf-8-sig"),
        ("UTF-16", "utf-16"),
        ("UTF-16", "utf-16-be"),
        ("UTF-8", "utf-16"),
        ("UTF-16", "utf-8"),
        ("windows-1252", "cp1252"),
        ("GB18030", "gb18030"),
    ],
)
def test_encodings(declared, encoding):
    text = f'<?xml version="1.0" encoding="{declared}"?><a>Dürer</a>'
    assert found(text.encode(encoding))[0].text == "Dürer"


@pytest.mark.parametrize(
    ("data", "cause", "row", "remedy"),
    [
        (b"<r>\n<a>x & y</a></r>", "malformed XML", 2, "&amp;"),
        (b"\n\n<?xml version='1.0'?><r>\n<a>\n</r>", "malformed XML", 5, "<a>, which starts on line 4"),
        (b"<r>\n<a>", "malformed XML", 2, "ends before <a>"),
        (b"<a>&nbsp;</a>", "malformed XML", 1, "character itself"),
        (b"<a/>\n<a/>", "malformed XML", 2, "one outer element"),
        (b"", "malformed XML", 1, "starts with a tag"),
        (b"<a>\n\nD\xfcrer</a>", "wrong encoding", 3, "UTF-8"),
        (b"<?xml version='1.0' encoding='zlib'?><a/>", "wrong encoding", 1, "zlib"),
        (b"<a>" * (MAX_DEPTH + 1), "nested too deeply", 1, str(MAX_DEPTH)),
    ],
)
def test_a_fault_has_its_line_and_remedy(data, cause, row, remedy):
    finding = fault(data)
    assert (finding.file, finding.cause, finding.row) == ("f.xml", cause, row)
    assert remedy in finding.message


def test_what_precedes_a_fault_is_given():
    stream = nodes([b"<r><a>1</a><a>&</a></r>"], "f.xml", lambda node, _: node.name == "a")
    assert next(stream)[0].text == "1"
    with pytest.raises(InputError):
        next(stream)


def test_a_short_entity_is_expanded():
    assert found(b'<!DOCTYPE a [<!ENTITY m "the Met">]><a>at &m;</a>')[0].text == "at the Met"


def test_entities_cannot_multiply():
    assert fault(b'<!DOCTYPE a [<!ENTITY x "xx"><!ENTITY y "&x;&x;">]><a>&y;</a>').cause == "entity too large"
    assert fault(b'<!DOCTYPE a [<!ENTITY y "&#38;x;&#38;x;">]><a/>').cause == "entity too large"
    many = b'<!DOCTYPE a [<!ENTITY x "' + b"x" * 200 + b'">]><a>' + b"&x;" * 30_000
    assert fault(many).cause == "record too large"


def test_a_file_beside_it_is_not_read(tmp_path):
    (tmp_path / "note.txt").write_text("beside")
    data = f'<!DOCTYPE a [<!ENTITY x SYSTEM "{(tmp_path / "note.txt").as_uri()}">]><a>&x;</a>'
    assert fault(data.encode()).cause == "external entity"


def test_a_dtd_is_not_fetched():
    with socket.create_server(("127.0.0.1", 0)) as server:
        doctype = f'<!DOCTYPE a SYSTEM "http://127.0.0.1:{server.getsockname()[1]}/a.dtd">'.encode()
        assert found(doctype + b"<a>x</a>")[0].text == "x"
        assert fault(doctype + b"<a>&defined-there;</a>").cause == "external entity"
        server.setblocking(False)
        with pytest.raises(BlockingIOError):
            server.accept()


@pytest.mark.parametrize("start", [b"<a>", b"<r b='", b"<!--"])
def test_an_endless_record_or_token_is_refused(start):
    assert fault(start, *[b"x" * 1_000_000] * (MAX_RECORD // 1_000_000 + 1)).cause == "record too large"


def test_memory_does_not_grow_with_the_file():
    def peak(count):
        chunks = (b"<a>", *[b"<a><b>text</b></a>\n" * 100] * count, b"</a>")
        tracemalloc.start()
        assert sum(1 for _ in nodes(chunks, "f.xml", lambda node, _: node.name == "a")) == 100 * count + 1
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(100) < 1.5 * peak(10)


def test_text_loses_its_indentation_and_markup_but_not_its_paragraphs():
    data = b"<a>\n  one&#160;<i>two</i>\n     three\n\n  four\nfive\n</a>"
    assert found(data)[0].text == "one two three\n\nfour\nfive"


@given(st.text(st.characters(categories=("L", "N", "P", "S")), max_size=30), st.integers(1, 9))
def test_any_text_survives_any_cut(text, size):
    element = etree.Element("{urn:x}a", {"b": text})
    element.text = text
    data = etree.tostring(element, encoding="utf-8")
    (node,) = found(*(data[at : at + size] for at in range(0, len(data), size)))
    composed = unicodedata.normalize("NFC", text)
    assert (node.namespace, node.text, node.attributes) == ("urn:x", composed, {"b": composed})
