"""Find the <work>, <image> and <collection> records in a VRA Core 4 XML file, in whatever wrapper."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from ....ontology.fields import Field
from ....ontology.findings import Finding, Severity, about
from ....ontology.record import Kind, Origin, Record, Value
from ..interface import Account, Reader, ReadItem, ReadOptions, refusal
from ..xml import CHUNK, XmlNode, encoding_of, nodes
from .elements import attributes_of, name_of, record_id
from .records import record_findings, record_values

_KINDS = {"work": Kind.WORK, "image": Kind.IMAGE, "collection": Kind.COLLECTION}
_PROFILES = (None, "", "vra4", "vra4-restricted")
_LOOKS_LIKE_VRA = re.compile(r"\s*<.*?(vracore|<(\w+:)?vra[\s>])", re.DOTALL | re.IGNORECASE)


def _accepts(path: Path, options: ReadOptions) -> bool:
    if path.suffix.lower() in (".xml", ".vra"):
        return True
    if options.profile not in _PROFILES:
        return False
    with path.open("rb") as stream:
        start = stream.read(4096)
    encoding = encoding_of(start)
    if not encoding.startswith(("utf-16", "utf-32")):
        encoding = "utf-8-sig"
    return _LOOKS_LIKE_VRA.match(start.decode(encoding, "ignore")) is not None


def _read(path: Path, options: ReadOptions) -> Iterator[ReadItem]:
    if options.profile not in _PROFILES:
        message = f"XML is read as VRA Core 4, not as {options.profile}. Load this file without --profile."
        raise refusal(str(path), "wrong profile", message)
    file = _File(path)
    with path.open("rb") as stream:
        for node, ancestors in nodes(iter(partial(stream.read, CHUNK), b""), str(path), file.is_record):
            if not file.started:
                yield Account(str(path), "vra4", ("VRA Core 4 XML",))
            yield from file.items(node, ancestors)
    if not file.started:
        message = f"No <work>, <image> or <collection> of VRA Core 4 was found in <{file.root}>. "
        raise refusal(
            str(path), "no VRA records", message + "Export the records as VRA Core 4 or as a table."
        )
    yield from file.unknown.values()


class _File:
    """The state of one file's reading: which records are open, and what has been warned of."""

    def __init__(self, path: Path) -> None:
        self.path, self.root, self.started = path, "", False
        self.unknown: dict[str, Finding] = {}  # the first finding about each element that VRA does not have
        self._counts: Counter[str] = Counter()
        self._ids: dict[XmlNode, str] = {}  # of the records that are open

    def is_record(self, node: XmlNode, ancestors: Sequence[XmlNode]) -> bool:
        """Records may stand in any wrapper, such as METS or OAI-PMH. An image in a work is read with it."""
        self.root = self.root or node.name
        name = name_of(node)
        if name not in _KINDS:
            return False
        parent = ancestors[-1] if ancestors else None
        if parent in self._ids:
            if parent and (name_of(parent) == "image" or (name, name_of(parent)) == ("image", "work")):
                return False
        elif any(outer in self._ids for outer in ancestors) or not _is_vra(node, parent):
            return False
        self._counts[name] += 1
        self._ids[node] = _own_id(node) or f"{self.path.stem}-{name}-{self._counts[name]}"
        return True

    def items(self, node: XmlNode, ancestors: Sequence[XmlNode]) -> Iterator[ReadItem]:
        """The findings and the record of an element that has ended. One inside another is partOf it."""
        self.started = True
        id = self._ids.pop(node)
        if name_of(node) == "collection" and not _own_id(node) and not ancestors and not node.children:
            return  # a bare wrapper
        inner = [child for child in node.children if (name_of(node), name_of(child)) == ("work", "image")]
        images = tuple(
            self._record(image, _own_id(image) or f"{id}~{at}") for at, image in enumerate(inner, 1)
        )
        record = replace(self._record(node, id), images=images)
        if ancestors and ancestors[-1] in self._ids and not _is_wrapper(ancestors):
            whole = (
                ("target", self._ids[ancestors[-1]]),
                ("target_kind", _KINDS[name_of(ancestors[-1])].value),
            )
            part = Value(Field.RELATION, "", "partOf", attributes=whole, element="Relation", row=node.line)
            record = replace(record, values=(*record.values, part))
        for element, each in zip((node, *inner), (record, *images), strict=True):
            yield from self._findings(element, each)
        yield record

    def _record(self, node: XmlNode, id: str) -> Record:
        kind = _KINDS[name_of(node)]
        return Record(
            kind,
            id,
            "vra4",
            record_values(node, kind, str(self.path)),
            origin=Origin(str(self.path), "", node.line),
        )

    def _findings(self, node: XmlNode, record: Record) -> Iterator[Finding]:
        found = attributes_of(node)
        if "id" not in found:
            taken = "an id from its file and place, which moving it changes"
            if "refid" in found:
                taken = "its refid"
            message = f"The <{record.kind}> has no id, so it takes {taken}. Give it an id attribute."
            yield about(record, None, Severity.WARNING, "record without id", message)
        yield from record_findings(record)
        for value in record.all(Field.UNMAPPED):
            name = value.type.partition("/")[0]
            if name not in self.unknown:
                message = f"<{name}> is not part of VRA Core 4 here. What it holds is kept, and is private."
                hidden = replace(value, text="")
                self.unknown[name] = about(
                    record, hidden, Severity.WARNING, "element not recognised", message
                )


def _own_id(node: XmlNode) -> str:
    found = attributes_of(node)
    return record_id(found.get("id", "")) or found.get("refid", "")


def _is_wrapper(ancestors: Sequence[XmlNode]) -> bool:
    """Whether the only element around a record is a <collection> that describes nothing."""
    return len(ancestors) == 1 and not _own_id(ancestors[0]) and not ancestors[0].children


def _is_vra(node: XmlNode, parent: XmlNode | None) -> bool:
    if "vra" in node.namespace.lower() or (parent and name_of(parent) == "vra"):
        return True
    return not node.namespace and (
        parent is None or name_of(parent) in ("records", "root", "xmldata", "metadata")
    )


READER = Reader(_accepts, _read, rank=30)
