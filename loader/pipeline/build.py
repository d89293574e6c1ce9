"""Build a version's documents, index and graph from the items in the database.

It starts from another version's folder where there is one, and redoes only what differs. The result is the
same either way.
"""

from collections.abc import Callable, Iterator
from datetime import date
from functools import partial
from importlib.metadata import version
from typing import NamedTuple

import msgspec

from ...ontology.clock import now
from ...ontology.document import Ref
from ...ontology.mentions import decode, encode
from ...ontology.record import Agent, Term
from ...store import files, ledger
from ...store.database import Database
from ...store.documents import SHARED, Documents
from ...store.lookup.layout import FILE as LOOKUP
from ...store.snapshot import Snapshot
from ..linking.agents.doubts import described, doubts
from ..linking.agents.identity import DECISION, Decision, combined
from ..linking.agents.register import Register
from ..linking.concepts import Concepts
from ..linking.mint import Minter
from ..linking.resolve import Resolution
from ..rights.publication import Policy, policy
from .build_graph import make_graph
from .mode import CHANGE, BuildMode
from .prepare import BuildContext, Preparer
from .progress import Progress
from .selection import Selection, WantedRecord
from .staging import BATCH, Staging
from .workers import batches, spread

SCHEME, SCHEME_RELEASE = "scheme", "scheme-release"
WITHHELD = "withheld"  # the fact that tells whether a version still leaves out all that it should
_PENDING = "pending"  # dates a change until its version is complete, and equals no earlier date


class PossibleNamesake(NamedTuple):
    """An agent that is new in this version, and may be the same as another."""

    record_key: str  # of the first record that names it
    agent: str
    other: str
    reason: str


class VersionBuild:
    """Makes the version's folder at once. Close it when done."""

    def __init__(
        self,
        database: Database,
        snapshot: Snapshot,
        previous: Snapshot | None,
        progress: Progress,
        mode: BuildMode = CHANGE,
        *,
        today: date,
        copyright_day: date | None = None,
    ) -> None:
        """`snapshot` is the version to make, and `previous` one to start from.

        `today` decides what is withdrawn, and also what is in copyright unless `copyright_day` is given.
        """
        self.snapshot, self.previous = snapshot, previous
        self._database, self._progress, self._mode = database, progress, mode
        self._today, self._copyright_day = today, copyright_day or today
        self.staging = Staging(snapshot, previous, mode)
        if previous is None:
            self.documents.inherit(database.published())
        self.selection: Selection | None = None  # once the documents are settled
        self.namesakes: list[PossibleNamesake] = []
        self._write_lookup: Callable[[], None] | None = None  # unless the previous version's will do
        self._successors: dict[str, str] = {}
        self._new_agent_paths: list[tuple[bytes, str]] = []  # for the register

    @property
    def documents(self) -> Documents:
        return self.staging.documents

    def close(self) -> None:
        self.staging.close()

    def context(self) -> BuildContext:
        """What the workers need in order to map a record."""
        schemes = tuple(self._bodies(SCHEME))
        meanings = {mention: usage.ref for mention, usage in self.documents.mentions.items()}
        return BuildContext(self._policy(), schemes, meanings, self._mode)

    def _policy(self) -> Policy:
        return policy(self.snapshot.settings, self._items, self._copyright_day)

    def _items(self, kind: str) -> Iterator[tuple[str, bytes]]:
        return self._database.items(kind, self.snapshot.version)

    def _bodies(self, kind: str) -> list[bytes]:
        return [body for _, body in self._items(kind)]

    # Step 1: the documents

    def settle_documents(self) -> bool:
        """Bring the documents into step with the items. True if they differ from the previous version's."""
        today = None if self._mode.private else self._today
        selection = self.selection = Selection(self._database, self.snapshot.version, today)
        self.documents.set_fact(WITHHELD, selection.signature())
        self._map_records(selection, self._outdated(selection), "Mapping records")
        self._progress.stage("Linking agents, places and terms")
        self._link(selection)
        if not self._mode.triples_only:
            successors = self._successors | selection.redirects | selection.successors
            self.documents.settle(_PENDING, successors, selection.withdrawn)
        return self.previous is None or self.documents.differ_from(self.previous)

    def _outdated(self, selection: Selection) -> list[WantedRecord]:
        """Drop the records that are not wanted, and list those that are missing or have changed."""
        rules = self._policy()
        same_terms = self.staging.note_condition("terms", (rules.agencies, rules.terms, rules.today))
        # A default agency also reaches the records that depended on none.
        same_default = self.staging.note_condition("default agency", rules.agencies.get(""))
        unwanted, outdated = [], []
        # Both are in order of key, so neither need be held in memory.
        held_records = self.documents.held_records()
        held = next(held_records, None)
        for wanted in selection.wanted():
            while held and held.key < wanted.key:
                unwanted.append(held.key)
                held = next(held_records, None)
            if held is None or held.key != wanted.key:
                outdated.append(wanted)
                continue
            same_rights = same_terms if held.conditional else same_default
            if held.digest != wanted.digest or not same_rights:
                outdated.append(wanted)
            held = next(held_records, None)
        if held:
            unwanted += [held.key, *(later.key for later in held_records)]
        for key in unwanted:
            self.staging.remove(key)
        return outdated

    def _map_records(self, selection: Selection, records: list[WantedRecord], stage: str) -> None:
        if not records:
            return
        self._progress.stage(stage, len(records))
        jobs = batches(map(selection.stored, records), BATCH)
        for prepared in spread(Preparer, self.context(), jobs):
            self.staging.put(prepared)
            self._progress.advance(len(prepared))

    # Step 2: the links between them

    def _link(self, selection: Selection) -> None:
        """Settle what each mention means, and write the documents of what records share."""
        register = Register(self._database.register(self.snapshot.version))
        decisions = [msgspec.msgpack.decode(body, type=Decision) for body in self._bodies(DECISION)]
        minter = Minter(self.context().concepts())
        resolution = self._resolve(selection, minter, register, decisions)
        if self.previous:
            self._successors = resolution.successors(self.previous.mention_paths())
        agent_paths = ((agent, ref.path) for ref, agents in resolution.agents.items() for agent in agents)
        self._new_agent_paths = register.news(agent_paths)
        self._note_namesakes(resolution.agents, decisions)

        held = self.documents.shared()
        held_concepts = {key: held.pop(key) for key in list(held) if key.startswith(f"{SHARED}vocab/")}
        self.staging.replace_shared(resolution.documents(), held)
        self._share_concepts(minter.concepts, resolution.terms, held_concepts)
        self.documents.save_mentions()

    def _resolve(
        self, selection: Selection, minter: Minter, register: Register, decisions: list[Decision]
    ) -> Resolution:
        """Map again the records that took a mention to mean something else, until none does."""
        documents = self.documents
        hidden_ids = {key.partition("/")[2] for key in selection.unpublished}
        while True:
            used = documents.in_use()
            mentions = {key: decode(key) for key in used}
            resolution = Resolution(mentions, minter, register, decisions, documents.aliases, hidden_ids)
            mistaken = documents.users(documents.correct_mentions(resolution.meanings))
            records = [WantedRecord(key, documents.digest_of(key)) for key in mistaken]
            self._map_records(selection, records, "Linking records")
            # A relation that now finds its record brings new terms with it.
            if not mistaken or set(used) == set(documents.in_use()):
                return resolution

    def _share_concepts(self, concepts: Concepts, terms: set[Term], held: dict[str, bytes]) -> None:
        """They can be very many, and most loads bring no new term."""
        schemes, releases = self._bodies(SCHEME), self._bodies(SCHEME_RELEASE)
        condition = (version("artlod"), sorted(map(encode, terms)), schemes, releases)
        if self.staging.note_condition("concepts", condition) and self.previous:
            files.link_or_copy(self.previous.folder / LOOKUP, self.snapshot.folder / LOOKUP)
            return
        self.staging.replace_shared(concepts.documents(terms), held)
        self._write_lookup = partial(concepts.write_lookup, self.snapshot.folder, terms, releases)

    def _note_namesakes(self, agents: dict[Ref, list[Agent]], decisions: list[Decision]) -> None:
        new_mentions = {path: mention for mention, path in self._new_agent_paths}
        found = doubts(agents, decisions, {ref for ref in agents if ref.path in new_mentions})
        first_users = self.documents.first_users(new_mentions[doubt.one.path] for doubt in found)
        for doubt in found:
            record_key = first_users[new_mentions[doubt.one.path]]
            one, other = (described(combined(agents[ref])) for ref in (doubt.one, doubt.other))
            self.namesakes.append(PossibleNamesake(record_key, one, other, doubt.reason))

    # Step 3: the graph and the index

    def complete(self, number: int | None = None) -> None:
        """Make the graph and the index, and put everything on disk.

        With the `number` of the current version, also enter in the database what it publishes.
        """
        documents, snapshot = self.documents, self.snapshot
        total = documents.entity_count()
        make_graph(snapshot, self.previous, documents.touched, total, self._progress, self._finish_indexes)
        # Stamped last, so that nobody harvests between the stamp and the switch.
        snapshot.created = max(now(), snapshot.created)
        documents.restamp(_PENDING, snapshot.created)
        if number:
            ledger.keep(documents, self._database, snapshot, self.previous)
        files.seal(snapshot.folder, self.previous.folder if self.previous else None)
        if number:
            self._database.enter(self._new_agent_paths, number)
            self._database.publish(documents.settled())

    def _finish_indexes(self) -> None:
        if self._write_lookup:
            self._write_lookup()
        self.staging.finish_index()
