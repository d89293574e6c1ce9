"""Read JSON and JSON Lines as a table, in which a nested key is a column such as `creator.name`."""

import json
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ....ontology.findings import Finding, InputError, Severity
from ....ontology.standards import generic
from ....ontology.standards.rights import flag_of
from ..columns.headings import familiar, meanings
from ..interface import refusal
from .decoding import TextFile
from .grid import MAX_COLUMNS, MAX_DEPTH, MAX_JSON, MAX_LINE, MAX_SLOTS, MEMBER, Grid, GridRow

# A comment, or the fence around JSON that was copied from a page.
REMARK = re.compile(r"(?://|#|```)[^\n]*+")
_REMARK_LINE = re.compile(f"^{REMARK.pattern}", re.MULTILINE)
_TOO_DEEP = f"The JSON is nested more than {MAX_DEPTH} deep. Export flatter records."
_MARKERS = frozenset({"is_public", "o:is_public"})  # the keys by which Omeka S says who may see an object
_PRIVATE = " (private)"  # ends the heading of a column whose leaves are marked as not public


class _FlatRecord(NamedTuple):
    number: int  # its line, or its place in the document
    cells: dict[str, str]


_Entry = _FlatRecord | Finding


class _Members(dict[str, object]):
    """An object in which a key that is used twice keeps both its values."""

    def __init__(self, pairs: list[tuple[str, object]]) -> None:
        super().__init__(pairs)
        if len(self) < len(pairs):
            values: dict[str, list[object]] = {}
            for key, value in pairs:
                values.setdefault(key, []).append(value)
            self.update((key, found) for key, found in values.items() if len(found) > 1)


def _parse(text: str) -> object:
    # Numbers stay as they were written: 1986.10 is not 1986.1.
    return json.loads(
        text, parse_int=str, parse_float=str, parse_constant=str, object_pairs_hook=_Members, strict=False
    )


def json_grid(text: TextFile) -> Grid:
    entries: Callable[[], Iterator[_Entry]]
    if _is_json_lines(text):
        kind, entries = "JSON Lines", partial(_read_lines, text)
    else:
        kind, entries = "JSON", _read_document(text).__iter__
    keys: dict[str, None] = {}
    for entry in entries():
        if not isinstance(entry, Finding):
            keys.update(dict.fromkeys(entry.cells))
        if len(keys) > MAX_COLUMNS:
            message = f"The records have more than {MAX_COLUMNS:,} different keys. Export fewer fields."
            raise refusal(str(text.path), "too many columns", message)
    if not keys:
        for entry in entries():
            if isinstance(entry, Finding):
                raise InputError(entry)
    rows = partial(_rows, list(keys), entries)
    form = f"{kind} in {text.encoding_name}"
    return Grid(
        str(text.path),
        form,
        rows,
        findings=text.findings,
        encoding=text.encoding,
        keyed=True,
        private_columns=frozenset(index for index, key in enumerate(keys) if _is_private(key)),
    )


def _rows(keys: list[str], entries: Callable[[], Iterator[_Entry]]) -> Iterator[GridRow | Finding]:
    yield 0, list(keys)
    for entry in entries():
        if isinstance(entry, Finding):
            yield entry
        else:
            yield entry.number, [entry.cells.get(key, "") for key in keys]


def _is_data(line: str) -> bool:
    return bool(line.strip()) and not REMARK.match(line)


def _is_json_lines(text: TextFile) -> bool:
    """Whether the first lines are each an object."""
    with text.open() as file:
        lines = [line for line in file.read(MAX_LINE).split("\n", 50) if _is_data(line)][:2]
    return len(lines) == 2 and all(line.startswith("{") for line in lines) and lines[0].rstrip().endswith("}")


def _read_lines(text: TextFile) -> Iterator[_Entry]:
    name = str(text.path)
    with text.open() as file:
        for number, line in enumerate(iter(partial(file.readline, MAX_LINE), ""), 1):
            if len(line) >= MAX_LINE:
                message = f"The line is longer than {MAX_LINE:,} characters. Put one record on each line."
                raise refusal(name, "line too long", message, row=number)
            try:
                if _is_data(line):
                    yield _entry(name, number, _parse(line))
            except json.JSONDecodeError as error:
                message = f"The line is not JSON: {error.msg} at character {error.colno}. Mend it there."
                yield Finding(
                    Severity.VIOLATION, "not JSON", message, name, row=number, value=line[:80].strip()
                )
            except RecursionError:
                yield Finding(Severity.VIOLATION, "nested too deep", _TOO_DEEP, name, row=number)


def _read_document(text: TextFile) -> list[_Entry]:
    name = str(text.path)
    if text.size > MAX_JSON:
        message = f"A JSON document may hold {MAX_JSON >> 20} MB. Save it as JSON Lines, one record a line."
        raise refusal(name, "file too large", message)
    try:
        with text.open() as file:
            items = _records_in(_parse(_REMARK_LINE.sub("", file.read())))
    except json.JSONDecodeError as error:
        message = (
            f"This is not JSON: {error.msg} at line {error.lineno}, character {error.colno}. Mend it there."
        )
        raise refusal(name, "not JSON", message) from error
    except RecursionError as error:
        raise refusal(name, "nested too deep", _TOO_DEEP) from error
    return [_entry(name, number, item) for number, item in enumerate(items, 1)]


def _records_in(document: object) -> list[object]:
    """The records of a document: itself, its members, or the list with the most known keys that it wraps."""
    if isinstance(document, list):
        return document
    if not isinstance(document, dict):
        return [document]
    if sum(familiar(key) for key, value in document.items() if isinstance(value, str)) >= 2:
        return [document]
    members = list(document.values())
    if len(members) > 1 and all(map(_is_record, members)):
        return [_with_id(member, key) for key, member in document.items()]
    wrapped = [_records_in(member) for member in members if _may_hold_records(member)]
    return max(wrapped, key=_known_keys, default=[document])


def _is_record(member: object) -> bool:
    return isinstance(member, dict) and sum(map(familiar, member)) >= 2


def _with_id(record: dict[str, object], key: str) -> dict[str, object]:
    """Where records are the members of an object, the key of each is its id unless it has one."""
    if "id" in record:
        return record
    return {"id": key, **record}


def _may_hold_records(member: object) -> bool:
    if isinstance(member, list):
        return bool(member) and isinstance(member[0], dict)
    return isinstance(member, dict)


def _known_keys(items: list[object]) -> int:
    return sum(sum(map(familiar, item)) for item in items[:100] if isinstance(item, dict))


def _entry(file: str, number: int, item: object) -> _Entry:
    if not isinstance(item, dict):
        message = "A record is an object, in { }. Remove this item, or give it keys."
        return Finding(Severity.VIOLATION, "not a record", message, file, row=number, value=str(item)[:80])
    try:
        return _FlatRecord(number, _flatten(item, "", 0))
    except RecursionError:
        return Finding(Severity.VIOLATION, "nested too deep", _TOO_DEEP, file, row=number)
    except OverflowError:
        message = (
            f"A list's members times their keys come to more than {MAX_SLOTS:,}. Export it without that list."
        )
        return Finding(Severity.VIOLATION, "too many values", message, file, row=number)


def _flatten(item: object, key: str, depth: int, listed: bool = False) -> dict[str, str]:
    """Each leaf under its path. `listed` is whether the item stands in a list, at any depth."""
    if depth > MAX_DEPTH:
        raise RecursionError
    if isinstance(item, dict):
        return _flatten_object(item, key, depth, listed)
    if isinstance(item, list):
        return _join([_flatten(member, key, depth + 1, listed=True) for member in item])
    if item is None:
        return {}
    return {key: str(item).replace("\r\n", "\n").encode("utf-8", "replace").decode()}


def _flatten_object(item: dict[str, object], key: str, depth: int, listed: bool) -> dict[str, str]:
    """The leaves of a nested object go to private columns if it has a marker that does not say yes."""
    cells: dict[str, str] = {}
    private = False
    for name, member in item.items():
        path = name
        if key:
            path = f"{key}.{name}"
        if name in _MARKERS and (listed or not _marks_record(path)):
            private = private or not flag_of(str(member))
        else:
            cells.update(_flatten(member, path, depth + 1, listed))
    if private:
        return _as_private(cells)
    return cells


def _marks_record(path: str) -> bool:
    """Whether a marker is the record's own: at its top, or in a wrapper such as `fields`."""
    return any(element.name == "Public" for element in meanings(generic.STANDARD, path))


def _is_private(path: str) -> bool:
    return path.endswith(_PRIVATE)


def _as_private(cells: dict[str, str]) -> dict[str, str]:
    private: dict[str, str] = {}
    for path, text in cells.items():
        heading = path.removesuffix(_PRIVATE) + _PRIVATE
        if heading in private:
            private[heading] += MEMBER + text
        else:
            private[heading] = text
    return private


def _join(members: list[dict[str, str]]) -> dict[str, str]:
    """A list's members as cells, with a slot for every one so that they pair. The private ones pair apart."""
    paths = dict.fromkeys(path for member in members for path in member)
    if len(paths) * len(members) > MAX_SLOTS:
        raise OverflowError
    if not any(map(_is_private, paths)):
        return {path: _slots(members, path) for path in paths}
    private = [member for member in members if any(map(_is_private, member))]
    public = [member for member in members if not all(map(_is_private, member))]
    cells = {}
    for path in paths:
        if _is_private(path):
            cells[path] = _slots(private, path)
        else:
            cells[path] = _slots(public, path)
    return cells


def _slots(members: list[dict[str, str]], path: str) -> str:
    return MEMBER.join(member.get(path, "").replace(MEMBER, "; ") for member in members)
