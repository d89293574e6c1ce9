"""Stream XML with line numbers, with no external entities (XXE) and with limits on expansion and size.


It is read with expat, and namespaces are resolved here, because catalogue exports often misdeclare
theirs, which libxml2 refuses.
"""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, NoReturn
from xml.parsers import expat

from ...ontology.findings import InputError
from .interface import refusal

MAX_DEPTH = 100
MAX_ATTRIBUTES = 1000
MAX_ENTITY = 200  # characters in the text of a declared entity
MAX_RECORD = 5_000_000  # characters in one record, or between two tags
CHUNK = 1 << 16
_TAG_WEIGHT = 20  # what an element counts for, in characters
_DECLARED = re.compile(rb"""\s*<\?xml[^>]*?encoding\s*=\s*["']([\w.-]+)""")
_ENCODING_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (b"<\0", "utf-16-le"),
    (b"\0<", "utf-16-be"),
)
_REMEDIES = {
    "not well-formed (invalid token)": "Write & as &amp; and < as &lt;, and remove control characters.",
    "mismatched tag": "Close <{open}>, which starts on line {line}, before this tag.",
    "no element found": "The file ends before <{open}> on line {line} is closed. Export it again.",
    "undefined entity": "XML has no names such as &nbsp;. Write the character itself.",
    "junk after document element": "Put all records inside one outer element.",
}


class XmlNode:
    """An element. Its attributes go by their names as written, and `lang` is the language in force."""

    def __init__(
        self, name: str, attributes: dict[str, str], *content: "str | XmlNode", line: int | None = None
    ):
        self.name, self.attributes, self.content, self.line = name, attributes, list(content), line
        self.namespace = ""
        self._text: str | None = None
        self.lang = attributes.get("xml:lang") or attributes.get("lang", "")
        self.prefixes: dict[str, str] = {}

    @property
    def children(self) -> list["XmlNode"]:
        return [part for part in self.content if isinstance(part, XmlNode)]

    @property
    def text(self) -> str:
        """Its own text, with any markup inside that text passed over. Empty if it holds only elements."""
        if self._text is None:
            has_words = any(isinstance(part, str) and not part.isspace() for part in self.content)
            self._text = ""
            if has_words:
                self._text = composed(_without_indentation(self._all_text()))
        return self._text

    def _all_text(self) -> str:
        return "".join(part if isinstance(part, str) else part._all_text() for part in self.content)


def composed(text: str) -> str:
    """The text in NFC. Compose a whole text: a letter and its accent may be parsed in different pieces."""
    return unicodedata.normalize("NFC", text)


def _without_indentation(text: str) -> str:
    """The text without the line breaks that only served to indent it."""
    lines = text.replace("\xa0", " ").strip().split("\n")
    if len(lines) == 1:
        return lines[0]
    parts, before = [lines[0].rstrip()], lines[0]
    for line in lines[1:]:
        wrapped = line[:1].isspace() and not line.isspace() and before.strip()
        separator = " " if wrapped else "\n"
        parts += (separator, line.strip())
        before = line
    return "".join(parts)


NodeFilter = Callable[[XmlNode, Sequence[XmlNode]], bool]  # given an element as it starts, and its ancestors


class NodeInContext(NamedTuple):
    node: XmlNode
    ancestors: tuple[XmlNode, ...]  # from the root down


def nodes(chunks: Iterable[bytes], file: str, wanted: NodeFilter) -> Iterator[NodeInContext]:
    """Each wanted element as it ends, with those around it. It lacks the wanted elements inside it."""
    parser = _Parser(file, wanted)
    for text in chain(_decoded(iter(chunks), file), [None]):
        try:
            parser.feed(text)
        except InputError:
            yield from parser.found
            raise
        yield from parser.found
        parser.found.clear()


def encoding_of(start: bytes) -> str:
    """The encoding of XML. A byte-order mark outweighs the declaration, which editors leave as it was."""
    for mark, name in _ENCODING_MARKS:
        if start.startswith(mark):
            return name
    declared = _DECLARED.match(start)
    if not declared or declared[1].lower().startswith((b"utf-16", b"utf-32")):
        return "utf-8"
    return declared[1].decode()


def _decoded(chunks: Iterator[bytes], file: str) -> Iterator[str]:
    first = next(chunks, b"")
    name, line = encoding_of(first), 1
    try:
        b"<".decode(name, "ignore")  # refuses the codecs that are not for text
        decoder = codecs.getincrementaldecoder(name)()
        for chunk in chain([first], chunks, [b""]):
            text = decoder.decode(chunk, not chunk)
            line += text.count("\n")
            yield text
    except UnicodeDecodeError as error:
        line += error.object[: error.start].count(b"\n")
        message = (
            f"This line is not in {name.upper()}. Save the file as UTF-8, or declare the encoding it has."
        )
        raise refusal(file, "wrong encoding", message, row=line) from error
    except (LookupError, UnicodeError) as error:
        message = f"The file declares the encoding {name}, which cannot be read. Save it as UTF-8."
        raise refusal(file, "wrong encoding", message, row=1) from error


class _Parser:
    """Builds the wanted elements from expat's events. Each is put in `found` when it ends."""

    def __init__(self, file: str, wanted: NodeFilter) -> None:
        self.found: list[NodeInContext] = []
        self._file, self._wanted = file, wanted
        self._open: list[XmlNode] = []
        self._kept: list[XmlNode] = []  # the open elements that are wanted
        self._size = 0  # of the record being read
        self._since_tag = 0  # characters since the last start tag
        self._skipped_lines = 0  # blank lines before the declaration
        self._started = False
        parser = self._expat = expat.ParserCreate()
        parser.buffer_text = parser.specified_attributes = True
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._entity
        parser.SkippedEntityHandler = lambda name, _: self._refuse_external(name)
        parser.AttlistDeclHandler = lambda *_: self._grow(MAX_RECORD // 1000)

    def feed(self, text: str | None) -> None:
        """Read on; None is the end."""
        if text and not self._started:
            # Blank lines before the declaration are an error in XML, and common in files.
            body = text.lstrip()
            self._skipped_lines += text.count("\n", 0, len(text) - len(body))
            text, self._started = body, bool(body)
        self._since_tag += len(text or "")
        if self._since_tag > MAX_RECORD:
            self._too_large()
        try:
            self._expat.Parse(text or "", text is None)
        except expat.ExpatError as error:
            raise self._malformed(error) from error

    def _malformed(self, error: expat.ExpatError) -> InputError:
        cause = expat.ErrorString(error.code)
        remedy = _REMEDIES.get(cause, "Correct it, or export the file again.")
        if self._open:
            remedy = remedy.format(open=self._open[-1].name, line=self._open[-1].line)
        elif not cause.startswith("junk"):
            remedy = "An XML file starts with a tag, such as <?xml …?>. Export it again."
        message = f"The XML is malformed at character {error.offset + 1}: {cause}. {remedy}"
        return refusal(self._file, "malformed XML", message, row=error.lineno + self._skipped_lines)

    def _refuse(self, cause: str, message: str) -> NoReturn:
        raise refusal(self._file, cause, message, row=self._expat.CurrentLineNumber + self._skipped_lines)

    def _too_large(self) -> NoReturn:
        self._refuse("record too large", f"A record can have at most {MAX_RECORD:,} characters. Shorten it.")

    def _grow(self, size: int) -> None:
        self._size += size
        if self._size > MAX_RECORD:
            self._too_large()

    def _refuse_external(self, name: str) -> NoReturn:
        message = (
            f"The entity {name} is defined outside the file, and is not fetched. Write its text in place."
        )
        self._refuse("external entity", message)

    def _entity(self, name: str, _parameter: bool, text: str | None, *_: str | None) -> None:
        if text is None:
            self._refuse_external(name)
        if len(text) > MAX_ENTITY or re.search("&(?!#|amp;|lt;|gt;|quot;|apos;)", text):
            message = (
                f"The entity {name} uses another, or has over {MAX_ENTITY} characters. Write it in place."
            )
            self._refuse("entity too large", message)
        self._grow(MAX_ENTITY)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) >= MAX_DEPTH:
            self._refuse("nested too deeply", f"Elements can be nested at most {MAX_DEPTH} deep.")
        prefix, _, name = tag.rpartition(":")
        for key, value in attributes.items():
            if not value.isascii():
                attributes[key] = composed(value)
        node = XmlNode(name, attributes, line=self._expat.CurrentLineNumber + self._skipped_lines)
        if self._open:
            node.prefixes, node.lang = self._open[-1].prefixes, node.lang or self._open[-1].lang
        declared = [key for key in attributes if key.startswith("xmlns")]
        if declared:
            node.prefixes = node.prefixes | {key[6:]: attributes.pop(key) for key in declared}
        if len(node.prefixes) + len(attributes) > MAX_ATTRIBUTES:
            message = f"An element can have at most {MAX_ATTRIBUTES} attributes and namespaces."
            self._refuse("too many attributes", message)
        node.namespace = node.prefixes.get(prefix, "")
        self._since_tag = 0
        if self._wanted(node, self._open):
            self._kept.append(node)
            if self._open:
                before = self._open[-1].content
                while before and isinstance(before[-1], str) and before[-1].isspace():
                    before.pop()  # else a collection would grow with each record in it
        elif self._kept:
            self._open[-1].content.append(node)
        self._open.append(node)
        if self._kept:
            self._grow(_TAG_WEIGHT + sum(map(len, attributes.values())))

    def _end(self, _tag: str) -> None:
        node = self._open.pop()
        if self._kept and self._kept[-1] is node:
            self.found.append(NodeInContext(self._kept.pop(), tuple(self._open)))
            self._size = 0

    def _text(self, text: str) -> None:
        if self._kept:
            self._open[-1].content.append(text)
            self._grow(len(text))
