"""`artlod push`: copy the public graph to another SPARQL store in batches, and later only what has changed."""

import hashlib
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass, field
from typing import NamedTuple

from ..ontology.findings import ArtlodError
from ..queries.errors import Failed
from ..store.push_ledger import UNSURE, PushLedger, SentDocument
from ..store.snapshot import Snapshot
from .catalogue import Catalogue
from .push_target import RemoteStore

LEDGERS = "pushes"
_TRIPLES_PER_ADD = 20_000
_TRIPLES_PER_UPDATE = 500  # stores compile an update, and refuse a long one


@dataclass
class Pushed:
    """Counts of documents, and of the triples sent."""

    added: int = 0
    replaced: int = 0
    removed: int = 0
    unchanged: int = 0
    triples: int = 0


class _Change(NamedTuple):
    """A document to add, to replace or, if it has no lines, to remove."""

    document: SentDocument  # as it is to be
    lines: list[str]
    stale_subjects: frozenset[str]  # subjects that the store may already have


def push(catalogue: Catalogue, target: RemoteStore, batch: int | None = None, again: bool = False) -> Pushed:
    """Send the documents that differ from the target's ledger. With `again`, send the others too."""
    snapshot = catalogue.snapshot()
    catalogue.progress.stage("Triples sent")
    name = hashlib.sha256(f"{target.update} {target.graph}".encode()).hexdigest()[:16]
    pushed = Pushed()
    update_size = batch or _TRIPLES_PER_UPDATE
    add_size = update_size
    if target.graph_store:
        add_size = batch or _TRIPLES_PER_ADD
    with closing(PushLedger(catalogue.path / LEDGERS / f"{name}.sqlite")) as ledger:
        for changes in _batches(_changes(snapshot, ledger, again, pushed), add_size, update_size):
            try:
                _send(changes, target, ledger)
            except Failed as error:
                raise ArtlodError(
                    f"The push stopped after {pushed.triples:,} triples: {error}\n"
                    "Run the same command again to go on from there."
                ) from None
            _count(changes, pushed)
            catalogue.progress.advance(sum(len(change.lines) for change in changes))
    return pushed


def _documents(snapshot: Snapshot) -> Iterator[tuple[str, list[str]]]:
    """Each URI with all the triples of it and its fragments. Many documents may speak of one outside URI."""
    outside: dict[str, list[str]] = {}
    for text in snapshot.all_triples():
        own: dict[str, list[str]] = {}
        for line in filter(None, text.split("\n")):
            subject = _subject(line)
            if subject.startswith(snapshot.base):
                own.setdefault(subject.partition("#")[0], []).append(line)
            else:
                outside.setdefault(subject, []).append(line)
        yield from own.items()
    yield from outside.items()


def _subject(line: str) -> str:
    return line[1 : line.index(">")]


def _changes(snapshot: Snapshot, ledger: PushLedger, again: bool, pushed: Pushed) -> Iterator[_Change]:
    for uri, lines in _documents(snapshot):
        digest = hashlib.blake2b("\n".join(sorted(lines)).encode(), digest_size=16).digest()
        sent = ledger.visit(uri)
        if sent and sent.digest == digest and not again:
            pushed.unchanged += 1
        else:
            document = SentDocument(uri, digest, frozenset(map(_subject, lines)))
            yield _Change(document, lines, sent.subjects if sent else frozenset())
    for sent in ledger.unvisited():
        yield _Change(SentDocument(sent.uri, UNSURE, frozenset()), [], sent.subjects)


@dataclass
class _Batch:
    limit: int
    size: int = 0
    changes: list[_Change] = field(default_factory=list)


def _batches(changes: Iterable[_Change], add_size: int, update_size: int) -> Iterator[list[_Change]]:
    """Group the changes into requests. New documents travel apart from those that replace others."""
    additions, updates = _Batch(add_size), _Batch(update_size)
    for change in changes:
        batch = updates if change.stale_subjects else additions
        batch.changes.append(change)
        batch.size += len(change.lines) + len(change.stale_subjects)
        if batch.size >= batch.limit:
            yield batch.changes
            batch.changes, batch.size = [], 0
    for batch in (additions, updates):
        if batch.changes:
            yield batch.changes


def _send(changes: list[_Change], target: RemoteStore, ledger: PushLedger) -> None:
    ledger.note(
        SentDocument(document.uri, UNSURE, document.subjects | stale) for document, _, stale in changes
    )
    triples = "".join(f"{line}\n" for change in changes for line in change.lines)
    stale_subjects = sorted(subject for change in changes for subject in change.stale_subjects)
    if stale_subjects:
        target.replace(stale_subjects, triples)
    else:
        target.add(triples)
    ledger.note(change.document for change in changes)


def _count(changes: list[_Change], pushed: Pushed) -> None:
    for change in changes:
        pushed.added += not change.stale_subjects
        pushed.replaced += bool(change.stale_subjects and change.lines)
        pushed.removed += not change.lines
        pushed.triples += len(change.lines)
