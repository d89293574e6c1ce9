"""Make what a version keeps of a record: its public form, triples and index entries. This runs in the workers."""

from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from ...ontology.document import Ref
from ...ontology.fields import NEVER_PUBLIC, Field
from ...ontology.meaning import relation_target
from ...ontology.mentions import Circle, Mention, encode
from ...ontology.record import Kind, Record, Value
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
from ..photos.names import ANY_IMAGE, share_a_name
from ..rights.privacy import without_columns
from ..rights.publication import Policy, depends, public_record
from .mode import BuildMode

Meanings = dict[bytes, Ref | None]  # what each mention, in its encoded form, is taken to name

_REMEMBERED = 50_000


class BuildContext(NamedTuple):
    """What every record of a version is prepared under."""

    policy: Policy
    schemes: tuple[bytes, ...]
    meanings: Meanings  # of the mentions met before; those of others are guessed
    mode: BuildMode

    def concepts(self) -> Concepts:
        schemes = (msgspec.msgpack.decode(data, type=Scheme) for data in self.schemes)
        return Concepts(Thesaurus(schemes), self.policy.settings.base_uri)


class StoredRecord(NamedTuple):
    """A record as the database holds it."""

    key: str
    digest: bytes
    body: bytes
    files: tuple[tuple[str, bytes], ...]  # the record of each of its photos, after the id of its image
    hidden_images: frozenset[str]  # the ids of those since withdrawn
    private_columns: frozenset[tuple[str, str]]  # the heading key and element of those since made private


class InterpretedRecord(NamedTuple):
    key: str
    digest: bytes
    record: Record


class PreparedOwner(msgspec.Struct, gc=False):
    owner: Owner
    entries: list[IndexEntry]


class MappedRecord(NamedTuple):
    record: Record  # with its private values
    public: Record
    drafts: Drafts  # the triples of the public form
    prepared: PreparedOwner


class _KnownMention(NamedTuple):
    key: bytes
    ref: Ref | None


class Preparer:
    def __init__(self, context: BuildContext) -> None:
        self._policy, self._mode, self._meanings = context.policy, context.mode, context.meanings
        self.minter = Minter(context.concepts())
        self._base = context.policy.settings.base_uri
        self._known: dict[Mention, _KnownMention] = {}
        self._used: Meanings = {}  # where `ref` notes the mentions of the record in hand
        self._memory: Memory = {}

    def __call__(self, batch: list[StoredRecord]) -> list[PreparedOwner]:
        interpreted = []
        for stored in batch:
            record, _ = interpret(_as_published(stored), self._policy.settings)
            interpreted.append(InterpretedRecord(stored.key, stored.digest, record))
        return [mapped.prepared for mapped in self.prepare(interpreted)]

    def prepare(self, batch: list[InterpretedRecord]) -> list[MappedRecord]:
        """Each step is taken for the whole batch in turn, which keeps its code in the processor's cache."""
        mentions: list[Meanings] = [{} for _ in batch]
        publics, drafts, entries = [], [], []
        for used, interpreted in zip(mentions, batch, strict=True):
            self._used = used
            publics.append(self._public(interpreted.record))
        for used, public in zip(mentions, publics, strict=True):
            self._used = used
            drafts.append(self.drafts(public))
        for used, public in zip(mentions, publics, strict=True):
            self._used = used
            entries.append(self._entries(public))
        self._used = {}
        return list(map(self._mapped, batch, publics, drafts, entries, mentions))

    def drafts(self, record: Record) -> Drafts:
        return map_record(record, self._base, self.ref, self._memory)

    def _public(self, record: Record) -> Record:
        if self._mode.private:
            return _disclosed(record)
        return self._without_hidden(public_record(record, self._policy))

    def _entries(self, public: Record) -> list[IndexEntry]:
        return record_entries(public, self.ref) if self._mode.served else []

    def _mapped(
        self,
        interpreted: InterpretedRecord,
        public: Record,
        drafts: Drafts,
        entries: list[IndexEntry],
        mentions: Meanings,
    ) -> MappedRecord:
        mode = self._mode
        # A record's own documents count as modified also where only its page changes.
        salt = record_digest(public) if mode.served else b""
        parts = [
            part(document, salt if document.kind else b"", dated=not mode.triples_only)
            for document in drafts.documents()
        ]
        packed = b""
        # A relation to an agent record is linked by reading that record.
        if not mode.triples_only or public.kind is Kind.AGENT:
            packed = pack(public, not mode.served)
        owner = Owner(
            key=interpreted.key,
            digest=interpreted.digest,
            parts=parts,
            path=next(filter(None, drafts.by_path), ""),
            record=packed,
            conditions=depends(interpreted.record, self._policy),
            mentions=mentions,
            aliases=tuple(aliases(public)),
        )
        return MappedRecord(interpreted.record, public, drafts, PreparedOwner(owner, entries))

    def ref(self, mention: Mention) -> Ref | None:
        """What a mention names, as far as is known. It is noted as used by the record in hand."""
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

    def _look_up(self, mention: Mention) -> _KnownMention:
        key = encode(mention)
        if key not in self._meanings:
            return _KnownMention(key, self.minter.guess(mention))
        if self._meanings[key] == HIDDEN:
            return _KnownMention(key, HIDDEN)  # the one object, so that `is` can test for it
        return _KnownMention(key, self._meanings[key])

    def _without_hidden(self, record: Record) -> Record:
        """Without its relations to unpublished records, which would give their ids away."""
        hidden = [value for value in record.all(Field.RELATION) if self._names_a_hidden_record(value)]
        images = tuple(map(self._without_hidden, record.images))
        if not hidden and images == record.images:
            return record
        values = tuple(value for value in record.values if value not in hidden)
        return replace(record, values=values, images=images)

    def _names_a_hidden_record(self, relation: Value) -> bool:
        target = relation_target(relation)
        return target is not None and self.ref(target) is None and self._known[target].ref is HIDDEN


def _as_published(stored: StoredRecord) -> Record:
    """With its image files, and without the images that have been withdrawn."""
    record = unpack_record(stored.body)
    if stored.hidden_images:
        images = tuple(image for image in record.images if image.id not in stored.hidden_images)
        record = replace(record, images=images)
    if stored.private_columns:
        record = without_columns(record, stored.private_columns)
    for image_id, body in stored.files:
        record = _with_file(record, image_id, unpack_record(body))
    return record


def _disclosed(record: Record) -> Record:
    """The record with its administrative and unmapped values as notes, so that they get triples too."""

    def disclosed(value: Value) -> Value:
        return replace(value, field=Field.NOTE) if value.field in NEVER_PUBLIC else value

    values = tuple(map(disclosed, record.values))
    return replace(record, values=values, images=tuple(map(_disclosed, record.images)))


def _with_file(record: Record, image_id: str, file: Record) -> Record:
    """With the photo as the picture of one of its images or, if no id is given, as a further image."""
    shown = file.images[0] if file.images else file
    if not image_id:
        if any(image.id == shown.id for image in record.images):
            return record
        further = Record(Kind.IMAGE, shown.id, record.profile, origin=record.origin)
        return replace(record, images=(*record.images, iptc_files.joined(further, shown)))

    def joined(image: Record) -> Record:
        if image.id == image_id or (image_id == ANY_IMAGE and share_a_name(image, shown)):
            return iptc_files.joined(image, shown)
        return image

    if record.images:
        return replace(record, images=tuple(map(joined, record.images)))
    return joined(record)
