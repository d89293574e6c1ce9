"""Choose the label of a concept in the reader's language, and find concepts by the start of a label."""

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
class ConceptLabel:
    text: str
    lang: str
    mark: str  # the label's language, where it is not the reader's
    address: str
    deprecated: bool


def concept_label(node: ConceptNode) -> ConceptLabel:
    wanted = reader_language(node.summary)
    label = node.concept.label_in(language_for(node.summary, wanted))
    address = href(node.path, lang=asked_language())
    return ConceptLabel(
        label.text, label.lang, language_mark(label, node.summary), address, node.concept.deprecated
    )


def language_mark(text: TaggedText, summary: Summary) -> str:
    """The language to show beside a text that is not in the reader's."""
    if "" in summary.languages or text.lang == reader_language(summary):
        return ""
    return text.lang or "no language"


def in_order(nodes: list[ConceptNode]) -> list[ConceptLabel]:
    return sorted(map(concept_label, nodes), key=lambda item: label_key(item.text))


def title_of(summary: Summary) -> TaggedText:
    return summary.scheme.title_in(reader_language(summary))


def language_name(lang: str) -> str:
    name = _language_names().get(family(lang))
    _, _, variety = lang.partition("-")
    if name and variety:
        return f"{name} ({variety.upper()})"
    return name or lang or "No language"


@cache
def _language_names() -> dict[str, str]:
    return {c.id: c.label for scheme in built_in() if scheme.name == "language" for c in scheme.concepts}


def suggestions(summaries: list[Summary], text: str, limit: int) -> list[Hit]:
    """Concepts in use with a word that starts so, in any language: whole labels and the reader's own first."""
    key = label_key(text)
    if not key:
        return []
    ranked = []
    for summary in summaries:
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
    same = hit.rank == PREFERRED and hit.text.text == concept_label(hit.node).text
    if same or hit.rank == HIDDEN:
        return ""
    return hit.text.text


def context_of(node: ConceptNode) -> str:
    """What tells a concept from its namesakes."""
    return ", ".join(
        concept_label(parent).text for parent in lookup().nodes(node.summary, node.concept.broader[:2])
    )
