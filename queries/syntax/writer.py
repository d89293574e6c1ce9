"""A parsed query as text again, in a spelling that no engine can read in two ways.

It has no comments, prefixes or escaped code points, and its tokens are set apart by spaces.
"""

from .tree import (
    Bind,
    Clause,
    Expression,
    Filter,
    Group,
    GroupElement,
    PropertyPath,
    Query,
    Triple,
    Union,
    Values,
)


def write(query: Query) -> str:
    return f"BASE <{query.base}>\n{_query(query)}" if query.base else _query(query)


def write_path(path: str | PropertyPath) -> str:
    if isinstance(path, str):
        return path
    if path.operator == "!":
        return f"!( {' | '.join(map(write_path, path.parts))} )"
    parts = [part if isinstance(part, str) else f"( {write_path(part)} )" for part in path.parts]
    if path.operator in "/|":
        return f" {path.operator} ".join(parts)
    return f"^{parts[0]}" if path.operator == "^" else parts[0] + path.operator


def write_expression(expression: Expression) -> str:
    written: list[str] = []
    for part in expression:
        if part == "(" and written and written[-1].isalpha():
            written[-1] += "("  # after some functions' names Oxigraph takes no space
        else:
            written.append(part if isinstance(part, str) else _group(part))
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
    return f"( {expression} AS {bind.variable} )" if bind.variable else f"( {expression} )"


def _query(query: Query) -> str:
    parts = [query.form, query.modifier]
    if query.form == "CONSTRUCT":
        parts.append(_group(Group(list(query.template))))
    elif query.form != "ASK":
        parts += map(_bind, query.columns) if query.columns else "*"
    parts += (f"FROM {graph}" for graph in query.default_graphs)
    parts += (f"FROM NAMED {graph}" for graph in query.named_graphs)
    parts += "WHERE", _group(query.where)
    if query.group_by:
        parts += "GROUP BY", *map(_bind, query.group_by)
    if query.having:
        parts += "HAVING", *(f"( {write_expression(condition)} )" for condition in query.having)
    if query.order_by:
        parts.append("ORDER BY")
        parts += (f"{'DESC' if down else 'ASC'}( {write_expression(key)} )" for key, down in query.order_by)
    if query.limit is not None:
        parts.append(f"LIMIT {query.limit}")
    if query.offset:
        parts.append(f"OFFSET {query.offset}")
    if query.values:
        parts.append(write_element(query.values))
    return " ".join(filter(None, parts))
