"""From a record to what a version keeps of it. This runs in the workers."""

from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from ..ontology.document import Ref
from ..ontology.fields import Field
from ..ontology.mentions import Circle, Mention, encode, target_of
from ..ontology.record import Record
from ..ontology.standards import iptc_files
from ..store.documents import Owner, part
from ..store.index import Entry
from ..store.packing import pack, record_digest, unpack_record
from ..vocabularies.model import Scheme
from ..vocabularies.thesaurus import Thesaurus
from .aliases import aliases
from .concepts import Concepts
from .crm.draft import Drafts
from .crm.mapping import map_record
from .indexing import record_entries
from .interpret import interpret
from .naming import HIDDEN, Naming
from .publication import Policy, depends, public_record

NEVER_MAPPED = (Field.ADMINISTRATION, Field.UNMAPPED)
_REMEMBERED = 50_000


class Setting(NamedTuple):
    """What every record of a version is prepared under."""

    policy: Policy
    schemes: tuple[bytes, ...]
    meanings: dict[bytes, Ref | None]  # of the mentions met before; those of others are guessed
    indexed: bool
    private: bool = False  # for the owner's full copy

    def concepts(self) -> Concepts:
        schemes = (msgspec.msgpack.decode(data, type=Scheme) for data in self.schemes)
        return Concepts(Thesaurus(schemes), self.policy.settings.base_uri)


class Prepared(NamedTuple):
    owner: Owner
    entries: list[Entry]


class Stored(NamedTuple):
    """A record as the source holds it."""

    key: str
    digest: bytes
    body: bytes
    files: tuple[bytes, ...]  # the records of the image files that it names
    hidden_images: frozenset[str]  # the ids of those since withdrawn


class Preparer:
    def __init__(self, setting: Setting) -> None:
        self.policy, self._indexed, self._private = setting.policy, setting.indexed, setting.private
        self.naming = Naming(setting.concepts())
        self.base = setting.policy.settings.base_uri
        self._known: dict[Mention, tuple[bytes, Ref | None]] = {}
        self._used: dict[bytes, Ref | None] = {}
        self._meanings = setting.meanings

    def __call__(self, batch: list[Stored]) -> list[Prepared]:
        return [self._from_source(stored) for stored in batch]

    def _from_source(self, stored: Stored) -> Prepared:
        record = unpack_record(stored.body)
        if stored.hidden_images:
            record = replace(
                record, images=tuple(i for i in record.images if i.id not in stored.hidden_images)
            )
        if stored.files:
            record = _with_files(record, list(map(unpack_record, stored.files)))
        return self.prepare(stored.key, stored.digest, interpret(record, self.policy.settings)[0])[0]

    def prepare(self, key: str, digest: bytes, record: Record) -> tuple[Prepared, Record, Drafts]:
        """Also gives the public form of the record, and its triples."""
        self._used = {}
        public = (
            _disclosed(record) if self._private else self._without_hidden(public_record(record, self.policy))
        )
        drafts = map_record(public, self.base, self.ref)
        entries = record_entries(public, self.ref) if self._indexed else []
        salt = record_digest(public) if self._indexed else b""
        parts = [part(document, salt if document.kind else b"") for document in drafts.documents()]
        own = next((draft.path for draft in drafts.by_path.values() if draft.path), "")
        conditions = depends(record, self.policy)
        mentions = tuple(self._used.items())
        owner = Owner(key, digest, parts, own, pack(public), conditions, mentions, tuple(aliases(public)))
        return Prepared(owner, entries), public, drafts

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
            for value in record.values
            if value.field is Field.RELATION
            and (target := target_of(value))
            and not self.ref(target)
            and self._known[target][1] is HIDDEN
        ]
        images = tuple(map(self._without_hidden, record.images))
        if hidden or images != record.images:
            return replace(record, values=tuple(v for v in record.values if v not in hidden), images=images)
        return record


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
