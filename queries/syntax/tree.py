"""The syntax tree of a query. Terms are strings in one spelling: `?name`, `<absolute IRI>`, `_:b1` or a literal."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

UNDEF = "UNDEF"
AGGREGATES = frozenset({"COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"})


class PropertyPath(NamedTuple):
    operator: str  # one of / | ^ * + ? !
    parts: tuple[str | PropertyPath, ...]


class Triple(NamedTuple):
    subject: str
    predicate: str | PropertyPath
    object: str


@dataclass
class Group:
    """A group graph pattern: what stands between `{` and `}`."""

    elements: list[GroupElement]


# The tokens in order, with a group for the pattern of each EXISTS. Nothing here needs their precedence.
Expression: TypeAlias = list[str | Group]


@dataclass
class Filter:
    expression: Expression


@dataclass
class Bind:
    """`(expression AS ?variable)`. In SELECT and GROUP BY one of the two may be empty."""

    expression: Expression
    variable: str


@dataclass
class Values:
    variables: list[str]
    rows: list[tuple[str, ...]]
    found: bool = field(default=False, compare=False)  # the rows were read from a tally or by a search


@dataclass
class Union:
    """Alternatives, or with one branch a group within a group."""

    branches: list[Group]


@dataclass
class Clause:
    """A group with a keyword before it."""

    keyword: str  # OPTIONAL, MINUS, LATERAL, GRAPH, SERVICE or SERVICE SILENT
    group: Group
    name: str = ""  # of the graph or service


class Order(NamedTuple):
    expression: Expression
    descending: bool


@dataclass
class Query:
    """A query or a subquery. Its `form` is SELECT, ASK, CONSTRUCT or DESCRIBE."""

    form: str
    where: Group = field(default_factory=lambda: Group([]))
    modifier: str = ""  # DISTINCT or REDUCED
    columns: list[Bind] = field(default_factory=list)  # with * spelt out; for DESCRIBE, what to describe
    template: list[Triple] = field(default_factory=list)
    default_graphs: list[str] = field(default_factory=list)
    named_graphs: list[str] = field(default_factory=list)
    group_by: list[Bind] = field(default_factory=list)
    having: list[Expression] = field(default_factory=list)
    order_by: list[Order] = field(default_factory=list)
    limit: int | None = None
    offset: int = 0
    values: Values | None = None
    base: str = ""

    @property
    def gives_triples(self) -> bool:
        return self.form in ("CONSTRUCT", "DESCRIBE")

    @property
    def headings(self) -> list[str]:
        """The names of the columns when the answer is taken as a table."""
        if self.gives_triples:
            return ["subject", "predicate", "object"]
        if self.form == "ASK":
            return ["answer"]
        return [column.variable[1:] for column in self.columns]

    @property
    def expressions(self) -> list[Expression]:
        bound = [bind.expression for bind in self.columns + self.group_by]
        return bound + self.having + [order.expression for order in self.order_by]

    @property
    def aggregates(self) -> bool:
        words = (part for expression in self.expressions for part in expression if isinstance(part, str))
        return bool(self.group_by) or any(word in AGGREGATES for word in words)


# A subquery is always the only element of its group.
GroupElement: TypeAlias = Triple | Filter | Bind | Values | Union | Clause | Query


def is_variable(term: object) -> bool:
    return isinstance(term, str) and term.startswith("?")


def is_iri(term: object) -> bool:
    return isinstance(term, str) and term.startswith("<") and term.endswith(">")


def properties(path: str | PropertyPath) -> list[str]:
    """The terms that a path is made of."""
    if isinstance(path, str):
        return [path]
    return [term for part in path.parts for term in properties(part)]


def operators(path: str | PropertyPath) -> set[str]:
    if isinstance(path, str):
        return set()
    return {path.operator}.union(*map(operators, path.parts))


def expressions(element: GroupElement) -> list[Expression]:
    if isinstance(element, Query):
        return element.expressions
    if isinstance(element, Filter | Bind):
        return [element.expression]
    return []


def groups(element: GroupElement) -> list[Group]:
    """The groups directly within an element."""
    match element:
        case Triple() | Values():
            return []
        case Union():
            return element.branches
        case Clause():
            return [element.group]
    in_exists = [
        part for expression in expressions(element) for part in expression if isinstance(part, Group)
    ]
    if isinstance(element, Query):
        return [element.where, *in_exists]
    return in_exists


def is_service(element: GroupElement) -> bool:
    return isinstance(element, Clause) and element.keyword.startswith("SERVICE")


def walk(element: GroupElement) -> Iterator[GroupElement]:
    """An element and all those within it, but for those that another endpoint answers."""
    yield element
    if not is_service(element):
        for group in groups(element):
            for inner in group.elements:
                yield from walk(inner)
