"""Export records or their triples, to a file or a stream."""

import gzip
import os
import secrets
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, cast

from .. import crosswalks
from ..ontology.findings import ArtlodError
from ..ontology.rdf.formats import SYNTAXES
from ..ontology.rdf.writing import write_triples
from ..ontology.record import Record
from ..store.snapshot import Snapshot, union

Output = str | os.PathLike[str] | BinaryIO
_BUFFER = 1 << 20


def check_format(name: str) -> None:
    if name not in SYNTAXES and name not in crosswalks.formats():
        known = ", ".join([*sorted(SYNTAXES), *sorted(crosswalks.formats())])
        raise ArtlodError(f"There is no format {name!r}. Choose from: {known}.")


def write_snapshot(
    snapshot: Snapshot, to: str, output: Output, records: Iterable[Record] | None = None
) -> list[str]:
    """The whole snapshot, or some of its records. Gives what there is to tell the user."""
    if to not in SYNTAXES:
        context = crosswalks.Context.of(snapshot)
        if records is None:
            records = snapshot.records()
        return write_records(records, to, output, context)
    with opened(output) as (stream, _):
        if records is not None:
            write_triples(_documents(snapshot, records), to, stream)
        elif to == "nt":
            stream.writelines(snapshot.all_encoded())
        else:
            write_triples(snapshot.all_triples(), to, stream)
    return []


def write_records(
    records: Iterable[Record], to: str, output: Output, context: crosswalks.Context
) -> list[str]:
    with opened(output) as (stream, suffix):
        return list(crosswalks.write(to, records, stream, context, suffix).lines())


def chosen(ids: Iterable[str], find: Callable[[str], Record | None]) -> list[Record]:
    found = {record_id: find(record_id) for record_id in ids}
    missing = [record_id for record_id, record in found.items() if record is None]
    if missing:
        raise ArtlodError(f"There is no record to export with the id {', '.join(missing[:10])}.")
    return list(filter(None, found.values()))


def _documents(snapshot: Snapshot, records: Iterable[Record]) -> Iterator[str]:
    for record in records:
        yield union([snapshot.triples(path) for path in snapshot.own_paths(record)])


@contextmanager
def opened(output: Output) -> Iterator[tuple[BinaryIO, str]]:
    """A stream, and the suffix that says in which form to write. A file appears only once it is whole."""
    if not isinstance(output, str | os.PathLike):
        yield output, ""
        return
    path = Path(output)
    direct = path.exists() and not path.is_file()  # a pipe or a device
    target = draft = path
    if not direct:
        target = path.resolve()
        draft = target.with_name(f".{path.name}.{secrets.token_hex(4)}")
    try:
        with draft.open("wb", _BUFFER) as stream:
            if path.suffix == ".gz":
                with gzip.GzipFile(path.name, "wb", 4, stream) as packed:
                    yield cast(BinaryIO, packed), Path(path.stem).suffix
            else:
                yield stream, path.suffix
        if not direct:
            draft.replace(target)
    except OSError as error:
        raise ArtlodError(f"Cannot write {path}: {error.strerror or error}.") from error
    finally:
        if not direct:
            draft.unlink(missing_ok=True)
