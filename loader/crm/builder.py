"""Collect the triples of a record in drafts, one for each document that it speaks of."""

import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from typing import TypeVarTuple
from zlib import crc32

import pyoxigraph as ox
from msgspec import Struct

from ...ontology.document import Document, Ref
from ...ontology.language_tags import PLAIN_TAG
from ...ontology.mentions import Mention, Refs
from ...ontology.rdf.terms import CRM, LA, RDF, RDFS, literal
from ...ontology.record import Kind, Term

Facts = TypeVarTuple("Facts")


class _PatternOutput(Struct, gc=False):
    """What a pattern said of some facts."""

    lines: list[str]
    mentions: list[Mention]  # those that it looked up


Memory = dict[Hashable, _PatternOutput]

A = RDF.type
_SELF = "\0"  # no URI or literal can hold it
_RECORD_KINDS = {"object": Kind.WORK, "image": Kind.IMAGE, "set": Kind.COLLECTION}
_REMEMBERED = 10_000
# An outside URI of these classes is left untyped, or a count of the catalogue's works would include it.
_COUNTED = (CRM["E22_Human-Made_Object"], CRM.E36_Visual_Item, LA.Set)
_UNSAFE = re.compile(r'[\x00-\x20<>"{}|\\^`\x7f]')


class Draft:
    """The triples of one document. Its nodes are fragments of its URI.

    In its own lines a stand-in, `term`, takes the place of that URI. So records that share a medium or a maker
    also share the lines for it. Other documents point to it by `uri`.
    """

    __slots__ = ("_mentions", "base", "checks", "drafts", "kind", "label", "lines", "path", "refs", "uri")
    term = f"<{_SELF}>"

    def __init__(self, drafts: "Drafts", path: str, kind: str, label: str) -> None:
        self.drafts, self.base, self.refs = drafts, drafts.base, drafts.refs
        self.path, self.kind, self.label = path, kind, label
        self.uri = f"<{drafts.base}{path}>"
        self._mentions: list[Mention] = []
        self.lines: list[str] = []
        self.checks: list[str] = []  # seen by SHACL, never stored

    @property
    def record_kind(self) -> Kind:
        """The kind of the record that it is about."""
        return _RECORD_KINDS.get(self.kind, Kind.AGENT)

    def spelt_out(self, text: str) -> str:
        """Its lines or one of its nodes, with the URI in place of the stand-in."""
        return text.replace(_SELF, self.uri[1:-1])

    def apply(self, pattern: Callable[["Draft", *Facts], object], *facts: *Facts) -> None:
        """Call a pattern, or repeat what it said of the same facts. It may add only to this draft's lines."""
        memory, key = self.drafts.memory, (pattern, self.kind, facts)
        said = memory.get(key)
        if said:
            self.lines += said.lines
            for mention in said.mentions:
                self.refs(mention)
            return
        start, self._mentions = len(self.lines), []
        pattern(self, *facts)
        if len(memory) >= _REMEMBERED:
            memory.clear()
        memory[key] = _PatternOutput(self.lines[start:], self._mentions)
        self._mentions = []

    def add(self, subject: str, predicate: str, value: str) -> None:
        self.lines.append(f"{subject} {predicate} {value} .\n")

    def say(self, predicate: str, value: str) -> None:
        self.lines.append(f"{self.term} {predicate} {value} .\n")

    def check(self, predicate: str, value: str) -> None:
        self.checks.append(f"{self.term} {predicate} {value} .\n")

    def node(self, subject: str, predicate: str, cls: str, name: str, key: str | None = None) -> str:
        """A node hung from `subject`, named by its content so that no edit gives its URI a new meaning."""
        if key is None:
            node = f"<{_SELF}#{name}>"
        else:
            scope = subject[len(self.term) :]
            node = f"<{_SELF}#{name}-{crc32((scope + key).encode(errors='replace')):08x}>"
        self.lines += (f"{subject} {predicate} {node} .\n", f"{node} {A} {cls} .\n")
        return node

    def ref(self, mention: Mention) -> Ref:
        ref = self.refs(mention)
        assert ref is not None
        self._mentions.append(mention)
        return ref

    def concept(self, scheme: str, label: str) -> str:
        return self.ref(Term(scheme, label)).term

    def link(self, subject: str, predicate: str, uri: str, cls: str) -> bool:
        """Point to an outside URI, if it is one, and say what class of thing it names."""
        term = outside(uri)
        if term is None or uri.startswith(self.base):
            return False
        self.add(subject, predicate, term)
        if cls not in _COUNTED:
            self.add(term, A, cls)
        return True


class Drafts:
    """All that one owner says: its own documents, and its additions to those of others."""

    def __init__(self, base: str, refs: Refs, memory: Memory | None = None) -> None:
        """Drafts may share a `memory` while `base` and `refs` stay the same."""
        self.base, self.refs = base, refs
        self.memory = {} if memory is None else memory
        self.by_path: dict[str, Draft] = {}

    def at(self, path: str) -> Draft:
        """For adding to a document."""
        draft = self.by_path.get(path)
        if draft is None:
            draft = self.by_path[path] = Draft(self, path, "", "")
        return draft

    def open(self, path: str, cls: str, label: str) -> Draft:
        draft = self.at(path)
        draft.kind, draft.label = path.partition("/")[0], label
        draft.say(A, cls)
        draft.say(RDFS.label, literal(label))
        return draft

    def documents(self) -> list[Document]:
        return [
            Document(
                draft.path, draft.kind, draft.label, draft.spelt_out("".join(dict.fromkeys(draft.lines)))
            )
            for draft in self.by_path.values()
            if draft.lines
        ]


@lru_cache(maxsize=256)
def outside(uri: str) -> str | None:
    """A web address as a term, or None if it is not one."""
    if not uri[:8].lower().startswith(("http://", "https://")):
        return None
    try:
        return str(ox.NamedNode(_UNSAFE.sub(lambda match: f"%{ord(match.group()):02X}", uri)))
    except ValueError:
        return None


@lru_cache(maxsize=256)
def language_tag(lang: str) -> str:
    return lang if PLAIN_TAG.fullmatch(lang) else ""
