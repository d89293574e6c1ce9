"""Read a scheme from Zthes 1.0 XML.


Zthes has terms where SKOS has concepts: preferred terms joined by LE are one concept, and a non-descriptor
is a label of the terms that it says to USE. What Zthes has no element for travels as labelled notes.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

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


class _Relation(NamedTuple):
    type: str  # BT, NT, RT, LE, UF, USE or a variety of one
    key: str  # the other term's id, or else its name
    element: XmlElement


def from_zthes(root: XmlElement, scheme_file: SchemeFile, base: str, rename: bool) -> SchemeFile:
    terms: dict[str, XmlElement] = {}
    for term in root.iter("{*}term"):
        key = _text(term, "termId") or _name(term)
        if terms.setdefault(key, term) is not term:
            message = f"The term on line {terms[key].sourceline} has this id too. Give each term its own."
            place = (scheme_file.file, "", term.sourceline, "termId", key, key)
            scheme_file.findings.append(Finding(Severity.VIOLATION, "id used twice", message, *place))
    scheme_rows = [_scheme_row(thes) for thes in root.iterfind("{*}thes")]
    return SchemeBuilder(scheme_file, base, rename).build([*scheme_rows, *_concept_rows(terms)])


def _concept_rows(terms: dict[str, XmlElement]) -> Iterator[ConceptRow]:
    """A row for each descriptor. Those that LE joins share an id, and so become one concept."""
    equivalents, synonyms = defaultdict(list), defaultdict(list)
    for key, term in terms.items():
        for relation in _relations(term):
            if relation.type == "LE" and relation.key in terms:
                equivalents[key].append(relation.key)
                equivalents[relation.key].append(key)
            elif relation.type == "UF":
                synonyms[key].append(terms.get(relation.key, relation.element))
            elif relation.type == "USE" and relation.key in terms and _is_entry(term):
                synonyms[relation.key].append(term)
    entry_terms = {term for listed in synonyms.values() for term in listed if _is_entry(term)}
    concept_of: dict[str, str] = {}
    for key, term in terms.items():
        if key not in concept_of and term not in entry_terms:
            concept_of |= dict.fromkeys([key, *reach(key, equivalents.__getitem__)], key)
    for key, concept_id in concept_of.items():
        term = terms[key]
        facts = [ConceptFact("id", concept_id), *_term_facts(term)]
        for synonym in synonyms[key]:
            facts += _synonym_facts(synonym, term)
        for relation in _relations(term):
            target = concept_of.get(relation.key, relation.key)
            if relation.type == "LE" and relation.key not in terms:
                facts.append(ConceptFact("prefLabel", _name(relation.element), _language(relation.element)))
            elif relation.type == "USE":
                facts.append(ConceptFact("isReplacedBy", target))
            elif relation.type not in ("LE", "UF"):
                facts.append(ConceptFact(_RELATIONS.get(relation.type[:2], "related"), target))
        yield ConceptRow(term.sourceline, [fact for fact in facts if fact.value])


def _synonym_facts(synonym: XmlElement, term: XmlElement) -> list[ConceptFact]:
    """A label, and an entry term's notes. The synonym is a <term>, or only the <relation> that names it."""
    lang = _language(synonym)
    if synonym.tag != term.tag:
        lang = lang or _language(term)
    notes = list(_notes(synonym, "termNote"))
    if any(note._replace(lang="") == HIDDEN for note in notes):
        return [ConceptFact("hiddenLabel", _name(synonym), lang)]
    facts = [ConceptFact("altLabel", _name(synonym), lang)]
    if _is_entry(synonym):
        facts += notes
    return facts


def _is_entry(term: XmlElement) -> bool:
    """Whether it is an entry term, which only leads to another. A retired descriptor is a concept still."""
    return _text(term, "termType").upper() not in ("PT", "NL")


def _term_facts(term: XmlElement) -> Iterator[ConceptFact]:
    yield ConceptFact("prefLabel", _name(term), _language(term))
    if _text(term, "termUpdate") == "delete":
        yield ConceptFact("deprecated", "deleted")
    else:
        yield ConceptFact("deprecated", _text(term, "termStatus"))
    yield from _notes(term, "termNote")
    if _text(term, "termType").upper() == "NL":
        yield ConceptFact("editorialNote", "Guide term")
    for child in term.iterchildren(*(f"{{*}}{name}" for name in _ADMINISTRATIVE)):
        if child.text:
            yield ConceptFact("editorialNote", f"{etree.QName(child).localname}: {child.text.strip()}")


def _scheme_row(thes: XmlElement) -> ConceptRow:
    facts = [ConceptFact("type", "scheme"), *_notes(thes, "thesNote")]
    facts += (ConceptFact("id", note.text or "") for note in thes.iterfind("{*}thesNote[@label='id']"))
    for child in thes.iterchildren(f"{{{DC}}}*"):
        name, text = etree.QName(child).localname, _content(child)
        kind = {"title": "prefLabel", "description": "definition"}.get(name)
        if kind:
            facts.append(ConceptFact(kind, text, _tag(child.get(XML_LANG, ""))))
        else:
            facts.append(ConceptFact("statement", f"<{DC}{name}> {literal(text)}"))
    return ConceptRow(thes.sourceline, [fact for fact in facts if fact.value])


def _notes(parent: XmlElement, name: str) -> Iterator[ConceptFact]:
    """A note's label is read as a column's heading is. One with no label is a scope note."""
    for note in parent.iterfind(f"{{*}}{name}"):
        label, text = note.get("label", ""), _content(note)
        if not label:
            yield ConceptFact("scopeNote", text, _language(parent))
            continue
        kind, lang, _ = column(label)
        if kind not in _AS_NOTES:
            yield ConceptFact("note", f"{label}: {text}", _language(parent))
        elif kind in NOTES and label not in HEADINGS:
            yield ConceptFact(kind, text, lang or _language(parent))
        else:
            yield ConceptFact(kind, text, lang)


def _relations(term: XmlElement) -> Iterator[_Relation]:
    for element in term.iterfind("{*}relation"):
        key = _text(element, "termId") or _name(element)
        yield _Relation(_text(element, "relationType").upper(), key, element)


def _content(element: XmlElement | None) -> str:
    if element is None:
        return ""
    text = "".join(element.itertext())
    if element.get(XML_SPACE) == "preserve":
        return text
    return text.strip()


def _text(parent: XmlElement, name: str) -> str:
    return _content(parent.find(f"{{*}}{name}"))


def _name(term: XmlElement) -> str:
    name, qualifier = _text(term, "termName"), _text(term, "termQualifier")
    if qualifier:
        return f"{name} ({qualifier})"
    return name


def _language(term: XmlElement) -> str:
    return _tag(_text(term, "termLanguage"))


def _tag(name: str) -> str:
    """The tag for a language that we know, or else for what has the form of a tag."""
    tag = language(name)
    if not tag and CODED_TAG.fullmatch(name.lower()):
        return name.lower()
    return tag
