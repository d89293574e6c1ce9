"""A scheme from Zthes 1.0 XML.

Zthes has terms where SKOS has concepts: preferred terms joined by LE are one concept, and a non-descriptor
is a label of the terms that it says to USE. What Zthes has no element for travels as labelled notes.
"""

import re
from collections import defaultdict
from collections.abc import Iterator

from lxml import etree

from ...ontology.findings import Finding, Severity
from ...ontology.rdf import literal
from ..hierarchy import reach
from ..model import NOTES
from .building import Builder, Item
from .facts import Fact
from .headings import HEADINGS, column, language
from .source import Source

Element = etree._Element

DC = "http://purl.org/dc/elements/1.1/"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_RELATIONS = {"BT": "broader", "NT": "narrower", "RT": "related"}
_TAG = re.compile(r"[a-z]{2,3}(-[a-z0-9]{1,8})*|x(-[a-z0-9]{1,8})+")
_AS_NOTES = frozenset(HEADINGS) - {"coordinates", "language", "use", "id"}
_ADMINISTRATIVE = (
    "termCreatedDate",
    "termCreatedBy",
    "termModifiedDate",
    "termModifiedBy",
    "termApproval",
    "termVocabulary",
    "termCategory",
    "termSortkey",
)
HIDDEN = Fact("note", "hidden")


def from_zthes(root: Element, source: Source, base: str, rename: bool) -> Source:
    terms: dict[str, Element] = {}
    for term in root.iter("{*}term"):
        key = _text(term, "termId") or _name(term)
        if terms.setdefault(key, term) is not term:
            message = f"The term on line {terms[key].sourceline} has this id too. Give each term its own."
            place = (source.file, "", term.sourceline, "termId", key, key)
            source.findings.append(Finding(Severity.VIOLATION, "id used twice", message, *place))
    items = [_scheme_item(thes) for thes in root.iterfind("{*}thes")]
    return Builder(source, base, rename).build([*items, *_concept_items(terms)])


def _concept_items(terms: dict[str, Element]) -> Iterator[Item]:
    equivalents, synonyms = defaultdict(list), defaultdict(list)
    for key, term in terms.items():
        for kind, other, relation in _relations(term):
            if kind == "LE" and other in terms:
                equivalents[key].append(other)
                equivalents[other].append(key)
            elif kind == "UF":
                synonyms[key].append(terms.get(other, relation))
            elif kind == "USE" and other in terms and _is_entry(term):
                synonyms[other].append(term)
    entries = {term for listed in synonyms.values() for term in listed if _is_entry(term)}
    concept_of: dict[str, str] = {}
    for key, term in terms.items():
        if key not in concept_of and term not in entries:
            concept_of |= dict.fromkeys([key, *reach(key, equivalents.__getitem__)], key)
    for key, concept_id in concept_of.items():
        term = terms[key]
        facts = [Fact("id", concept_id), *_term_facts(term)]
        for synonym in synonyms[key]:
            notes = list(_notes(synonym, "termNote"))
            kind = "hiddenLabel" if HIDDEN in (note._replace(lang="") for note in notes) else "altLabel"
            facts.append(
                Fact(
                    kind,
                    _name(synonym),
                    _language(synonym) if synonym.tag == term.tag else _language(synonym) or _language(term),
                )
            )
            facts += (note for note in notes if kind == "altLabel" and synonym in entries)
        for kind, other, relation in _relations(term):
            if kind == "LE" and other not in terms:
                facts.append(Fact("prefLabel", _name(relation), _language(relation)))
            elif kind == "USE":
                facts.append(Fact("isReplacedBy", concept_of.get(other, other)))
            elif kind not in ("LE", "UF"):
                facts.append(Fact(_RELATIONS.get(kind[:2], "related"), concept_of.get(other, other)))
        yield Item(term.sourceline, [fact for fact in facts if fact.value])


def _is_entry(term: Element) -> bool:
    """Whether it only leads to another term. A retired descriptor is a concept still."""
    return _text(term, "termType").upper() not in ("PT", "NL")


def _term_facts(term: Element) -> Iterator[Fact]:
    yield Fact("prefLabel", _name(term), _language(term))
    yield Fact(
        "deprecated", "deleted" if _text(term, "termUpdate") == "delete" else _text(term, "termStatus")
    )
    yield from _notes(term, "termNote")
    if _text(term, "termType").upper() == "NL":
        yield Fact("editorialNote", "Guide term")
    for child in term.iterchildren(*(f"{{*}}{name}" for name in _ADMINISTRATIVE)):
        if child.text:
            yield Fact("editorialNote", f"{etree.QName(child).localname}: {child.text.strip()}")


def _scheme_item(thes: Element) -> Item:
    facts = [Fact("type", "scheme"), *_notes(thes, "thesNote")]
    facts += (Fact("id", note.text or "") for note in thes.iterfind("{*}thesNote[@label='id']"))
    for child in thes.iterchildren(f"{{{DC}}}*"):
        name, text = etree.QName(child).localname, _content(child)
        kind = {"title": "prefLabel", "description": "definition"}.get(name)
        statement = Fact("statement", f"<{DC}{name}> {literal(text)}")
        facts.append(Fact(kind, text, _tag(child.get(XML_LANG, ""))) if kind else statement)
    return Item(thes.sourceline, [fact for fact in facts if fact.value])


def _notes(parent: Element, name: str) -> Iterator[Fact]:
    for note in parent.iterfind(f"{{*}}{name}"):
        label, text = note.get("label", ""), _content(note)
        kind, lang, _ = column(label) if label else ("scopeNote", _language(parent), 0)
        if kind in _AS_NOTES:
            yield Fact(
                kind, text, lang or ("" if label in HEADINGS or kind not in NOTES else _language(parent))
            )
        else:
            yield Fact("note", f"{label}: {text}", _language(parent))


def _relations(term: Element) -> Iterator[tuple[str, str, Element]]:
    for relation in term.iterfind("{*}relation"):
        yield _text(relation, "relationType").upper(), _text(relation, "termId") or _name(relation), relation


def _content(element: Element | None) -> str:
    if element is None:
        return ""
    text = "".join(element.itertext())
    return text if element.get(XML_SPACE) == "preserve" else text.strip()


def _text(parent: Element, name: str) -> str:
    return _content(parent.find(f"{{*}}{name}"))


def _name(term: Element) -> str:
    name, qualifier = _text(term, "termName"), _text(term, "termQualifier")
    return f"{name} ({qualifier})" if qualifier else name


def _language(term: Element) -> str:
    return _tag(_text(term, "termLanguage"))


def _tag(name: str) -> str:
    return language(name) or (name.lower() if _TAG.fullmatch(name.lower()) else "")
