"""The documents of a version in the order of their latest change, for the change feed."""

from typing import NamedTuple

from .snapshot import Entity, Snapshot

FeedPosition = tuple[str, str]  # a time of change, and a path

# A record that was withdrawn before it was ever served has no date of creation, and is nobody's business.
_LISTED = "FROM entities WHERE created != ''"
_BACKWARDS = "ORDER BY modified DESC, path DESC"


class ChangedEntity(NamedTuple):
    entity: Entity
    digest: int  # of its content


def count(snapshot: Snapshot) -> int:
    return int(snapshot.db.execute(f"SELECT count(*) {_LISTED}").fetchone()[0])


def position_from_end(snapshot: Snapshot, offset: int) -> FeedPosition:
    query = f"SELECT modified, path {_LISTED} {_BACKWARDS} LIMIT 1 OFFSET ?"
    position: FeedPosition = snapshot.db.execute(query, (offset,)).fetchone()
    return position


def starting_at(snapshot: Snapshot, start: FeedPosition, limit: int) -> list[ChangedEntity]:
    rows = snapshot.db.execute(
        f"SELECT digest, {', '.join(Entity._fields)} {_LISTED} AND (modified, path) >= (?, ?)"
        " ORDER BY modified, path LIMIT ?",
        (*start, limit),
    )
    return [ChangedEntity(Entity(*fields), digest) for digest, *fields in rows]


def positions_before(snapshot: Snapshot, start: FeedPosition, limit: int) -> list[FeedPosition]:
    """The nearest first."""
    query = f"SELECT modified, path {_LISTED} AND (modified, path) < (?, ?) {_BACKWARDS} LIMIT ?"
    return snapshot.db.execute(query, (*start, limit)).fetchall()
