"""Concepts as a reader sees them: in their language, or marked with another."""

from dataclasses import dataclass
from functools import cache
from itertools import islice

from ...ontology.labels import label_key
from ...store.lookup.layout import HIDDEN, PREFERRED, Summary
from ...store.lookup.reader import ConceptNode, Hit, language_for
from ...vocabularies.model import TaggedText, family
from ...vocabularies.thesaurus import built_in
from ..http.addresses import href
from .access import asked_language, lookup, reader_language


@dataclass(frozen=True)
class Shown:
    text: str
    lang: str
    mark: str  # the label's language, where it is not the reader's
    address: str
    deprecated: bool


def shown(node: ConceptNode) -> Shown:
    wanted = reader_language(node.summary)
    label = node.concept.label_in(language_for(node.summary, wanted))
    address = href(node.path, lang=asked_language())
    return Shown(label.text, label.lang, mark(label, node.summary), address, node.concept.deprecated)


def mark(text: TaggedText, summary: Summary) -> str:
    if "" in summary.languages or text.lang == reader_language(summary):
        return ""
    return text.lang or "no language"


def in_order(nodes: list[ConceptNode]) -> list[Shown]:
    return sorted(map(shown, nodes), key=lambda item: label_key(item.text))


def title_of(summary: Summary) -> TaggedText:
    return summary.scheme.title_in(reader_language(summary))


def language_name(lang: str) -> str:
    name, (_, _, variety) = _language_names().get(family(lang)), lang.partition("-")
    return f"{name} ({variety.upper()})" if name and variety else name or lang or "No language"


@cache
def _language_names() -> dict[str, str]:
    return {c.id: c.label for scheme in built_in() if scheme.name == "language" for c in scheme.concepts}


def suggestions(summaries: list[Summary], text: str, limit: int) -> list[Hit]:
    """Concepts in use with a word that starts so, in any language: whole labels and the reader's own first."""
    key, ranked = label_key(text), []
    for summary in summaries if key else ():
        wanted = family(reader_language(summary))
        for inside in (False, True):
            hits = list(islice(lookup().starting(summary, text, inside), limit * 3))
            for hit in hits:
                own = label_key(hit.text.text)
                foreign = family(hit.text.lang) not in (wanted, "")
                ranked.append(((own != key, foreign, inside, hit.rank, own), hit))
    best: dict[int, Hit] = {}
    for _, hit in sorted(ranked, key=lambda pair: pair[0]):
        best.setdefault(hit.node.number, hit)
    return list(best.values())[:limit]


def found_by(hit: Hit) -> str:
    """The label that led to a concept, unless it is the one shown or is hidden."""
    same = hit.rank == PREFERRED and hit.text.text == shown(hit.node).text
    return "" if same or hit.rank == HIDDEN else hit.text.text


def context_of(node: ConceptNode) -> str:
    """What tells a concept from its namesakes."""
    return ", ".join(shown(parent).text for parent in lookup().nodes(node.summary, node.concept.broader[:2]))
