"""Write a scheme as Zthes 1.0 XML, from which `zthes.from_zthes` gives the same scheme."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lxml import etree

from ..hierarchy import Hierarchy
from ..model import Concept, Scheme, TaggedText
from .facts import LABELS, ConceptFact, describe, heading_of
from .zthes import DC, HIDDEN, XML_LANG, XML_SPACE, XmlElement

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
# By a term's type, the relation from the main term to it and the one back.
_TO_TERM = {"PT": "LE", "ND": "UF"}
_FROM_TERM = {"PT": "LE", "ND": "USE"}


class _Term(NamedTuple):
    id: str
    name: TaggedText
    type: str = "PT"  # a preferred term, or ND for a non-descriptor
    hidden: bool = False


def to_zthes(scheme: Scheme) -> Iterator[bytes]:
    described, hierarchy = describe(scheme), Hierarchy(scheme)
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n<Zthes>\n'
    yield _serialized(_thes(next(described)))
    for concept, facts in zip(scheme.concepts + scheme.collections, described, strict=True):
        yield from map(_serialized, _terms(concept, facts, hierarchy))
    yield b"</Zthes>\n"


def _serialized(element: XmlElement) -> bytes:
    return etree.tostring(element, encoding="UTF-8", pretty_print=True, xml_declaration=False)


def _thes(facts: list[ConceptFact]) -> XmlElement:
    thes = etree.Element("thes", nsmap={"dc": DC})
    names = {"prefLabel": "title", "definition": "description"}
    for fact in facts:
        if fact.kind in names:
            element = _add(thes, f"{{{DC}}}{names[fact.kind]}", fact.value)
            if fact.lang:
                element.set(XML_LANG, fact.lang)
    _add_notes(thes, "thesNote", (fact for fact in facts if fact.kind not in (*names, "type")))
    return thes


def _main_term(concept: Concept) -> _Term:
    if not concept.preferred:
        return _Term(concept.id, TaggedText(""))
    return _Term(concept.id, concept.label_in("en"))


def _other_terms(concept: Concept, main: _Term) -> list[_Term]:
    """The concept's preferred terms in other languages, and its non-descriptors."""
    terms = [_Term("", text) for text in concept.preferred if text != main.name]
    terms += [_Term("", text, "ND") for text in concept.alternative]
    terms += [_Term("", text, "ND", hidden=True) for text in concept.hidden]
    return [term._replace(id=f"{concept.id}~{number}") for number, term in enumerate(terms, 1)]


def _terms(concept: Concept, facts: list[ConceptFact], hierarchy: Hierarchy) -> Iterator[XmlElement]:
    """The <term> of the concept's main term, and then those of its other terms."""
    main = _main_term(concept)
    others = _other_terms(concept, main)
    linked = {"BT": concept.broader, "NT": hierarchy.narrower.get(concept.id, ()), "RT": concept.related}
    as_relations = {ConceptFact("broader", key) for key in concept.broader}
    as_relations |= {ConceptFact("related", key) for key in concept.related}

    element = _fill_term(etree.Element("term"), main)
    if concept.deprecated:
        _add(element, "termStatus", "deactivated")
    notes = (
        fact for fact in facts if fact.kind not in (*LABELS, "id", "deprecated") and fact not in as_relations
    )
    _add_notes(element, "termNote", notes)
    for kind, keys in linked.items():
        for key in keys:
            _relate(element, kind, _main_term(hierarchy.concepts[key]))
    for term in others:
        _relate(element, _TO_TERM[term.type], term)
    yield element

    for term in others:
        element = _fill_term(etree.Element("term"), term)
        if term.hidden:
            _add_notes(element, "termNote", [HIDDEN])
        _relate(element, _FROM_TERM[term.type], main)
        yield element


def _fill_term(element: XmlElement, term: _Term) -> XmlElement:
    _add(element, "termId", term.id)
    _add(element, "termName", term.name.text)
    _add(element, "termType", term.type)
    if term.name.lang:
        _add(element, "termLanguage", term.name.lang)
    return element


def _relate(element: XmlElement, kind: str, other: _Term) -> None:
    relation = etree.SubElement(element, "relation")
    _add(relation, "relationType", kind)
    _fill_term(relation, other)


def _add_notes(element: XmlElement, name: str, facts: Iterable[ConceptFact]) -> None:
    for kind, value, lang in facts:
        _add(element, name, value).set("label", heading_of(kind, lang))


def _add(parent: XmlElement, name: str, text: str) -> XmlElement:
    child = etree.SubElement(parent, name)
    child.text = _NOT_XML.sub("\ufffd", text)
    if text != text.strip():
        child.set(XML_SPACE, "preserve")
    return child
