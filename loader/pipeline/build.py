"""Making a version's documents, index and graph from its items.

It starts from another version's folder where there is one, and redoes only what differs. The result is the
same either way.
"""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from functools import cached_property, partial
from heapq import merge
from importlib.metadata import version
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import Any

import msgspec

from ...ontology.clock import now
from ...ontology.document import Document, Ref
from ...ontology.mentions import Mention, decode, encode
from ...ontology.record import Agent, Term
from ...store import files
from ...store.database import Database
from ...store.documents import SHARED, Documents, Owner, part
from ...store.index import IndexWriter
from ...store.lookup.layout import FILE as LOOKUP
from ...store.packing import digest
from ...store.snapshot import Snapshot
from ..indexing import document_entries
from ..linking.agents.doubts import described, doubts
from ..linking.agents.identity import DECISION, Decision, combined
from ..linking.agents.register import Register
from ..linking.concepts import Concepts
from ..linking.mint import Minter
from ..linking.resolve import Resolution
from ..rights.publication import Policy, policy
from .build_graph import make_graph
from .prepare import BuildContext, PreparedOwner, Preparer
from .progress import Progress
from .selection import Selection
from .workers import batches, spread

SCHEME, SCHEME_RELEASE = "scheme", "scheme-release"
WITHHELD = "withheld"  # the fact that tells whether a version still leaves out all that it should
BATCH = 250
_PENDING = "pending"  # dates a change until its version is complete, and equals no earlier date


class VersionBuild:
    def __init__(
        self,
        source: Database,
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
        self.triples_only = False  # neither records nor entities will be read
        self._write_lookup: Callable[[], None] | None = None  # unless the previous version's will do
        self._successors: dict[str, str] = {}
        self.doubts: list[
            tuple[str, str, str]
        ] = []  # a record's key, an agent in it, and who that may also be
        self.new_paths: list[tuple[bytes, str]] = []  # for the register

    @cached_property
    def documents(self) -> Documents:
        self.snapshot.folder.mkdir(parents=True)
        documents = Documents(self.snapshot.folder, self._before, self._indexed)
        if self.previous is None:
            documents.inherit(self.source.published())
        return documents

    @cached_property
    def _index(self) -> IndexWriter | None:
        self.documents  # noqa: B018 (makes the folder)
        return IndexWriter(self.snapshot.folder, self._before) if self._indexed else None

    def setting(self) -> BuildContext:
        schemes = tuple(body for _, body in self._items(SCHEME))
        meanings = {mention: usage.ref for mention, usage in self.documents.mentions.items()}
        return BuildContext(self._policy(), schemes, meanings, self._indexed, self.private, self.triples_only)

    def _policy(self) -> Policy:
        return policy(self.snapshot.settings, self._items, self._as_of)

    def _items(self, kind: str) -> Iterator[tuple[str, bytes]]:
        return self.source.items(kind, self.snapshot.version)

    def stage(self, batch: list[PreparedOwner]) -> None:
        """Take these owners, in place of any that have their keys."""
        owners = [prepared.owner for prepared in batch]
        for key in self.documents.among([owner.key for owner in owners]):
            self._remove(key)
        self.documents.add(owners)
        if self._index:
            self._index.add_all((prepared.owner.key, prepared.entries) for prepared in batch)

    def _remove(self, key: str) -> None:
        if self.documents.remove(key) and self._index:
            self._index.remove(key)

    def settle_documents(self) -> bool:
        """Bring the documents into step with the items. True if they differ from the previous version's."""
        selection = Selection(self.source, self.snapshot.version, None if self.private else self._today)
        self.documents.set_fact(WITHHELD, selection.signature())
        self._prepare(selection, self._outdated(selection), "Mapping records")
        self._progress.stage("Linking agents, places and terms")
        self._link(selection)
        if not self.triples_only:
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
        rules = self._policy()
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
                self.stage(done)
                self._progress.advance(len(done))

    def _link(self, selection: Selection) -> None:
        """Settle what each mention means, and write the documents of what records share."""
        register = Register(self.source.register(self.snapshot.version))
        decisions = [msgspec.msgpack.decode(body, type=Decision) for _, body in self._items(DECISION)]
        naming = Minter(self.setting().concepts())
        hidden = {key.partition("/")[2] for key in selection.unpublished}
        resolution = self._resolve(
            selection, lambda used: Resolution(used, naming, register, decisions, self.documents.db, hidden)
        )
        if self.previous:
            earlier = dict(self.previous.db.execute("SELECT mention, path FROM mentions"))
            self._successors = resolution.successors(earlier)
        self.new_paths = register.news(
            (a, ref.path) for ref, agents in resolution.agents.items() for a in agents
        )
        self._note_doubts(resolution.agents, decisions)
        stale = self.documents.shared()
        concepts = {key: stale.pop(key) for key in list(stale) if key.startswith(f"{SHARED}vocab/")}
        self._share(resolution.documents(), stale)
        self._share_concepts(naming.concepts, resolution.terms, concepts)
        self.documents.save_mentions()

    def _resolve(
        self, selection: Selection, resolve: Callable[[dict[bytes, Mention]], Resolution]
    ) -> Resolution:
        """Map again the records that took a mention to mean something else, until none does."""
        while True:
            used = self.documents.in_use()
            resolution = resolve({key: decode(key) for key in used})
            users = self._reconsider(resolution.meanings)
            self._prepare(
                selection, [(key, self.documents.digest_of(key)) for key in users], "Linking records"
            )
            # A relation that now finds its record brings new terms with it.
            if not users or set(used) == set(self.documents.in_use()):
                return resolution

    def _share_concepts(self, concepts: Concepts, terms: set[Term], held: dict[str, bytes]) -> None:
        """They can be very many, and most loads bring no new term."""
        schemes, releases = ([body for _, body in self._items(kind)] for kind in (SCHEME, SCHEME_RELEASE))
        same = self._same("concepts", (version("artlod"), sorted(map(encode, terms)), schemes, releases))
        if same and self._before:
            files.link_or_copy(self._before / LOOKUP, self.snapshot.folder / LOOKUP)
            return
        self._share(concepts.documents(terms), held)
        self._write_lookup = partial(concepts.write_lookup, self.snapshot.folder, terms, releases)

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

        def changed() -> Iterator[PreparedOwner]:
            for document in documents:
                key, made_from = SHARED + document.path, digest(document.triples.encode())
                if stale.pop(key, None) != made_from:
                    entries = document_entries(document) if self._indexed else []
                    yield PreparedOwner(Owner(key, made_from, [part(document)], document.path), entries)

        for batch in batches(changed(), BATCH):
            self.stage(batch)
        for key in stale:
            self._remove(key)

    def complete(self, last: Callable[[str], None] = lambda moment: None) -> None:
        """Make the graph and the index, call `last` with the time, and put everything on disk."""
        (total,) = self.documents.db.execute("SELECT count(*) FROM entities WHERE NOT gone").fetchone()
        touched = self.documents.touched
        make_graph(self.snapshot, self.previous, touched, total, self._progress, self._finish_indexes)
        moment = max(now(), self.snapshot.created)
        self.documents.restamp(_PENDING, moment)
        self.snapshot.created = moment
        last(moment)
        files.seal(self.snapshot.folder, self._before)

    def _finish_indexes(self) -> None:
        if self._write_lookup:
            self._write_lookup()
        if index := self._index:
            del self._index
            index.close()

    def close(self) -> None:
        if "documents" in self.__dict__:
            self.documents.close()
        if index := self.__dict__.pop("_index", None):
            index.abandon()
