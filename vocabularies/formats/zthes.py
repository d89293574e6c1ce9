"""A scheme from Zthes 1.0 XML.

Zthes has terms where SKOS has concepts: preferred terms joined by LE are one concept, and a non-descriptor
is a label of the terms that it says to USE. What Zthes has no element for travels as labelled notes.
"""

from collections import defaultdict
from collections.abc import Iterator

from lxml import etree

from ...ontology.findings import Finding, Severity
from ...ontology.language_tags import CODED_TAG
from ...ontology.rdf.terms import literal
from ..hierarchy import reach
from ..model import NOTES
from .builder import ConceptRow, SchemeBuilder
from .facts import ConceptFact
from .headings import HEADINGS, column, language
from .scheme_file import SchemeFile

XmlElement = etree._Element

DC = "http://purl.org/dc/elements/1.1/"
XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_RELATIONS = {"BT": "broader", "NT": "narrower", "RT": "related"}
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
HIDDEN = ConceptFact("note", "hidden")


def from_zthes(root: XmlElement, source: SchemeFile, base: str, rename: bool) -> SchemeFile:
    terms: dict[str, XmlElement] = {}
    for term in root.iter("{*}term"):
        key = _text(term, "termId") or _name(term)
        if terms.setdefault(key, term) is not term:
            message = f"The term on line {terms[key].sourceline} has this id too. Give each term its own."
            place = (source.file, "", term.sourceline, "termId", key, key)
            source.findings.append(Finding(Severity.VIOLATION, "id used twice", message, *place))
    items = [_scheme_item(thes) for thes in root.iterfind("{*}thes")]
    return SchemeBuilder(source, base, rename).build([*items, *_concept_items(terms)])


def _concept_items(terms: dict[str, XmlElement]) -> Iterator[ConceptRow]:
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
        facts = [ConceptFact("id", concept_id), *_term_facts(term)]
        for synonym in synonyms[key]:
            notes = list(_notes(synonym, "termNote"))
            kind = "hiddenLabel" if HIDDEN in (note._replace(lang="") for note in notes) else "altLabel"
            facts.append(
                ConceptFact(
                    kind,
                    _name(synonym),
                    _language(synonym) if synonym.tag == term.tag else _language(synonym) or _language(term),
                )
            )
            facts += (note for note in notes if kind == "altLabel" and synonym in entries)
        for kind, other, relation in _relations(term):
            if kind == "LE" and other not in terms:
                facts.append(ConceptFact("prefLabel", _name(relation), _language(relation)))
            elif kind == "USE":
                facts.append(ConceptFact("isReplacedBy", concept_of.get(other, other)))
            elif kind not in ("LE", "UF"):
                facts.append(ConceptFact(_RELATIONS.get(kind[:2], "related"), concept_of.get(other, other)))
        yield ConceptRow(term.sourceline, [fact for fact in facts if fact.value])


def _is_entry(term: XmlElement) -> bool:
    """Whether it only leads to another term. A retired descriptor is a concept still."""
    return _text(term, "termType").upper() not in ("PT", "NL")


def _term_facts(term: XmlElement) -> Iterator[ConceptFact]:
    yield ConceptFact("prefLabel", _name(term), _language(term))
    yield ConceptFact(
        "deprecated", "deleted" if _text(term, "termUpdate") == "delete" else _text(term, "termStatus")
    )
    yield from _notes(term, "termNote")
    if _text(term, "termType").upper() == "NL":
        yield ConceptFact("editorialNote", "Guide term")
    for child in term.iterchildren(*(f"{{*}}{name}" for name in _ADMINISTRATIVE)):
        if child.text:
            yield ConceptFact("editorialNote", f"{etree.QName(child).localname}: {child.text.strip()}")


def _scheme_item(thes: XmlElement) -> ConceptRow:
    facts = [ConceptFact("type", "scheme"), *_notes(thes, "thesNote")]
    facts += (ConceptFact("id", note.text or "") for note in thes.iterfind("{*}thesNote[@label='id']"))
    for child in thes.iterchildren(f"{{{DC}}}*"):
        name, text = etree.QName(child).localname, _content(child)
        kind = {"title": "prefLabel", "description": "definition"}.get(name)
        statement = ConceptFact("statement", f"<{DC}{name}> {literal(text)}")
        facts.append(ConceptFact(kind, text, _tag(child.get(XML_LANG, ""))) if kind else statement)
    return ConceptRow(thes.sourceline, [fact for fact in facts if fact.value])


def _notes(parent: XmlElement, name: str) -> Iterator[ConceptFact]:
    for note in parent.iterfind(f"{{*}}{name}"):
        label, text = note.get("label", ""), _content(note)
        kind, lang, _ = column(label) if label else ("scopeNote", _language(parent), 0)
        if kind in _AS_NOTES:
            yield ConceptFact(
                kind, text, lang or ("" if label in HEADINGS or kind not in NOTES else _language(parent))
            )
        else:
            yield ConceptFact("note", f"{label}: {text}", _language(parent))


def _relations(term: XmlElement) -> Iterator[tuple[str, str, XmlElement]]:
    for relation in term.iterfind("{*}relation"):
        yield _text(relation, "relationType").upper(), _text(relation, "termId") or _name(relation), relation


def _content(element: XmlElement | None) -> str:
    if element is None:
        return ""
    text = "".join(element.itertext())
    return text if element.get(XML_SPACE) == "preserve" else text.strip()


def _text(parent: XmlElement, name: str) -> str:
    return _content(parent.find(f"{{*}}{name}"))


def _name(term: XmlElement) -> str:
    name, qualifier = _text(term, "termName"), _text(term, "termQualifier")
    return f"{name} ({qualifier})" if qualifier else name


def _language(term: XmlElement) -> str:
    return _tag(_text(term, "termLanguage"))


def _tag(name: str) -> str:
    return language(name) or (name.lower() if CODED_TAG.fullmatch(name.lower()) else "")
