"""Write a syntax tree as SPARQL, in a spelling that no engine can read in two ways.


It has no comments, prefixes or escaped code points, and its tokens are set apart by spaces.
"""

from .tree import (
    Bind,
    Clause,
    Expression,
    Filter,
    Group,
    GroupElement,
    Order,
    PropertyPath,
    Query,
    Triple,
    Union,
    Values,
)


def write(query: Query) -> str:
    if query.base:
        return f"BASE <{query.base}>\n{_query(query)}"
    return _query(query)


def write_path(path: str | PropertyPath) -> str:
    if isinstance(path, str):
        return path
    if path.operator == "!":
        return f"!( {' | '.join(map(write_path, path.parts))} )"
    parts = [part if isinstance(part, str) else f"( {write_path(part)} )" for part in path.parts]
    if path.operator in "/|":
        return f" {path.operator} ".join(parts)
    if path.operator == "^":
        return f"^{parts[0]}"
    return parts[0] + path.operator


def write_expression(expression: Expression) -> str:
    written: list[str] = []
    for part in expression:
        if part == "(" and written and written[-1].isalpha():
            written[-1] += "("  # after some functions' names Oxigraph takes no space
        elif isinstance(part, str):
            written.append(part)
        else:
            written.append(_group(part))
    return " ".join(written)


def write_element(element: GroupElement) -> str:
    match element:
        case Triple(subject, predicate, value):
            return f"{subject} {write_path(predicate)} {value} ."
        case Filter(expression):
            return f"FILTER ( {write_expression(expression)} )"
        case Bind():
            return f"BIND {_bind(element)}"
        case Values(variables, rows):
            return f"VALUES ( {' '.join(variables)} ) {{ {' '.join(map(_row, rows))} }}"
        case Union(branches):
            return " UNION ".join(map(_group, branches))
        case Clause(keyword, group, name):
            return " ".join(filter(None, (keyword, name, _group(group))))
        case Query():
            return _query(element)


def _row(row: tuple[str, ...]) -> str:
    return f"( {' '.join(row)} )"


def _group(group: Group) -> str:
    return "{ " + "\n".join(map(write_element, group.elements)) + " }"


def _bind(bind: Bind) -> str:
    if not bind.expression:
        return bind.variable
    expression = write_expression(bind.expression)
    if not bind.variable:
        return f"( {expression} )"
    return f"( {expression} AS {bind.variable} )"


def _order(order: Order) -> str:
    direction = "DESC" if order.descending else "ASC"
    return f"{direction}( {write_expression(order.expression)} )"


def _query(query: Query) -> str:
    parts = [query.form, query.modifier]
    if query.form == "CONSTRUCT":
        parts.append(_group(Group(list(query.template))))
    elif query.form != "ASK":
        parts += [_bind(column) for column in query.columns] or ["*"]
    parts += (f"FROM {graph}" for graph in query.default_graphs)
    parts += (f"FROM NAMED {graph}" for graph in query.named_graphs)
    parts += "WHERE", _group(query.where)
    if query.group_by:
        parts += "GROUP BY", *map(_bind, query.group_by)
    if query.having:
        parts += "HAVING", *(f"( {write_expression(condition)} )" for condition in query.having)
    if query.order_by:
        parts += "ORDER BY", *map(_order, query.order_by)
    if query.limit is not None:
        parts.append(f"LIMIT {query.limit}")
    if query.offset:
        parts.append(f"OFFSET {query.offset}")
    if query.values:
        parts.append(write_element(query.values))
    return " ".join(filter(None, parts))
