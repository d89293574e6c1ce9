"""Pair each qualifier column with the columns that it qualifies: a role with its maker, a unit with its sizes."""

from collections import Counter
from collections.abc import Sequence

from ....ontology.standards import Element
from .meanings import Column


def qualifiers(columns: Sequence[Column]) -> dict[int, list[Column]]:
    """For the index of each column, the columns that qualify it."""
    found: dict[int, list[Column]] = {}
    for column in columns:
        for target in _targets(column, columns):
            found.setdefault(target.index, []).append(column)
    return found


def implied(columns: Sequence[Column]) -> list[Column]:
    """Empty columns, at negative indexes, for the optional elements that the table qualifies but lacks."""
    present = Counter((column.key, column.instance) for column in columns)
    added: list[Column] = []
    for column in columns:
        for element in _qualified(column):
            made = Column(-len(added) - 1, column.heading, element, column.standard, instance=column.instance)
            if element.optional and present[made.key, made.instance] < present[column.key, column.instance]:
                present[made.key, made.instance] += 1
                added.append(made)
    return added


def _qualified(column: Column) -> tuple[Element, ...]:
    if column.standard is None:
        return ()
    return column.standard.qualified_by(column.element)


def _targets(qualifier: Column, columns: Sequence[Column]) -> list[Column]:
    elements = _qualified(qualifier)
    if not (qualifier.standard and elements):
        return []
    keys = {qualifier.standard.key(element) for element in elements}
    targets = [c for c in columns if c.key in keys and not c.element.qualifies]
    if len(elements) > 1 or len(targets) < 2:
        return targets
    # "Creator 2" takes "Role 2"; the second "Creator" the second "Role"; and else each the nearest after it.
    targets = [c for c in targets if c.instance == qualifier.instance] or targets
    twins = [c for c in columns if (c.key, c.instance) == (qualifier.key, qualifier.instance)]
    if len(twins) == len(targets):
        return [targets[[twin.index for twin in twins].index(qualifier.index)]]
    return [c for c in targets if 0 <= c.index < qualifier.index][-1:] or targets[:1]
