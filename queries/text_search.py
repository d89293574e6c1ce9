"""Full-text search in SPARQL: the pattern `?thing art:matches "words"` becomes a VALUES of the things found."""

from ..ontology.rdf.terms import ART
from ..store.search import SearchError, matching_uris, searched_uris
from ..store.snapshot import Snapshot
from .errors import QueryError
from .syntax.terms import shortened, unquoted
from .syntax.tree import Group, Query, Triple, Values, groups, is_service, is_variable, properties, walk

SEARCHES = {ART.matches: matching_uris, ART.search: searched_uris}


def resolve(query: Query, snapshot: Snapshot) -> None:
    """Replace each search pattern in the query, except within SERVICE."""
    for element in list(walk(query)):
        if is_service(element):
            continue
        for group in groups(element):
            for index, part in enumerate(group.elements):
                if isinstance(part, Triple) and not SEARCHES.keys().isdisjoint(properties(part.predicate)):
                    group.elements[index] = _search_results(part, group, snapshot)


def _search_results(triple: Triple, group: Group, snapshot: Snapshot) -> Values:
    thing, predicate, words = triple
    variables, texts = [thing], [words]
    if is_variable(words):
        variables, texts = [thing, words], _listed(words, group)
    usable = is_variable(thing) and thing != words and texts and all(text[0] == '"' for text in texts)
    if not usable or not isinstance(predicate, str):
        raise QueryError(
            'text search is written ?thing art:matches "words"; '
            "a variable may stand for the words if a VALUES of its own in the same group gives them"
        )
    try:
        rows = [(f"<{uri}>", text) for text in texts for uri in SEARCHES[predicate](snapshot, unquoted(text))]
    except SearchError as error:
        raise QueryError(f"{shortened(predicate)}: {error}") from None
    return Values(variables, [row[: len(variables)] for row in rows], found=True)


def _listed(variable: str, group: Group) -> list[str]:
    """The terms that the group's VALUES give to a variable."""
    lists = (part for part in group.elements if isinstance(part, Values) and part.variables == [variable])
    return list(dict.fromkeys(term for values in lists for (term,) in values.rows))
