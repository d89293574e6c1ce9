"""Making a version's documents, index and graph from its items.

It starts from another version's folder where there is one, and redoes only what differs. The result is the
same either way.
"""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import cached_property
from heapq import merge
from importlib.metadata import version
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

import msgspec

from ..ontology.clock import now
from ..ontology.document import Document, Ref
from ..ontology.mentions import Target, decode, encode
from ..ontology.record import Agent, Term
from ..queries.statistics import gather
from ..store import files, graph
from ..store.documents import SHARED, Documents, Owner, part
from ..store.index import IndexWriter
from ..store.packing import digest
from ..store.snapshot import Snapshot
from ..store.source import Source
from ..vocabularies.lookup.layout import FILE as LOOKUP
from .agents.doubts import described, doubts
from .agents.identity import DECISION, Decision, combined
from .agents.register import Register
from .concepts import Concepts
from .indexing import document_entries
from .naming import Naming
from .preparing import Prepared, Preparer, Setting
from .progress import Progress
from .publication import policy
from .resolving import Resolution
from .selection import Selection
from .workers import batches, cores, spread

SCHEME, SCHEME_RELEASE = "scheme", "scheme-release"
WITHHELD = "withheld"  # the fact that tells whether a version still leaves out all that it should
BATCH = 250
_PENDING = "pending"  # dates a change until its version is complete, and equals no earlier date
# Beyond this share of the documents, loading the graph anew is quicker than changing it.
_MOST_UPDATED = 0.2


class Derivation:
    def __init__(
        self,
        source: Source,
        snapshot: Snapshot,
        previous: Snapshot | None,
        today: date,
        progress: Progress,
        indexed: bool = True,
        as_of: date | None = None,
    ) -> None:
        """`snapshot` is the version to make. Without `indexed`, it is only for reading through once.

        `today` decides what is withdrawn, and `as_of`, if it is another day, what is in copyright.
        """
        self._as_of = as_of or today
        self.source, self.snapshot, self.previous = source, snapshot, previous
        self._today, self._progress, self._indexed = today, progress, indexed
        self._before: Path | None = previous.folder if previous else None
        self.private = False  # the owner's full copy, with unpublished records and private values
        self._successors: dict[str, str] = {}
        self.doubts: list[
            tuple[str, str, str]
        ] = []  # a record's key, an agent in it, and who that may also be
        self.new_paths: list[tuple[bytes, str]] = []  # for the register

    @cached_property
    def documents(self) -> Documents:
        self.snapshot.folder.mkdir(parents=True)
        documents = Documents(self.snapshot.folder, self._before)
        if self.previous is None:
            documents.inherit(self.source.published())
        return documents

    @cached_property
    def _index(self) -> IndexWriter | None:
        self.documents  # noqa: B018 (makes the folder)
        return IndexWriter(self.snapshot.folder, self._before) if self._indexed else None

    def setting(self) -> Setting:
        rules = policy(self.snapshot.settings, self._items, self._as_of)
        schemes = tuple(body for _, body in self._items(SCHEME))
        meanings = {mention: usage.ref for mention, usage in self.documents.mentions.items()}
        return Setting(rules, schemes, meanings, self._indexed, self.private)

    def _items(self, kind: str) -> Iterator[tuple[str, bytes]]:
        return self.source.items(kind, self.snapshot.version)

    def stage(self, prepared: Prepared) -> None:
        """Take a record that was prepared while it was checked."""
        self._remove(prepared.owner.key)
        self.documents.add(prepared.owner)
        if self._index:
            self._index.add(prepared.owner.key, prepared.entries)

    def _remove(self, key: str) -> None:
        if self.documents.remove(key) and self._index:
            self._index.remove(key)

    def settle_documents(self) -> bool:
        """Bring the documents into step with the items. True if they differ from the previous version's."""
        selection = Selection(self.source, self.snapshot.version, None if self.private else self._today)
        self.documents.set_fact(WITHHELD, selection.signature())
        self._prepare(selection, self._outdated(selection), "Mapping records")
        self._progress.stage("Linking agents, places and terms")
        self._resolve(selection)
        self.documents.settle(_PENDING, self._successors | selection.successors, selection.withdrawn)
        return self.previous is None or self._differs(self.previous)

    def _differs(self, previous: Snapshot) -> bool:
        query = "SELECT digest, gone, moved_to FROM entities WHERE path = ?"
        for path, _, made_from, _, _, gone, moved_to in self.documents.settled():
            before = previous.db.execute(query, (path,)).fetchone()
            if before != (made_from, gone, moved_to):
                return True
        return False

    def _outdated(self, selection: Selection) -> list[tuple[str, bytes]]:
        """Drop the records that are not wanted, and list those that are missing or have changed."""
        rules = self.setting().policy
        same_terms = self._same("terms", (rules.agencies, rules.terms, rules.today))
        # A default agency also reaches the records that depended on none.
        same_default = self._same("default agency", rules.agencies.get(""))
        query = "SELECT key, digest, conditions != x'' FROM owners WHERE key < ? ORDER BY key"
        held = self.documents.db.execute(query, (SHARED,))
        unwanted, outdated = [], []
        both: Iterator[tuple[Any, ...]] = merge(selection.wanted(), held, key=itemgetter(0))
        for key, rows in groupby(both, key=itemgetter(0)):
            match list(rows):
                case [(_, wanted), (_, made_from, conditional)]:
                    if wanted != made_from or not (same_terms if conditional else same_default):
                        outdated.append((key, wanted))
                case [(_, wanted)]:
                    outdated.append((key, wanted))
                case _:
                    unwanted.append(key)
        for key in unwanted:
            self._remove(key)
        return outdated

    def _same(self, name: str, thing: object) -> bool:
        """Whether the previous version was made under the same condition."""
        value = digest(msgspec.msgpack.encode(thing, order="deterministic")).hex()
        self.documents.set_fact(name, value)
        return self.previous is None or self.previous.fact(name) == value

    def _prepare(self, selection: Selection, records: list[tuple[str, bytes]], stage: str) -> None:
        if records:
            self._progress.stage(stage, len(records))
            jobs = batches((selection.stored(*record) for record in records), BATCH)
            for done in spread(Preparer, self.setting(), jobs):
                for prepared in done:
                    self.stage(prepared)
                self._progress.advance(len(done))

    def _resolve(self, selection: Selection) -> None:
        """Settle what each mention means, and map again the records that took one to mean something else."""
        register = Register(self.source.register(self.snapshot.version))
        decisions = [msgspec.msgpack.decode(body, type=Decision) for _, body in self._items(DECISION)]
        naming = Naming(self.setting().concepts())
        hidden = {key.partition("/")[2] for key in selection.unpublished}
        earlier = (
            dict(self.previous.db.execute("SELECT mention, path FROM mentions")) if self.previous else {}
        )
        while True:
            used = {key: decode(key) for key, usage in self.documents.mentions.items() if usage.uses}
            resolution = Resolution(used.values(), naming, register, decisions, self.documents.db, hidden)
            meanings = {key: resolution.refs[mention] for key, mention in used.items()}
            users = self._reconsider(meanings)
            self._prepare(
                selection, [(key, self.documents.digest_of(key)) for key in users], "Linking records"
            )
            # A relation that now finds its record brings new terms with it.
            if used.keys() == {key for key, usage in self.documents.mentions.items() if usage.uses}:
                break
        heirs = register.heirs({ref.path: agents for ref, agents in resolution.agents.items()})
        self._successors |= {path: heirs[path] for path in heirs.keys() & earlier.values()}
        for key, ref in meanings.items():
            if (
                ref
                and ref.path
                and (path := earlier.get(key))
                and path != ref.path
                and not isinstance(used[key], Target)
                and not (ref in resolution.agents and register.is_anothers(path, resolution.agents[ref]))
            ):
                self._successors[path] = ref.path
        self.new_paths = register.news(
            (a, ref.path) for ref, agents in resolution.agents.items() for a in agents
        )
        self._note_doubts(resolution.agents, decisions)
        stale = self.documents.shared()
        concepts = {key: stale.pop(key) for key in list(stale) if key.startswith(f"{SHARED}vocab/")}
        self._share(resolution.documents(), stale)
        self._share_concepts(naming.concepts, resolution.terms, concepts)
        self.documents.save_mentions()

    def _share_concepts(self, concepts: Concepts, terms: set[Term], held: dict[str, bytes]) -> None:
        """They can be very many, and most loads bring no new term."""
        schemes, releases = ([body for _, body in self._items(kind)] for kind in (SCHEME, SCHEME_RELEASE))
        same = self._same("concepts", (version("artlod"), sorted(map(encode, terms)), schemes, releases))
        if same and self._before:
            files.link_or_copy(self._before / LOOKUP, self.snapshot.folder / LOOKUP)
            return
        self._share(concepts.documents(terms), held)
        if self._indexed:
            concepts.write_lookup(self.snapshot.folder, terms, releases)

    def _note_doubts(self, agents: dict[Ref, list[Agent]], decisions: list[Decision]) -> None:
        """Of the agents that this version describes anew, those that may be the same as another."""
        new = {path: key for key, path in self.new_paths}
        found = doubts(agents, decisions, {ref for ref in agents if ref.path in new})
        users = self.documents.first_users(new[doubt.one.path] for doubt in found)
        for one, other, reason in found:
            names = [described(combined(agents[ref])) for ref in (one, other)]
            self.doubts.append((users[new[one.path]], names[0], f"{names[1]}: {reason}"))

    def _reconsider(self, meanings: dict[bytes, Ref | None]) -> list[str]:
        changed = [key for key, ref in meanings.items() if self.documents.mentions[key].ref != ref]
        for key in changed:
            self.documents.mentions[key].ref = meanings[key]
        return self.documents.users(changed)

    def _share(self, documents: Iterable[Document], stale: dict[str, bytes]) -> None:
        """Put these documents in the place of those whose digests are given."""
        for document in documents:
            key, made_from = SHARED + document.path, digest(document.triples.encode())
            if stale.pop(key, None) != made_from:
                entries = document_entries(document) if self._indexed else []
                self.stage(Prepared(Owner(key, made_from, [part(document)], document.path), entries))
        for key in stale:
            self._remove(key)

    def complete(self, last: Callable[[str], None] = lambda moment: None) -> None:
        """Make the graph and the index, call `last` with the time, and put everything on disk."""
        if index := self._index:
            self._progress.stage("Indexing")
            del self._index
            index.close()
        touched, previous = self.documents.touched, self.previous
        (total,) = self.documents.db.execute("SELECT count(*) FROM entities WHERE NOT gone").fetchone()
        if previous and len(touched) <= _MOST_UPDATED * total:
            self._progress.stage("Updating the graph", len(touched))
            store, changed = graph.update(self.snapshot, previous, touched, self._progress.advance)
            gather(store, self.snapshot.folder, previous.folder, changed)
        else:
            self._progress.stage("Storing the graph", total)
            store = graph.build(self.snapshot, self._progress.advance, cores())
            gather(store, self.snapshot.folder, None, 0)
        del store  # closes it
        moment = max(now(), self.snapshot.created)
        self.documents.restamp(_PENDING, moment)
        self.snapshot.created = moment
        last(moment)
        files.seal(self.snapshot.folder, self._before)

    def close(self) -> None:
        if "documents" in self.__dict__:
            self.documents.close()
        if index := self.__dict__.pop("_index", None):
            index.close()
