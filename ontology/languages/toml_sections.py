"""Parse a TOML file into flat sections, several times faster than `tomllib` where its lines are plain."""

import re
import tomllib
from importlib.resources.abc import Traversable
from typing import Any

from ..findings import ArtlodError

Sections = dict[str, dict[str, Any]]  # by dotted name; keys before the first section are under ""

_STATEMENT = re.compile(
    r"""(?:\s++|\#.*+)*+
    (?: \[(?P<section>[a-z][a-z.-]*+)\]
      | (?: (?P<key>[A-Za-z0-9_-]++) | "(?P<quoted_key>[^"\\\n]++)" ) \ =\x20
        (?: "(?P<line>[^"\\\n]*+)" | '''\n(?P<lines>(?:[^']++|'(?!''))*+)''' | (?P<other>.++) )
      | (?P<end>\Z)
    ) \ *+ (?:\#.*+)? $""",
    re.VERBOSE | re.MULTILINE,
)


def read_sections(file: Traversable) -> Sections:
    try:
        text = file.read_text(encoding="utf-8-sig")
        return _plain_sections(text) or _flattened("", tomllib.loads(text))
    except ValueError as error:
        raise ArtlodError(f"{file} is not TOML in UTF-8: {error}") from error


def _plain_sections(text: str) -> Sections | None:
    """None for a text with any other syntax or with a mistake, which `tomllib` then reads or explains."""
    sections: Sections = {}
    values = None
    statement = _STATEMENT.match(text)
    while statement and statement.lastgroup != "end":
        if statement.lastgroup == "section":
            if statement["section"] in sections:
                return None
            values = sections[statement["section"]] = {}
        else:
            key, value = statement["key"] or statement["quoted_key"], _value(statement)
            if values is None or key in values or value is None:
                return None
            values[key] = value
        statement = _STATEMENT.match(text, statement.end())
    if not statement:
        return None
    return sections


def _value(statement: re.Match[str]) -> object:
    if statement.lastgroup != "other":
        return statement[statement.lastgroup or ""]
    try:
        return tomllib.loads(f"value = {statement['other']}")["value"]
    except ValueError:
        return None


def _flattened(name: str, table: dict[str, Any]) -> Sections:
    values = {key: value for key, value in table.items() if not isinstance(value, dict)}
    sections: Sections = {}
    if values or (name and not table):
        sections[name] = values
    for key, value in table.items():
        if isinstance(value, dict):
            sections |= _flattened(f"{name}.{key}".lstrip("."), value)
    return sections
