"""Make the search entries of the agents, places, collections and concepts that records share."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from ...ontology.document import Document
from ...ontology.rdf.reading import text_of, year_of
from ...ontology.rdf.terms import CRM, RDFS, SKOS
from ...store.index import IndexEntry, Link, SearchField, make_entry

_NAMES = (RDFS.label, SKOS.prefLabel, SKOS.altLabel, SKOS.hiddenLabel)
_ABOVE = (SKOS.broader, CRM.P89_falls_within)
_BOUNDS = (CRM.P82a_begin_of_the_begin, CRM.P82b_end_of_the_end)
_READ = (
    *_NAMES,
    *_ABOVE,
    *_BOUNDS,
    CRM.P190_has_symbolic_content,
    CRM.P15_was_influenced_by,
    CRM.P2_has_type,
)
_STATEMENT = re.compile(
    rf'^(<[^>]*>) ({"|".join(map(re.escape, _READ))}) (?:<([^>]*)>|(".*")\S*) \.$', re.MULTILINE
)
_FOUND = frozenset({"person", "group", "place", "set", "concept"})


def document_entries(document: Document) -> list[IndexEntry]:
    """The entry of an agent, place, named collection or concept."""
    if document.kind not in _FOUND:
        return []
    path = document.path
    names, notes, years, keys = [document.label], [], [], defaultdict[str, list[Any]](list)
    for subject, predicate, uri, text in _statements(document.triples):
        own = "#" not in subject or subject[1:-1] == document.uri
        if predicate in _ABOVE:
            keys["broader"].append(f"{path} {uri}")
        elif predicate in _BOUNDS:
            years.append(year_of(text))
        elif predicate == CRM.P15_was_influenced_by:
            keys[Link.INFLUENCE].append(_path(uri, subject, path))
        elif predicate == CRM.P2_has_type:
            if own and document.kind != "concept":
                keys[Link.TYPE].append(_path(uri, subject, path))
                keys["mention"].append(keys[Link.TYPE][-1])
        elif (predicate in _NAMES and own) or "#name" in subject:
            names.append(text)
        elif predicate == CRM.P190_has_symbolic_content:
            notes.append(text)
    if years:
        keys |= {"earliest": [min(years)], "latest": [max(years)]}
    texts = {SearchField.TITLE: list(dict.fromkeys(names)), SearchField.DESCRIPTION: notes}
    return [make_entry(path, document.kind, document.label, texts, keys)]


def _path(uri: str, subject: str, own_path: str) -> str:
    """A URI without the base, which is what stands before the document's path in its subjects."""
    return uri.removeprefix(subject[1:].rpartition(own_path)[0])


def _statements(triples: str) -> Iterator[Sequence[str]]:
    """The subject, predicate, and URI or text of each statement that the index reads."""
    for subject, predicate, uri, quoted in _STATEMENT.findall(triples):
        yield subject, predicate, uri, quoted and text_of(quoted)
