"""A scheme as Zthes 1.0 XML, from which `zthes.from_zthes` gives the same scheme."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from lxml import etree

from ..hierarchy import Hierarchy
from ..model import Concept, Scheme, TaggedText
from .facts import LABELS, ConceptFact, describe
from .zthes import DC, HIDDEN, XML_LANG, XML_SPACE, XmlElement

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


class _Term(NamedTuple):
    id: str
    name: TaggedText
    type: str = "PT"


def to_zthes(scheme: Scheme) -> Iterator[bytes]:
    described, hierarchy = describe(scheme), Hierarchy(scheme)
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n<Zthes>\n'
    yield _written(_thes(next(described)))
    for concept, facts in zip(scheme.concepts + scheme.collections, described, strict=True):
        yield from map(_written, _terms(concept, facts, hierarchy))
    yield b"</Zthes>\n"


def _written(element: XmlElement) -> bytes:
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


def _main(concept: Concept) -> _Term:
    return _Term(concept.id, concept.label_in("en") if concept.preferred else TaggedText(""))


def _terms(concept: Concept, facts: list[ConceptFact], hierarchy: Hierarchy) -> Iterator[XmlElement]:
    """The concept's main term, its terms in other languages, and its non-descriptors."""
    main = _main(concept)
    others = [("LE", "PT", text, False) for text in concept.preferred if text != main.name]
    others += [("UF", "ND", text, False) for text in concept.alternative]
    others += [("UF", "ND", text, True) for text in concept.hidden]
    terms = [_Term(f"{concept.id}~{n}", text, kind) for n, (_, kind, text, _) in enumerate(others, 1)]
    linked = {"BT": concept.broader, "NT": hierarchy.narrower.get(concept.id, ()), "RT": concept.related}
    said = {
        ConceptFact(kind, key)
        for kind, keys in (("broader", concept.broader), ("related", concept.related))
        for key in keys
    }

    element = _term(etree.Element("term"), main)
    if concept.deprecated:
        _add(element, "termStatus", "deactivated")
    rest = (fact for fact in facts if fact.kind not in (*LABELS, "id", "deprecated") and fact not in said)
    _add_notes(element, "termNote", rest)
    for kind, keys in linked.items():
        for key in keys:
            _relate(element, kind, _main(hierarchy.concepts[key]))
    for (kind, *_), term in zip(others, terms, strict=True):
        _relate(element, kind, term)
    yield element

    for (kind, _, _, hidden), term in zip(others, terms, strict=True):
        element = _term(etree.Element("term"), term)
        _add_notes(element, "termNote", [HIDDEN] if hidden else [])
        _relate(element, "USE" if kind == "UF" else "LE", main)
        yield element


def _term(element: XmlElement, term: _Term) -> XmlElement:
    _add(element, "termId", term.id)
    _add(element, "termName", term.name.text)
    _add(element, "termType", term.type)
    if term.name.lang:
        _add(element, "termLanguage", term.name.lang)
    return element


def _relate(element: XmlElement, kind: str, other: _Term) -> None:
    relation = etree.SubElement(element, "relation")
    _add(relation, "relationType", kind)
    _term(relation, other)


def _add_notes(element: XmlElement, name: str, facts: Iterable[ConceptFact]) -> None:
    for kind, value, lang in facts:
        _add(element, name, value).set("label", f"{kind}@{lang}" if lang else kind)


def _add(parent: XmlElement, name: str, text: str) -> XmlElement:
    child = etree.SubElement(parent, name)
    child.text = _NOT_XML.sub("\ufffd", text)
    if text != text.strip():
        child.set(XML_SPACE, "preserve")
    return child
