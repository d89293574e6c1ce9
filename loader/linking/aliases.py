"""Find a record by the id, title or name that another record gives for it."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.labels import fold
from ...ontology.mentions import BY_TITLE, Target
from ...ontology.record import Agent, Kind, Record
from ...store.aliases import Aliases, RecordAddress
from ...store.documents import Alias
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
                if source:
                    yield Alias(value.text, kind, _ID_OF_A_SOURCE, path)
                    yield Alias(_sourced(value.text, source), kind, _OWN_ID, path)
                else:
                    yield Alias(value.text, kind, _FURTHER_ID, path)


def find_target(known: Aliases, target: Target) -> RecordAddress | Agent | None:
    """The record meant, or the agent that it describes."""
    for path in filter(None, _candidates(known, target)):
        found = _agent_at(known, path, target) if path.startswith("agent/") else known.described(path)
        if found:
            return found
    return None


def find_collection(known: Aliases, name: str, path: str) -> RecordAddress | None:
    """The collection record that has this name, or this id, or the path that the name would get."""
    by_name = known.best_path(fold(name), _COLLECTION_NAME, _OWN_ID)
    by_id = Record(Kind.COLLECTION, name, "").path
    for candidate in filter(None, (by_name, by_id, path)):
        found = known.described(candidate)
        if found:
            return found
    return None


def _candidates(known: Aliases, target: Target) -> Iterator[str | None]:
    """The paths that a target may have, the likeliest first."""
    if target.by_title:
        yield known.only_path(fold(target.id), BY_TITLE)
    kinds = [Kind(kind) for kind in target.kinds if kind in tuple(Kind)]
    if target.source:
        yield from (known.best_path(_sourced(target.id, target.source), kind, _OWN_ID) for kind in kinds)
    yield from (Record(kind, target.id, "").path for kind in kinds)
    worst_rank = _FURTHER_ID if target.source else _ID_OF_A_SOURCE
    yield from (known.best_path(target.id, kind, worst_rank) for kind in kinds)


def _agent_at(known: Aliases, path: str, target: Target) -> Agent | None:
    record = known.record(target.id, path) or known.record(_sourced(target.id, target.source), path)
    return agent_of(record) if record else None


def _sourced(id: str, source: str) -> str:
    """An id together with the name of whoever gave it."""
    return f"{id}\n{fold(source)}"
