"""The library of named queries: research questions, one to a `.rq` file.


A file opens with comments: a title, then a description. Each parameter is a line of the form
`VALUES ?name { default }  # what it means`, so the file also runs as it stands.
"""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache
from importlib.resources import files
from itertools import takewhile
from types import MappingProxyType
from typing import NamedTuple

from ..errors import QueryError, UnknownQuery

_NAME = re.compile(r"[a-z]+(-[a-z]+)*")
_PARAMETER = re.compile(r"^ *VALUES \?(\w+) \{ (.+) \}  # (.+)$", re.MULTILINE)


class QueryParameter(NamedTuple):
    name: str
    default: str
    meaning: str


class Question(NamedTuple):
    """A query of the library, with its parameters."""

    name: str
    title: str
    description: str
    slots: tuple[QueryParameter, ...]
    text: str

    def check(self, parameters: Mapping[str, object]) -> None:
        """Refuse a parameter that the query does not take."""
        names = [slot.name for slot in self.slots]
        for name in parameters:
            if name not in names:
                takes = ", ".join(names) or "none"
                raise QueryError(f"{self.name} has no parameter {name[:80]!r}; it takes {takes}")


@cache
def questions() -> Mapping[str, Question]:
    found = {
        file.name.removesuffix(".rq"): file.read_text(encoding="utf-8")
        for file in files(__name__).iterdir()
        if file.name.endswith(".rq")
    }
    return MappingProxyType({name: _read(name, found[name]) for name in sorted(found)})


def is_name(text: str) -> bool:
    """No query is a single word, so a text that is one can only be meant as a name."""
    return _NAME.fullmatch(text) is not None


def question(name: str) -> Question:
    if name not in questions():
        nearest = get_close_matches(name[:80], questions(), 1)
        advice = "`artlod query --list` names them"
        if nearest:
            advice = f"did you mean {nearest[0]}?"
        raise UnknownQuery(f"the library has no query named {name[:80]!r}; {advice}")
    return questions()[name]


def _read(name: str, text: str) -> Question:
    comments = takewhile(lambda line: line.startswith("#"), text.splitlines())
    title, *description = (line[2:] for line in comments)
    slots = (
        QueryParameter(slot, default.strip('"<>'), meaning)
        for slot, default, meaning in _PARAMETER.findall(text)
    )
    return Question(name, title, " ".join(description), tuple(slots), text)
