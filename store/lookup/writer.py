"""Writing the look-up file."""

import re
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import cache
from itertools import islice
from pathlib import Path

import msgspec
from msgspec.structs import replace

from ...ontology.labels import label_key
from ...vocabularies.model import Concept, Scheme, SchemeRelease, TaggedText, choose, family
from . import layout
from .layout import Summary, initial

# Where a later word starts: after a space or, in scripts without spaces, at any character.
_INSIDE = re.compile("(?<= ).|(?<=.)[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]")
_MAX_INSIDE = 12

_Label = tuple[str, int, TaggedText, int]  # its key, rank, text and `shown`


def write_lookup(folder: Path, schemes: Iterable[Scheme], releases: Iterable[bytes]) -> None:
    (folder / layout.FILE).unlink(missing_ok=True)  # it may be a link to an earlier version's
    with closing(sqlite3.connect(folder / layout.FILE)) as db:
        db.executescript(f"PRAGMA journal_mode = OFF; PRAGMA cache_size = -65536; {layout.TABLES}")
        first = 1
        for number, scheme in enumerate(schemes):
            _SchemeWriter(scheme, number, first).write(db)
            first += len(scheme.concepts) + len(scheme.collections)
        for body in releases:
            release = msgspec.msgpack.decode(body, type=SchemeRelease)
            size = sum(not concept.deprecated for concept in release.scheme.concepts)
            row = (release.scheme.name, release.name, release.date, release.note, size, body)
            db.execute("INSERT INTO releases VALUES (?, ?, ?, ?, ?, ?)", row)
        db.executescript(layout.INDEXES)


class _SchemeWriter:
    def __init__(self, scheme: Scheme, number: int, first: int) -> None:
        self._scheme, self._number = scheme, number
        self._members = scheme.concepts + scheme.collections
        self._numbers = {concept.id: n for n, concept in enumerate(self._members, first)}
        self._groups = {group.id for group in scheme.collections}
        spoken = Counter(t.lang for c in scheme.concepts if not c.deprecated for t in c.preferred if t.lang)
        self._languages = dict(
            sorted(spoken.items(), key=lambda p: (-p[1], p[0]))[: layout.MAX_LANGUAGES]
        ) or {"": 0}
        self._initials: defaultdict[str, int] = defaultdict(int)
        self._chosen = cache(self._choose)
        self._spoken = cache(self._speak)

    def write(self, db: sqlite3.Connection) -> None:
        parents = self._parents()
        children = Counter(parent for listed in parents.values() for parent in listed)
        edges: list[tuple[object, ...]] = []
        db.executemany(
            "INSERT OR IGNORE INTO labels VALUES (?, ?, ?, ?, ?, ?, ?, ?)", self._rows(parents, edges)
        )
        edges.sort()
        db.executemany("INSERT OR IGNORE INTO children VALUES (?, ?, ?, ?, ?)", edges)
        db.executemany(
            "INSERT INTO concepts VALUES (?, ?, ?, ?, ?, ?, ?)",
            (
                (n, self._number, c.id, c.uri, c.id in self._groups, children[n], msgspec.msgpack.encode(c))
                for c, n in zip(self._members, self._numbers.values(), strict=True)
            ),
        )
        db.executemany("INSERT OR IGNORE INTO pointers VALUES (?, ?, ?)", self._pointers())
        summary = msgspec.msgpack.encode(self._summary(children[layout.TOPS]))
        db.execute("INSERT INTO schemes VALUES (?, ?)", (self._number, summary))

    def _parents(self) -> dict[str, list[int]]:
        """What each concept in use is listed under. One whose parents are all deprecated goes to the top."""
        live = {concept.id for concept in self._members if not concept.deprecated}
        parents = {key: [layout.GROUPS] for key in self._groups & live}
        for concept in self._scheme.concepts:
            if concept.id in live:
                above = [self._numbers[key] for key in concept.broader]
                parents[concept.id] = [*above, layout.TOPS] if live.isdisjoint(concept.broader) else above
        for group in self._scheme.collections:
            for member in live.intersection(group.members):
                parents[member].append(self._numbers[group.id])
        return parents

    def _rows(
        self, parents: dict[str, list[int]], edges: list[tuple[object, ...]]
    ) -> Iterator[tuple[object, ...]]:
        """The rows of `labels`. Those of `children`, which need the same keys, are added to `edges`."""
        scheme = self._number
        for concept in self._members:
            if concept.deprecated:
                continue
            number, listed = self._numbers[concept.id], concept.id not in self._groups
            for key, rank, text, shown in self._labels(concept):
                yield scheme, 0, key, number, rank, text.lang, text.text, shown if listed else 0
                for word in islice(_INSIDE.finditer(key), _MAX_INSIDE if rank < layout.NOTATION else 0):
                    yield scheme, 1, key[word.start() :][:100], number, rank, text.lang, text.text[:200], 0
                if shown and listed:
                    self._initials[key[:1]] |= shown
                if shown and rank == layout.PREFERRED:
                    edges += ((scheme, parent, key, number, shown) for parent in parents[concept.id])

    def _labels(self, concept: Concept) -> Iterator[_Label]:
        names = concept.preferred or (concept.label_in("en"),)
        for text, shown in zip(names, self._chosen(tuple(text.lang for text in names)), strict=True):
            yield label_key(text.text), layout.PREFERRED, text, shown
        for text in concept.alternative:
            if text not in names:
                yield label_key(text.text), layout.ALTERNATIVE, text, self._spoken(text.lang)
        for text in concept.hidden + concept.former:
            yield label_key(text.text), layout.HIDDEN, text, 0
        for notation in concept.notations:
            yield label_key(notation), layout.NOTATION, TaggedText(notation), 0

    def _choose(self, langs: tuple[str, ...]) -> list[int]:
        """For preferred labels in these languages, the readers' languages for which each is the best."""
        shown, texts = [0] * len(langs), [TaggedText("", lang) for lang in langs]
        for bit, wanted in enumerate(self._languages):
            shown[texts.index(choose(texts, wanted) or texts[0])] |= 1 << bit
        return shown

    def _speak(self, lang: str) -> int:
        return sum(
            1 << bit for bit, wanted in enumerate(self._languages) if family(lang) in ("", family(wanted))
        )

    def _pointers(self) -> Iterator[tuple[str, str, int]]:
        scheme = self._scheme
        for concept in self._members:
            number = self._numbers[concept.id]
            yield from ((link.target, link.kind, number) for link in concept.links)
            yield from ((scheme.path_of(key), "isReplacedBy", number) for key in concept.replaced_by)
            yield from ((scheme.path_of(key), "member", number) for key in concept.members)

    def _summary(self, tops: int) -> Summary:
        scheme = self._scheme
        live = sum(not concept.deprecated for concept in scheme.concepts)
        letters = {
            lang: sorted({initial(key) for key, shown in self._initials.items() if shown >> bit & 1})
            for bit, lang in enumerate(self._languages)
        }
        groups = sum(not group.deprecated for group in scheme.collections)
        header = replace(scheme, concepts=(), collections=(), rejected=())
        return Summary(
            self._number, header, live, len(scheme.concepts) - live, groups, tops, self._languages, letters
        )
