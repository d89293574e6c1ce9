"""From a record to what a version keeps of it. This runs in the workers."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

import msgspec
from msgspec.structs import replace

from ...ontology.document import Ref
from ...ontology.fields import Field
from ...ontology.mentions import Circle, Mention, encode, target_of
from ...ontology.record import Kind, Record
from ...ontology.standards import iptc_files
from ...store.documents import Owner, part
from ...store.index import IndexEntry
from ...store.packing import pack, record_digest, unpack_record
from ...vocabularies.model import Scheme
from ...vocabularies.thesaurus import Thesaurus
from ..crm.builder import Drafts, Memory
from ..crm.mapping import map_record
from ..indexing import record_entries
from ..interpret.records import interpret
from ..linking.aliases import aliases
from ..linking.concepts import Concepts
from ..linking.mint import HIDDEN, Minter
from ..rights.publication import Policy, depends, public_record

Made = TypeVar("Made")

NEVER_MAPPED = frozenset({Field.ADMINISTRATION, Field.UNMAPPED})
_REMEMBERED = 50_000


class BuildContext(NamedTuple):
    """What every record of a version is prepared under."""

    policy: Policy
    schemes: tuple[bytes, ...]
    meanings: dict[bytes, Ref | None]  # of the mentions met before; those of others are guessed
    indexed: bool
    private: bool = False  # for the owner's full copy
    triples_only: bool = False  # nothing else will be read

    def concepts(self) -> Concepts:
        schemes = (msgspec.msgpack.decode(data, type=Scheme) for data in self.schemes)
        return Concepts(Thesaurus(schemes), self.policy.settings.base_uri)


class PreparedOwner(msgspec.Struct, gc=False):
    owner: Owner
    entries: list[IndexEntry]


class StoredRecord(NamedTuple):
    """A record as the source holds it."""

    key: str
    digest: bytes
    body: bytes
    files: tuple[bytes, ...]  # the records of the image files that it names
    hidden_images: frozenset[str]  # the ids of those since withdrawn


class Preparer:
    def __init__(self, setting: BuildContext) -> None:
        self.policy, self._indexed, self._private = setting.policy, setting.indexed, setting.private
        self._triples_only = setting.triples_only
        self.naming = Minter(setting.concepts())
        self.base = setting.policy.settings.base_uri
        self._known: dict[Mention, tuple[bytes, Ref | None]] = {}
        self._used: dict[bytes, Ref | None] = {}
        self._meanings = setting.meanings
        self._memory: Memory = {}

    def __call__(self, batch: list[StoredRecord]) -> list[PreparedOwner]:
        records = [interpret(_as_published(stored), self.policy.settings)[0] for stored in batch]
        names = [(stored.key, stored.digest) for stored in batch]
        return [prepared for prepared, _, _ in self.prepare(names, records)]

    def prepare(
        self, names: list[tuple[str, bytes]], records: list[Record]
    ) -> list[tuple[PreparedOwner, Record, Drafts]]:
        """For each key and digest, and its record; also gives the record's public form, and its triples.

        Each step is taken for the whole batch in turn, which keeps its code in the processor's cache.
        """
        uses: list[dict[bytes, Ref | None]] = [{} for _ in records]

        def each(step: Callable[[Record], Made], these: list[Record]) -> list[Made]:
            made = []
            for used, record in zip(uses, these, strict=True):
                self._used = used
                made.append(step(record))
            return made

        publics = each(_disclosed if self._private else self._public, records)
        mapped = each(self.drafts, publics)
        entries = each(lambda public: record_entries(public, self.ref) if self._indexed else [], publics)
        self._used = {}
        owners = map(self._owner, names, records, publics, mapped, uses)
        return list(zip(map(PreparedOwner, owners, entries), publics, mapped, strict=True))

    def drafts(self, record: Record) -> Drafts:
        return map_record(record, self.base, self.ref, self._memory)

    def _public(self, record: Record) -> Record:
        return self._without_hidden(public_record(record, self.policy))

    def _owner(
        self,
        name: tuple[str, bytes],
        record: Record,
        public: Record,
        drafts: Drafts,
        used: dict[bytes, Ref | None],
    ) -> Owner:
        salt = record_digest(public) if self._indexed else b""
        parts = [
            part(document, salt if document.kind else b"", not self._triples_only)
            for document in drafts.documents()
        ]
        own = next((draft.path for draft in drafts.by_path.values() if draft.path), "")
        conditions = depends(record, self.policy)
        # A relation to an agent record is linked by reading that record.
        kept = (
            b"" if self._triples_only and public.kind is not Kind.AGENT else pack(public, not self._indexed)
        )
        return Owner(*name, parts, own, kept, conditions, used, tuple(aliases(public)))

    def ref(self, mention: Mention) -> Ref | None:
        known = self._known.get(mention)
        if known is None:
            if len(self._known) > _REMEMBERED:
                self._known.clear()
            known = self._known[mention] = self._look_up(mention)
        key, ref = known
        if type(mention) is Circle:
            self.ref(mention.agent)
        self._used[key] = ref
        return None if ref is HIDDEN else ref

    def _look_up(self, mention: Mention) -> tuple[bytes, Ref | None]:
        key = encode(mention)
        ref = self._meanings[key] if key in self._meanings else self.naming.guess(mention)
        return key, HIDDEN if ref == HIDDEN else ref

    def _without_hidden(self, record: Record) -> Record:
        """Without its relations to unpublished records, which would give their ids away."""
        hidden = [
            value
            for value in record.all(Field.RELATION)
            if (target := target_of(value)) and not self.ref(target) and self._known[target][1] is HIDDEN
        ]
        images = tuple(map(self._without_hidden, record.images))
        if hidden or images != record.images:
            return replace(record, values=tuple(v for v in record.values if v not in hidden), images=images)
        return record


def _as_published(stored: StoredRecord) -> Record:
    """With its image files, and without the images that have been withdrawn."""
    record = unpack_record(stored.body)
    if stored.hidden_images:
        record = replace(record, images=tuple(i for i in record.images if i.id not in stored.hidden_images))
    return _with_files(record, list(map(unpack_record, stored.files))) if stored.files else record


def _disclosed(record: Record) -> Record:
    """The record with its administrative and unmapped values as notes, so that they get triples too."""
    values = tuple(replace(v, field=Field.NOTE) if v.field in NEVER_MAPPED else v for v in record.values)
    return replace(record, values=values, images=tuple(map(_disclosed, record.images)))


def _with_files(record: Record, files: list[Record]) -> Record:
    def joined(image: Record) -> Record:
        for file in files:
            shown = file.images[0] if file.images else file
            if iptc_files.names(image) & iptc_files.names(shown):
                image = iptc_files.joined(image, shown)
        return image

    if record.images:
        return replace(record, images=tuple(map(joined, record.images)))
    return joined(record)
