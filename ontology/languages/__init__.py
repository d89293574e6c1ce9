"""The parsers' word lists, which `words/*.toml` hold in folded form, separated by commas."""

import tomllib
from functools import cache
from importlib.resources import files
from typing import Any


@cache
def _lists() -> dict[str, Any]:
    lists: dict[str, Any] = {}
    for file in files(__package__).iterdir():
        if file.name.endswith(".toml"):
            lists |= tomllib.loads(file.read_text(encoding="utf-8"))
    return lists


def _split(text: str) -> list[str]:
    return [" ".join(entry.split()) for entry in text.split(",") if entry.strip()]


def listed(name: str) -> frozenset[str]:
    return frozenset(_split(_lists()[name]))


def table(name: str) -> dict[str, str]:
    """Each spelling in a table, with the key that it stands under."""
    return {spelling: key for key, text in _lists()[name].items() for spelling in _split(text)}


def keys(name: str) -> list[str]:
    return list(_lists()[name])
