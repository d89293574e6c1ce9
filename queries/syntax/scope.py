"""Variable scope: which variables a part of a query may bind, always binds, and uses. Every rewrite rests on these."""

from .tree import (
    UNDEF,
    Bind,
    Clause,
    GroupElement,
    Query,
    Triple,
    Union,
    Values,
    expressions,
    is_service,
    is_variable,
    walk,
)

_NONDETERMINISTIC = frozenset({"RAND", "NOW", "UUID", "STRUUID", "BNODE"})


def in_scope(*elements: GroupElement) -> list[str]:
    """The variables that these elements may bind, in the order in which they first appear."""
    found: list[str] = []
    for element in elements:
        match element:
            case Triple():
                found += (term for term in element if isinstance(term, str))
            case Bind():
                found.append(element.variable)
            case Values():
                found += element.variables
            case Query():
                found += (column.variable for column in element.columns)
            case Union():
                found += in_scope(*(inner for branch in element.branches for inner in branch.elements))
            case Clause() if element.keyword != "MINUS":
                found += (element.name, *in_scope(*element.group.elements))
    return [term for term in dict.fromkeys(found) if term.startswith("?")]


def certain(*elements: GroupElement) -> set[str]:
    """The variables that these elements bind in every solution."""
    found: set[str] = set()
    for element in elements:
        match element:
            case Triple():
                found.update(in_scope(element))
            case Values(variables, rows):
                for index, variable in enumerate(variables):
                    if all(row[index] != UNDEF for row in rows):
                        found.add(variable)
            case Union(branches):
                found |= set.intersection(*(certain(*branch.elements) for branch in branches))
            case Query():
                projected = {column.variable for column in element.columns if not column.expression}
                found |= certain(*element.where.elements) & projected
    return found


def _expression_tokens(element: GroupElement) -> set[str]:
    """Every token of the expressions in an element, at any depth."""
    found = (expression for inner in walk(element) for expression in expressions(inner))
    return {part for expression in found for part in expression if isinstance(part, str)}


def mentioned(element: GroupElement) -> set[str]:
    """The variables that an element binds or reads, at any depth."""
    return {*in_scope(*walk(element)), *filter(is_variable, _expression_tokens(element))}


def is_repeatable(element: GroupElement) -> bool:
    """Whether the same graph always gives it the same answer."""
    return not (_expression_tokens(element) & _NONDETERMINISTIC or any(map(is_service, walk(element))))
