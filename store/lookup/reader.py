"""Look up concepts in concepts.sqlite: by id, URI, parent, initial letter or label."""

import re
import sqlite3
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

import msgspec
from msgspec.structs import replace

from ...ontology.labels import label_key
from ...vocabularies.model import Concept, Scheme, SchemeRelease, TaggedText, choose, family
from . import layout
from .layout import LAST, Summary, keys_under

_COLUMNS = "c.number, c.scheme, c.is_group, c.children, c.body"
_CONCEPTS = msgspec.msgpack.Decoder(Concept)
_PATH = re.compile("vocab/([^/]+)/([^/]+)")


class ConceptNode(NamedTuple):
    """A concept or collection, in its scheme."""

    number: int
    summary: Summary
    is_group: bool
    children: int  # narrower concepts or members, in use
    concept: Concept

    @property
    def path(self) -> str:
        return self.summary.scheme.path_of(self.concept.id)

    def uri(self, base: str) -> str:
        return self.concept.uri or base + self.path


class Hit(NamedTuple):
    """A label by which a concept was found."""

    node: ConceptNode
    rank: int
    text: TaggedText


class ReleaseSummary(NamedTuple):
    name: str
    date: str
    note: str
    concepts: int


class Lookup:
    """One connection to the file, for one thread."""

    def __init__(self, folder: Path) -> None:
        self._db = sqlite3.connect(f"{(folder / layout.FILE).absolute().as_uri()}?immutable=1", uri=True)

    def close(self) -> None:
        self._db.close()

    @cached_property
    def _summaries(self) -> list[Summary]:
        rows = self._db.execute("SELECT summary FROM schemes ORDER BY number")
        return [msgspec.msgpack.decode(body, type=Summary) for (body,) in rows]

    @cached_property
    def schemes(self) -> dict[str, Summary]:
        return {summary.scheme.name: summary for summary in self._summaries}

    def node(self, summary: Summary, concept_id: str) -> ConceptNode | None:
        return next(self._nodes("concepts c WHERE scheme = ? AND id = ?", summary.number, concept_id), None)

    def nodes(self, summary: Summary, ids: tuple[str, ...]) -> list[ConceptNode]:
        nodes = (self.node(summary, key) for key in ids)
        return [node for node in nodes if node]

    def numbered(self, number: int) -> ConceptNode:
        return next(self._nodes("concepts c WHERE number = ?", number))

    def at(self, target: str) -> ConceptNode | None:
        """The concept with this path or outside URI."""
        own = _PATH.fullmatch(target)
        if not own:
            return next(self._nodes("concepts c WHERE uri = ? AND uri != ''", target), None)
        name, concept_id = map(unquote, own.groups())
        if name not in self.schemes:
            return None
        return self.node(self.schemes[name], concept_id)

    def children(
        self, summary: Summary, parent: int, lang: str, offset: int = 0, limit: int = -1
    ) -> list[ConceptNode]:
        """In the order of their labels. The parent is a node's number, or `layout.TOPS` or `layout.GROUPS`."""
        query = (
            "children JOIN concepts c ON c.number = concept WHERE children.scheme = ? AND parent = ?"
            " AND shown & ? ORDER BY key, concept LIMIT ? OFFSET ?"
        )
        return list(self._nodes(query, summary.number, parent, _language_bit(summary, lang), limit, offset))

    def pointing_to(self, node: ConceptNode) -> list[tuple[str, ConceptNode]]:
        """The concepts that match or were merged into this one, and its collections, each with its link."""
        query = f"SELECT kind, {_COLUMNS} FROM pointers JOIN concepts c ON c.number = concept WHERE target IN (?, ?)"
        rows = self._db.execute(f"{query} LIMIT 500", (node.path, node.concept.uri))
        return [(kind, self._node(*row)) for kind, *row in rows]

    def under_letter(self, summary: Summary, heading: str, lang: str, offset: int, limit: int) -> list[Hit]:
        """Preferred and alternative labels in order, with a fallback for concepts that lack the language."""
        where = "inside = 0 AND key >= ? AND key < ? AND shown & ? ORDER BY key, concept LIMIT ? OFFSET ?"
        return list(
            self._hits(summary, where, *keys_under(heading), _language_bit(summary, lang), limit, offset)
        )

    def starting(self, summary: Summary, text: str, inside: bool) -> Iterator[Hit]:
        """The labels, or their later words, that start with a text, in order."""
        key = label_key(text)
        return self._hits(
            summary, "inside = ? AND key >= ? AND key < ? ORDER BY key", inside, key, key + LAST
        )

    def matching(self, summary: Summary, pattern: str) -> Iterator[Hit]:
        """The labels that are this text, in order. An asterisk stands for anything."""
        parts = [label_key(part) for part in pattern.split("*")]
        if len(parts) == 1:
            return self._hits(summary, "inside = 0 AND key = ?", parts[0])
        glob = "*".join(re.sub(r"[\[?]", r"[\g<0>]", part) for part in parts)
        where = "inside = 0 AND key >= ? AND key < ? AND key GLOB ? ORDER BY key"
        return self._hits(summary, where, parts[0], parts[0] + LAST, glob)

    def keys(self) -> Iterator[tuple[int, str, int, int]]:
        """The scheme, key, concept and rank of every label."""
        return self._db.execute("SELECT scheme, key, concept, rank FROM labels WHERE inside = 0")

    def whole(self, summary: Summary) -> Scheme:
        """The scheme with all its concepts and collections."""
        nodes = list(self._nodes("concepts c WHERE scheme = ? ORDER BY id", summary.number))
        concepts = tuple(node.concept for node in nodes if not node.is_group)
        groups = tuple(node.concept for node in nodes if node.is_group)
        return replace(summary.scheme, concepts=concepts, collections=groups)

    def releases(self, scheme: str) -> list[ReleaseSummary]:
        """Oldest first."""
        query = "SELECT name, date, note, concepts FROM releases WHERE scheme = ? ORDER BY date, name"
        return list(map(ReleaseSummary._make, self._db.execute(query, (scheme,))))

    def release(self, scheme: str, name: str) -> SchemeRelease | None:
        row = self._db.execute(
            "SELECT body FROM releases WHERE scheme = ? AND name = ?", (scheme, name)
        ).fetchone()
        if row is None:
            return None
        return msgspec.msgpack.decode(row[0], type=SchemeRelease)

    def _node(self, number: int, scheme: int, is_group: int, children: int, body: bytes) -> ConceptNode:
        return ConceptNode(number, self._summaries[scheme], bool(is_group), children, _CONCEPTS.decode(body))

    def _nodes(self, source: str, *values: object) -> Iterator[ConceptNode]:
        return (self._node(*row) for row in self._db.execute(f"SELECT {_COLUMNS} FROM {source}", values))

    def _hits(self, summary: Summary, where: str, *values: object) -> Iterator[Hit]:
        query = (
            f"SELECT rank, text, lang, {_COLUMNS} FROM labels CROSS JOIN concepts c ON c.number = concept"
            f" WHERE labels.scheme = ? AND {where}"
        )
        rows = self._db.execute(query, (summary.number, *values))
        return (Hit(self._node(*row), rank, TaggedText(text, lang)) for rank, text, lang, *row in rows)


def language_for(summary: Summary, wanted: str) -> str:
    """The scheme's language that serves a reader best. Failing theirs and English, it is the commonest."""
    if family(wanted) not in map(family, summary.languages) and "en" not in map(family, summary.languages):
        return next(iter(summary.languages))
    offered = [TaggedText("", lang) for lang in summary.languages]
    best = choose(offered, wanted) or TaggedText("")
    return best.lang


def _language_bit(summary: Summary, lang: str) -> int:
    return 1 << list(summary.languages).index(language_for(summary, lang))
