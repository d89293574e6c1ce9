"""Write a version's schemes and their releases to concepts.sqlite."""

import re
import sqlite3
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from ...ontology.labels import label_key
from ...vocabularies.model import Concept, Scheme, SchemeRelease, TaggedText, choose, family
from . import layout
from .layout import Summary, initial

# Where a later word starts: after a space or, in scripts without spaces, at any character.
_INSIDE = re.compile("(?<= ).|(?<=.)[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff]")
_MAX_INSIDE = 12


class _Label(NamedTuple):
    key: str
    rank: int
    text: TaggedText
    shown: int  # a bit for each of the scheme's languages in which it stands for its concept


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


def _commonest_languages(scheme: Scheme) -> dict[str, int]:
    """The number of preferred labels in each language in which the scheme can be browsed."""
    counts: Counter[str] = Counter()
    for concept in scheme.concepts:
        if not concept.deprecated:
            counts.update(text.lang for text in concept.preferred if text.lang)
    commonest = sorted(counts, key=lambda lang: (-counts[lang], lang))[: layout.MAX_LANGUAGES]
    return {lang: counts[lang] for lang in commonest} or {"": 0}


class _SchemeWriter:
    def __init__(self, scheme: Scheme, number: int, first: int) -> None:
        self._scheme, self._number = scheme, number
        self._members = scheme.concepts + scheme.collections
        self._numbers = {concept.id: n for n, concept in enumerate(self._members, first)}
        self._groups = {group.id for group in scheme.collections}
        self._languages = _commonest_languages(scheme)
        self._initials: defaultdict[str, int] = defaultdict(
            int
        )  # the languages that show each first character
        self._preferred_bits = cache(self._find_preferred_bits)
        self._alternative_bits = cache(self._find_alternative_bits)

    def write(self, db: sqlite3.Connection) -> None:
        parents = self._parents()
        children = Counter(parent for listed in parents.values() for parent in listed)
        edges: list[tuple[object, ...]] = []
        db.executemany(
            "INSERT OR IGNORE INTO labels VALUES (?, ?, ?, ?, ?, ?, ?, ?)", self._label_rows(parents, edges)
        )
        edges.sort()
        db.executemany("INSERT OR IGNORE INTO children VALUES (?, ?, ?, ?, ?)", edges)
        db.executemany("INSERT INTO concepts VALUES (?, ?, ?, ?, ?, ?, ?)", self._concept_rows(children))
        db.executemany("INSERT OR IGNORE INTO pointers VALUES (?, ?, ?)", self._pointer_rows())
        summary = msgspec.msgpack.encode(self._summary(children[layout.TOPS]))
        db.execute("INSERT INTO schemes VALUES (?, ?)", (self._number, summary))

    def _concept_rows(self, children: Counter[int]) -> Iterator[tuple[object, ...]]:
        for concept, number in zip(self._members, self._numbers.values(), strict=True):
            is_group, body = concept.id in self._groups, msgspec.msgpack.encode(concept)
            yield number, self._number, concept.id, concept.uri, is_group, children[number], body

    def _parents(self) -> dict[str, list[int]]:
        """What each concept in use is listed under. One whose parents are all deprecated goes to the top."""
        live = {concept.id for concept in self._members if not concept.deprecated}
        parents = {key: [layout.GROUPS] for key in self._groups & live}
        for concept in self._scheme.concepts:
            if concept.id in live:
                parents[concept.id] = [self._numbers[key] for key in concept.broader]
                if live.isdisjoint(concept.broader):
                    parents[concept.id].append(layout.TOPS)
        for group in self._scheme.collections:
            for member in live.intersection(group.members):
                parents[member].append(self._numbers[group.id])
        return parents

    def _label_rows(
        self, parents: dict[str, list[int]], edges: list[tuple[object, ...]]
    ) -> Iterator[tuple[object, ...]]:
        """The rows of `labels`. Those of `children`, which need the same keys, are added to `edges`."""
        scheme = self._number
        for concept in self._members:
            if concept.deprecated:
                continue
            number = self._numbers[concept.id]
            for key, rank, text, shown in self._labels(concept):
                in_a_to_z = 0 if concept.id in self._groups else shown
                yield scheme, 0, key, number, rank, text.lang, text.text, in_a_to_z
                if rank < layout.NOTATION:
                    for word in islice(_INSIDE.finditer(key), _MAX_INSIDE):
                        yield (
                            scheme,
                            1,
                            key[word.start() :][:100],
                            number,
                            rank,
                            text.lang,
                            text.text[:200],
                            0,
                        )
                if in_a_to_z:
                    self._initials[key[:1]] |= in_a_to_z
                if shown and rank == layout.PREFERRED:
                    edges += ((scheme, parent, key, number, shown) for parent in parents[concept.id])

    def _labels(self, concept: Concept) -> Iterator[_Label]:
        names = concept.preferred or (concept.label_in("en"),)
        for text, shown in zip(names, self._preferred_bits(tuple(text.lang for text in names)), strict=True):
            yield _Label(label_key(text.text), layout.PREFERRED, text, shown)
        for text in concept.alternative:
            if text not in names:
                yield _Label(
                    label_key(text.text), layout.ALTERNATIVE, text, self._alternative_bits(text.lang)
                )
        for text in concept.hidden + concept.former:
            yield _Label(label_key(text.text), layout.HIDDEN, text, 0)
        for notation in concept.notations:
            yield _Label(label_key(notation), layout.NOTATION, TaggedText(notation), 0)

    def _find_preferred_bits(self, langs: tuple[str, ...]) -> list[int]:
        """For preferred labels in these languages, the readers' languages for which each is the best."""
        shown, texts = [0] * len(langs), [TaggedText("", lang) for lang in langs]
        for bit, wanted in enumerate(self._languages):
            shown[texts.index(choose(texts, wanted) or texts[0])] |= 1 << bit
        return shown

    def _find_alternative_bits(self, lang: str) -> int:
        """For an alternative label in this language, the readers' languages in which it is shown."""
        return sum(
            1 << bit for bit, wanted in enumerate(self._languages) if family(lang) in ("", family(wanted))
        )

    def _pointer_rows(self) -> Iterator[tuple[str, str, int]]:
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
