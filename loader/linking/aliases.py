"""Finding a record by the id or name that another record gives for it."""

import sqlite3
from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.labels import fold
from ...ontology.mentions import BY_TITLE, Target
from ...ontology.record import Agent, Kind, Record
from ...store.documents import Alias
from ...store.packing import unpack_record
from ..crm.mapping import agent_of

_OWN_ID, _FURTHER_ID, _ID_OF_A_SOURCE = range(3)
_NAMED_BY_TITLE = ("vra2", "vra4")
_COLLECTION_NAME = "collection name"


def aliases(record: Record) -> Iterator[Alias]:
    """The own ids of works, images and collections are left out: their paths hold them."""
    for described in (record, *record.images):
        kind, path = described.kind.value, described.path
        if described.kind is Kind.AGENT:
            yield Alias(described.id, kind, _OWN_ID, path)
        elif described.kind is Kind.COLLECTION:
            yield Alias(fold(described.label), _COLLECTION_NAME, _OWN_ID, path)
        titled = described.profile in _NAMED_BY_TITLE and described.kind is not Kind.IMAGE
        for value in described.values:
            if titled and value.field is Field.TITLE:
                yield Alias(fold(value.text), BY_TITLE, _OWN_ID, path)
            if value.field is Field.IDENTIFIER:
                source = value.attribute("source")
                yield Alias(value.text, kind, _ID_OF_A_SOURCE if source else _FURTHER_ID, path)
                if source:
                    yield Alias(f"{value.text}\n{fold(source)}", kind, _OWN_ID, path)


def find_target(db: sqlite3.Connection, target: Target) -> tuple[str, str] | Agent | None:
    """The path and label of the record meant, or the agent that it describes."""
    for path in _candidates(db, target):
        if path.startswith("agent/"):
            query = "SELECT record FROM aliases JOIN owners ON id = owner WHERE name = ? AND aliases.path = ?"
            for name in (target.id, f"{target.id}\n{fold(target.source)}"):
                for (blob,) in db.execute(query, (name, path)):
                    return agent_of(unpack_record(blob))
        elif found := _described(db, path):
            return found
    return None


def find_collection(db: sqlite3.Connection, name: str, path: str) -> tuple[str, str] | None:
    """The collection record that has this name, or this id, or the path that the name would get."""
    paths = [*_named(db, fold(name), _COLLECTION_NAME, _OWN_ID), Record(Kind.COLLECTION, name, "").path, path]
    return next(filter(None, (_described(db, candidate) for candidate in paths)), None)


def _candidates(db: sqlite3.Connection, target: Target) -> Iterator[str]:
    if target.kinds == (BY_TITLE,):
        query = "SELECT DISTINCT path FROM aliases WHERE name = ? AND kind = ? LIMIT 2"
        paths = db.execute(query, (fold(target.id), BY_TITLE)).fetchall()
        yield from paths[0] if len(paths) == 1 else ()
    kinds = [Kind(kind) for kind in target.kinds if kind in tuple(Kind)]
    for kind in kinds if target.source else ():
        yield from _named(db, f"{target.id}\n{fold(target.source)}", kind, _OWN_ID)
    for kind in kinds:
        yield Record(kind, target.id, "").path
    for kind in kinds:
        yield from _named(db, target.id, kind, _FURTHER_ID if target.source else _ID_OF_A_SOURCE)


def _named(db: sqlite3.Connection, name: str, kind: str, rank: int) -> list[str]:
    query = "SELECT path FROM aliases WHERE name = ? AND kind = ? AND rank <= ? ORDER BY rank, path LIMIT 1"
    return [path for (path,) in db.execute(query, (name, str(kind), rank))]


def _described(db: sqlite3.Connection, path: str) -> tuple[str, str] | None:
    (label,) = db.execute(
        "SELECT min(label) FROM parts JOIN owners ON id = owner"
        " WHERE parts.path = ? AND kind != '' AND record IS NOT NULL",
        (path,),
    ).fetchone()
    return None if label is None else (path, label)
