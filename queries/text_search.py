"""Text search as a triple pattern: `?thing art:matches "words"` becomes the list of things found."""

from ..ontology.rdf.terms import ART
from ..store.search import SearchError, matching_uris, searched_uris
from ..store.snapshot import Snapshot
from .errors import QueryError
from .syntax.terms import shortened, unquoted
from .syntax.tree import Group, Query, Triple, Values, groups, is_service, is_variable, properties, walk

SEARCHES = {ART.matches: matching_uris, ART.search: searched_uris}


def resolve(query: Query, snapshot: Snapshot) -> None:
    for element in list(walk(query)):
        for group in () if is_service(element) else groups(element):
            for index, part in enumerate(group.elements):
                if isinstance(part, Triple) and not SEARCHES.keys().isdisjoint(properties(part.predicate)):
                    group.elements[index] = _found(part, group, snapshot)


def _found(triple: Triple, group: Group, snapshot: Snapshot) -> Values:
    thing, verb, words = triple
    texts = _listed(words, group) if is_variable(words) else [words]
    usable = is_variable(thing) and thing != words and texts and all(text[0] == '"' for text in texts)
    if not usable or not isinstance(verb, str):
        raise QueryError(
            'text search is written ?thing art:matches "words"; '
            "a variable may stand for the words if a VALUES of its own in the same group gives them"
        )
    try:
        rows = [(f"<{uri}>", text) for text in texts for uri in SEARCHES[verb](snapshot, unquoted(text))]
    except SearchError as error:
        raise QueryError(f"{shortened(verb)}: {error}") from None
    variables = [thing, words] if is_variable(words) else [thing]
    return Values(variables, [row[: len(variables)] for row in rows], found=True)


def _listed(variable: str, group: Group) -> list[str]:
    lists = (part for part in group.elements if isinstance(part, Values) and part.variables == [variable])
    return list(dict.fromkeys(term for values in lists for (term,) in values.rows))
