"""Bind a query's parameters through VALUES. A value becomes one term of the parsed query, never part of its text."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import TypeAlias

import pyoxigraph as ox

from .errors import QueryError
from .syntax.scope import mentioned
from .syntax.terms import quoted
from .syntax.tree import Group, Query, Union, Values, walk

Parameter: TypeAlias = str | int | float | Decimal | ox.NamedNode | ox.Literal

_NUMBER = re.compile(r"[+-]?[0-9]{1,18}(\.[0-9]{1,18})?")


def bind(query: Query, parameters: Mapping[str, Parameter]) -> None:
    """A variable's own `VALUES ?name { … }` holds its default, and is replaced. Any other gets one."""
    for name, value in parameters.items():
        variable = "?" + name.lstrip("?$")
        slots = [part for part in walk(query) if isinstance(part, Values) and part.variables == [variable]]
        if query.values and query.values.variables == [variable]:
            slots.append(query.values)
        for slot in slots or [_new_slot(query, variable)]:
            default = slot.rows[0][0] if slot.rows else ""
            slot.rows = [(_term(variable, value, default),)]


def _new_slot(query: Query, variable: str) -> Values:
    """Put an empty VALUES for the variable at the start of the WHERE clause."""
    elements = query.where.elements
    if variable not in mentioned(query):
        raise QueryError(f"the query has no variable {variable[:80]} to give a value to")
    if elements and isinstance(elements[0], Query):
        elements = [Union([Group(elements)])]
    slot = Values([variable], [])
    query.where = Group([slot, *elements])
    return slot


def _term(variable: str, value: Parameter, default: str) -> str:
    match value:
        case str():
            return _typed_like(default, variable, value)
        case ox.NamedNode():
            return str(value)
        case ox.Literal() if value.language:
            return f"{quoted(value.value)}@{value.language}"
        case ox.Literal():
            return f"{quoted(value.value)}^^{value.datatype}"
        case int():
            return str(value).lower()
        case float() | Decimal() if math.isfinite(value):
            return f"{Decimal(str(value)):f}"
    raise QueryError(f"{variable} must be text, a number or an RDF term, not {value!r}")


def _typed_like(default: str, variable: str, text: str) -> str:
    """Text as a term of the default's kind: a number, an IRI or else a string."""
    if _NUMBER.fullmatch(default):
        if not _NUMBER.fullmatch(text.strip()):
            raise QueryError(f"{variable} must be a number, such as {default}, not {text[:80]!r}")
        return text.strip()
    try:
        if default.startswith("<"):
            return str(ox.NamedNode(text.strip().removeprefix("<").removesuffix(">")))
        text.encode()
    except ValueError:
        wanted = f"a full IRI, such as {default}" if default.startswith("<") else "valid Unicode"
        raise QueryError(f"{variable} must be {wanted}, not {text[:80]!r}") from None
    return quoted(text)
