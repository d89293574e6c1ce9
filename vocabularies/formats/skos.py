"""Schemes from SKOS triples."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import unquote

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from ...ontology.rdf import PREFIXES
from ..model import MATCHES, NOTES, RELATIONS, Note, Scheme, Statement, Text, hashed_id, label_id, slug
from .draft import Entry, finish, link

SKOS, RDF, RDFS, DCTERMS, OWL, XSD = (PREFIXES[p] for p in ("skos", "rdf", "rdfs", "dcterms", "owl", "xsd"))
XL = "http://www.w3.org/2008/05/skos-xl#"
GEO = "http://www.w3.org/2003/01/geo/wgs84_pos#"
_MADS = "http://www.loc.gov/mads/rdf/v1#"
_DC = "http://purl.org/dc/elements/1.1/"
_THES = "http://purl.org/iso25964/skos-thes#"

_TYPE = RDF + "type"
_ROLES = {
    SKOS + "Concept": "concept",
    _MADS + "Authority": "concept",
    SKOS + "Collection": "collection",
    SKOS + "OrderedCollection": "collection",
    _THES + "ConceptGroup": "collection",
    _THES + "ThesaurusArray": "collection",
    SKOS + "ConceptScheme": "scheme",
    _MADS + "MADSScheme": "scheme",
}
_LABELS = {
    space + name: target
    for space in (SKOS, XL)
    for name, target in (("prefLabel", "preferred"), ("altLabel", "alternative"), ("hiddenLabel", "hidden"))
} | {_MADS + "authoritativeLabel": "preferred"}
_NOTES = {SKOS + name: name for name in NOTES} | {_MADS + "definitionNote": "definition"}
_LINKS = {SKOS + name: name for name in (*MATCHES, *RELATIONS, "member")} | {
    DCTERMS + "isReplacedBy": "isReplacedBy"
}
_COORDINATES = {GEO + "lat": "latitude", GEO + "long": "longitude"}
_MEMBERSHIP = (SKOS + "inScheme", SKOS + "topConceptOf", _MADS + "isMemberOfMADSScheme")
_LISTING = (SKOS + "hasTopConcept", _MADS + "hasMADSSchemeMember")
_TITLES = (SKOS + "prefLabel", DCTERMS + "title", _DC + "title", RDFS + "label")
_CONCEPT_SIGNS = frozenset(SKOS + name for name in (*RELATIONS, "topConceptOf"))
_TEXT_OF = (XL + "literalForm", RDF + "value")
# What we work out ourselves, and so need not keep.
_DERIVED = frozenset(
    (*_MEMBERSHIP, *_LISTING, SKOS + "narrowerTransitive", SKOS + "broaderTransitive", SKOS + "memberList")
) | {PREFIXES["la"] + "equivalent", PREFIXES["crm"] + "P89_falls_within"}
_OWN_TYPES = frozenset(
    PREFIXES["crm"] + name
    for name in ("E55_Type", "E57_Material", "E56_Language", "E58_Measurement_Unit", "E53_Place")
) | {PREFIXES["crm"] + "E32_Authority_Document"}
_KEPT_AS = {
    "concept": {SKOS + "Concept"},
    "collection": {SKOS + "Collection", SKOS + "OrderedCollection"},
    "scheme": {SKOS + "ConceptScheme"},
}

Description = list[tuple[str, Any]]


class SkosReader:
    """Reads the schemes in a set of triples. URIs under `base`vocab/ are the catalogue's own."""

    def __init__(self, quads: Iterable[Quad], base: str) -> None:
        self._base = base
        self._own = re.compile(re.escape(base) + r"vocab/([^/#?]+)(?:/([^/#?]+))?")
        self._about: defaultdict[Any, Description] = defaultdict(list)
        for quad in quads:
            self._about[quad.subject].append((quad.predicate.value, quad.object))
        self._roles = {node: role for node, said in self._about.items() if (role := _role(said))}
        self._used: set[Any] = set()
        self.skipped: Counter[str] = Counter()  # by predicate, the statements that no scheme holds
        self.malformed: list[tuple[str, str]] = []  # subject and predicate, where text was expected or not

    def schemes(self, name: str) -> list[Scheme]:
        """The largest scheme takes `name`, unless its URI gives it one."""
        groups = sorted(self._groups().items(), key=lambda group: (-len(group[1]), str(group[0])))
        schemes: dict[str, Scheme] = {}
        for node, members in groups:
            own = self._own_name(node, members)
            chosen = own or (f"{name}-{slug(_local_name(node.value))}" if schemes and node else name)
            chosen = hashed_id(chosen, str(node)) if chosen in schemes else chosen
            schemes[chosen] = self._scheme(chosen, node, members)
        for node, said in self._about.items():
            if node not in self._used:
                self.skipped.update(predicate for predicate, _ in said)
        return list(schemes.values())

    def _groups(self) -> dict[Any, list[Any]]:
        """Each concept and collection under one scheme: the largest that claims it."""
        claims: defaultdict[Any, list[Any]] = defaultdict(list)
        for node, role in self._roles.items():
            for predicate, value in self._about[node]:
                if predicate in _LISTING:
                    claims[value].append(node)
                elif role != "scheme" and predicate in _MEMBERSHIP and not isinstance(value, Literal):
                    claims[node].append(value)
        sizes = Counter(scheme for schemes in claims.values() for scheme in set(schemes))
        declared = [node for node, role in self._roles.items() if role == "scheme"]
        ranked = sorted({*sizes, *declared}, key=lambda node: (-sizes[node], str(node)))
        rank = {node: position for position, node in enumerate(ranked)}
        groups: defaultdict[Any, list[Any]] = defaultdict(list)
        for node, role in self._roles.items():
            if role != "scheme":
                groups[min(claims.get(node) or ranked[:1], key=rank.__getitem__, default=None)].append(node)
        return groups

    def _own_name(self, node: Any, members: list[Any]) -> str:
        own = self._own.fullmatch((node or members[0]).value)
        return unquote(own[1]) if own else ""

    def _scheme(self, name: str, node: Any, members: list[Any]) -> Scheme:
        entries = self._entries(name, members)
        said = self._about.get(node, [])
        for predicate, value in said:
            if predicate == SKOS + "hasTopConcept" and value in entries:
                entries[value].flags["top"] = True
        for member, entry in entries.items():
            self._fill(entry, member, entries)
        self._used.update(members, [node])
        outside = isinstance(node, NamedNode) and not self._own.fullmatch(node.value)
        return finish(name, entries.values(), uri=node.value if outside else "", **self._details(said))

    def _entries(self, name: str, members: list[Any]) -> dict[Any, Entry]:
        entries = {node: self._entry(name, node) for node in members}
        uses = Counter(entry.id for entry in entries.values())
        for node, entry in entries.items():
            if uses[entry.id] > 1 and (entry.uri or isinstance(node, BlankNode)):
                entry.id = hashed_id(entry.id, node.value)
        return entries

    def _entry(self, name: str, node: Any) -> Entry:
        collection = self._roles[node] == "collection"
        if isinstance(node, BlankNode):
            labels = (
                self._text(value) for key, value in self._about[node] if _LABELS.get(key) == "preferred"
            )
            return Entry(label_id(min(filter(None, labels), default=Text("unnamed")).text), "", collection)
        own = self._own.fullmatch(node.value)
        if own and own[2] and unquote(own[1]) == name:
            return Entry(unquote(own[2]), "", collection)
        return Entry(_local_name(node.value), node.value, collection)

    def _fill(self, entry: Entry, node: Any, entries: dict[Any, Entry]) -> None:
        values, said = entry.values, self._about[node]
        for member in self._listed(said):
            entry.flags["ordered"] = True
            link(entry, "member", self._relative(member), entries.get(member))
        for predicate, value in said:
            if predicate in _LABELS and (text := self._text(value)):
                values[_LABELS[predicate]].append(text)
            elif predicate in _LINKS and (isinstance(value, NamedNode) or value in entries):
                link(entry, _LINKS[predicate], self._relative(value), entries.get(value))
            elif predicate in _NOTES and (text := self._text(value)):
                values["notes"].append(Note(_NOTES[predicate], text.text, text.lang))
            elif predicate in _LABELS or predicate in _LINKS:
                self.malformed.append((node.value, predicate))
            elif not self._flag(entry, predicate, value):
                values["other"].extend(self._kept(predicate, value, self._roles[node]))
        if values.get("other"):
            shown = {f"<{RDFS}label> {Literal(text.text)}" for text in values["preferred"]}
            values["other"] = [s for s in values["other"] if f"{s.predicate} {s.value}" not in shown]

    def _flag(self, entry: Entry, predicate: str, value: Any) -> bool:
        """Take a notation, coordinate or mark. False if the statement has to be kept as it stands."""
        if predicate == SKOS + "topConceptOf":
            entry.flags["top"] = True
        elif not isinstance(value, Literal):
            return False
        elif predicate == OWL + "deprecated":
            entry.flags["deprecated"] = value.value.lower() in ("true", "1")
        elif predicate in _COORDINATES and re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?", value.value):
            entry.flags[_COORDINATES[predicate]] = value.value
        elif predicate == SKOS + "notation":
            entry.values["notations"].append(value.value)
            return value.datatype.value == XSD + "string"
        else:
            return False
        return True

    def _details(self, said: Description) -> dict[str, Any]:
        titles: dict[str, Text] = {}
        for wanted in _TITLES:
            for text in sorted(filter(None, (self._text(value) for key, value in said if key == wanted))):
                titles.setdefault(text.lang, text)
        named = {title.text for title in titles.values()}
        if (
            len(titles) > 1
            and "" in titles
            and any(t.text == titles[""].text for t in titles.values() if t.lang)
        ):
            del titles[""]
        descriptions, other = set(), set()
        for predicate, value in said:
            if predicate == DCTERMS + "description" and (about := self._text(value)):
                descriptions.add(about)
            elif predicate not in _TITLES or getattr(value, "value", "") not in named:
                other.update(self._kept(predicate, value, "scheme"))
        parts = {"titles": titles.values(), "descriptions": descriptions, "other": other}
        return {key: tuple(sorted(part)) for key, part in parts.items()}

    def _kept(self, predicate: str, value: Any, role: str) -> Iterator[Statement]:
        if predicate in _DERIVED:
            return
        if not isinstance(value, NamedNode | Literal):
            self.skipped[predicate] += 1
        elif predicate != _TYPE or not (value.value in _OWN_TYPES or value.value in _KEPT_AS[role]):
            yield Statement(f"<{predicate}>", str(value))

    def _text(self, value: Any) -> Text | None:
        """A literal, or the text of a SKOS-XL label or of a note that is a resource."""
        if not isinstance(value, Literal):
            self._used.add(value)
            inner = (v for key, v in self._about.get(value, ()) if key in _TEXT_OF and isinstance(v, Literal))
            value = next(inner, None)
        return None if value is None else Text(value.value, value.language or "")

    def _listed(self, said: Description) -> Iterator[Any]:
        """The items of an ordered collection."""
        cell = next((value for predicate, value in said if predicate == SKOS + "memberList"), None)
        seen = set()
        while cell in self._about and cell not in seen:
            seen.add(cell)
            parts = dict(self._about[cell])
            if isinstance(item := parts.get(RDF + "first"), NamedNode | BlankNode):
                yield item
            cell = parts.get(RDF + "rest")
        self._used |= seen

    def _relative(self, node: Any) -> str:
        uri: str = node.value
        return uri[len(self._base) :] if self._own.fullmatch(uri) else uri


def _role(said: Description) -> str:
    """What a resource is, by its type or else by the SKOS properties that only a concept has."""
    roles = {_ROLES.get(getattr(value, "value", "")) for predicate, value in said if predicate == _TYPE}
    for role in ("concept", "collection", "scheme"):
        if role in roles:
            return role
    predicates = {predicate for predicate, _ in said}
    if predicates & _CONCEPT_SIGNS or predicates >= {SKOS + "inScheme", SKOS + "prefLabel"}:
        return "concept"
    return "scheme" if SKOS + "hasTopConcept" in predicates else ""


def _local_name(uri: str) -> str:
    return unquote(re.split(r"[/#:=]", uri.rstrip("/#"))[-1]) or hashed_id("", uri)
