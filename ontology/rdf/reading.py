"""Read back the N-Triples that artlod has stored."""

import json

# For each subject, its predicates and objects: all in N-Triples syntax.
Statements = dict[str, list[tuple[str, str]]]


def by_subject(triples: str) -> Statements:
    """N-Triples as artlod stores them: one to a line, with single spaces."""
    statements: Statements = {}
    for line in triples.split(" .\n")[:-1]:
        subject, predicate, value = line.split(" ", 2)
        if subject in statements:
            statements[subject].append((predicate, value))
        else:
            statements[subject] = [(predicate, value)]
    return statements


def text_of(literal: str) -> str:
    """A literal without its quotes, escapes, language and datatype."""
    quoted = literal[: literal.rindex('"') + 1]
    return json.loads(quoted, strict=False) if "\\" in quoted else quoted[1:-1]


def year_of(instant: str) -> int:
    """The year of an xsd:dateTime as cataloguers write it. The datatype counts 1 BCE as year 0."""
    counted = int(instant[: instant.index("-", 1)])
    return counted if counted > 0 else counted - 1
