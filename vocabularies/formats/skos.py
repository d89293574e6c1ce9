"""Schemes from SKOS triples."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import Any
from urllib.parse import unquote

from pyoxigraph import BlankNode, Literal, NamedNode, Quad

from ..hierarchy import reach
from ..model import Note, Scheme, Statement, TaggedText, hashed_id, label_id, local_name, namespace, slug
from . import terms
from .draft import ConceptDraft, finish, link
from .terms import DCTERMS, OWL, RDF, RDFS, SKOS, XL, XSD

Description = list[tuple[str, Any]]


class SkosReader:
    """Reads the schemes in a set of triples. URIs under `base`vocab/ are the catalogue's own."""

    def __init__(self, quads: Iterable[Quad], base: str) -> None:
        self._base = base
        self._own = re.compile(re.escape(base) + r"vocab/([^/#?]+)(?:/#?([^/#?]*))?")
        self._about: defaultdict[Any, Description] = defaultdict(list)
        for quad in quads:
            self._about[quad.subject].append((quad.predicate.value, quad.object))
        self._inherit()
        self._roles = {node: role for node, said in self._about.items() if (role := _role(said))}
        self._roles |= dict.fromkeys(self._untyped(), "concept")
        self._used: set[Any] = set()
        self.tops: dict[str, frozenset[str]] = {}  # by scheme, the ids that are called top concepts
        self.skipped: Counter[str] = Counter()  # by predicate, the statements that no scheme holds
        self.overruled: list[
            tuple[str, TaggedText]
        ] = []  # SKOS-XL preferred labels that a plain one contradicts
        self.malformed: list[tuple[str, str]] = []  # subject and predicate, where text was expected or not

    def schemes(self, name: str) -> list[Scheme]:
        """The largest scheme takes `name`, unless its URI gives it one."""
        groups = sorted(self._groups().items(), key=lambda group: (-len(group[1]), str(group[0])))
        schemes: dict[str, Scheme] = {}
        for node, members in groups:
            own = self._own_name(node, members)
            chosen = own or (f"{name}-{slug(local_name(node.value))}" if schemes and node else name)
            chosen = hashed_id(chosen, str(node)) if chosen in schemes else chosen
            schemes[chosen] = self._scheme(chosen, node, members)
        for node, said in self._about.items():
            if node not in self._used:
                self.skipped.update(predicate for predicate, _ in said)
        return list(schemes.values())

    def _inherit(self) -> None:
        """Say in SKOS what the triples say with their own sub-properties and sub-classes of it."""
        parents = dict(terms.KINDS_OF_LINK)
        for node, said in self._about.items():
            for predicate, value in said:
                inherits = predicate in terms.KIND_OF and getattr(value, "value", "") in terms.INHERITED
                if inherits and not node.value.startswith(SKOS):
                    parents[node.value] = value.value
        classes = {NamedNode(name): NamedNode(kind) for name, kind in parents.items() if kind in terms.ROLES}
        for said in self._about.values():
            said += [(parents[predicate], value) for predicate, value in said if predicate in parents]
            if classes:
                said += [
                    (terms.TYPE, classes[value])
                    for key, value in said
                    if key == terms.TYPE and value in classes
                ]

    def _untyped(self) -> list[Any]:
        """Concepts whose type is left out, as in an excerpt or a translation."""
        untyped = [
            node
            for node, said in self._about.items()
            if node not in self._roles and isinstance(node, NamedNode) and terms.TYPE not in dict(said)
        ]
        statements = [pair for said in self._about.values() for pair in said] if untyped else []
        schemes = {value for predicate, value in statements if predicate in terms.MEMBERSHIP}
        linked = {value for predicate, value in statements if predicate in terms.CONCEPT_SIGNS}
        spaces = {namespace(node.value) for node, role in self._roles.items() if role == "concept"}

        def is_concept(node: Any) -> bool:
            named = any(key in terms.LABELS or key in terms.MEMBERSHIP for key, _ in self._about[node])
            return node in linked or (named and (not spaces or namespace(node.value) in spaces))

        return [node for node in untyped if node not in schemes and is_concept(node)]

    def _groups(self) -> dict[Any, list[Any]]:
        """Each concept and collection under one scheme: the largest that claims it."""
        claims: defaultdict[Any, list[Any]] = defaultdict(list)
        for node, role in self._roles.items():
            for predicate, value in self._about[node]:
                if predicate in terms.LISTING:
                    claims[value].append(node)
                elif role != "scheme" and predicate in terms.MEMBERSHIP and not isinstance(value, Literal):
                    claims[node].append(value)
        sizes = Counter(scheme for schemes in claims.values() for scheme in set(schemes))
        declared = [node for node, role in self._roles.items() if role == "scheme"]
        ranked = sorted({*sizes, *declared}, key=lambda node: (-sizes[node], str(node)))
        rank = {node: position for position, node in enumerate(ranked)}
        groups: defaultdict[Any, list[Any]] = defaultdict(list)
        for node, role in self._roles.items():
            if role != "scheme":
                groups[min(claims.get(node) or ranked[:1], key=rank.__getitem__, default=None)].append(node)
        filled = [key for key, nodes in groups.items() if any(self._roles[n] == "concept" for n in nodes)]
        for key in set(groups) - set(filled) if filled else ():
            groups[min(filled, key=lambda node: rank.get(node, 0))] += groups.pop(key)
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
        self._keep_unimplied(node, entries)
        self._used.update(members, [node])
        self.tops[name] = frozenset(entry.id for entry in entries.values() if entry.flags.get("top"))
        outside = isinstance(node, NamedNode) and not self._own.fullmatch(node.value)
        return finish(name, entries.values(), uri=node.value if outside else "", **self._details(said))

    def _keep_unimplied(self, scheme: Any, entries: dict[Any, ConceptDraft]) -> None:
        """Keep membership of further schemes, and transitive links that the hierarchy does not give."""
        parents = {entry.id: entry.values.get("broader", ()) for entry in entries.values()}
        for node, entry in entries.items():
            above = None
            for predicate, value in self._about[node]:
                if predicate == SKOS + "broaderTransitive":
                    above = above or set(reach(entry.id, parents.__getitem__))
                    implied = value in entries and entries[value].id in above
                else:
                    implied = predicate != SKOS + "inScheme" or value == scheme
                if not implied and isinstance(value, NamedNode):
                    entry.values["other"].append(Statement(f"<{predicate}>", str(value)))

    def _entries(self, name: str, members: list[Any]) -> dict[Any, ConceptDraft]:
        entries = {node: self._entry(name, node) for node in members}
        uses = Counter(entry.id for entry in entries.values())
        for node, entry in entries.items():
            if uses[entry.id] > 1 and (entry.uri or isinstance(node, BlankNode)):
                entry.id = hashed_id(entry.id, node.value)
        return entries

    def _entry(self, name: str, node: Any) -> ConceptDraft:
        collection = self._roles[node] == "collection"
        if isinstance(node, BlankNode):
            labels = (
                self._text(value) for key, value in self._about[node] if terms.LABELS.get(key) == "preferred"
            )
            return ConceptDraft(
                label_id(min(filter(None, labels), default=TaggedText("unnamed")).text), "", collection
            )
        own = self._own.fullmatch(node.value)
        if own and own[2] and unquote(own[1]) == name:
            return ConceptDraft(unquote(own[2]), "", collection)
        return ConceptDraft(local_name(node.value), node.value, collection)

    def _fill(self, entry: ConceptDraft, node: Any, entries: dict[Any, ConceptDraft]) -> None:
        values, said = entry.values, self._about[node]
        for member in self._listed(said):
            entry.flags["ordered"] = True
            link(entry, "member", self._relative(member), entries.get(member))
        for predicate, value in said:
            if predicate in terms.LABELS and (text := self._text(value)):
                overruled = predicate == XL + "prefLabel" and _is_overruled(text, said)
                values["alternative" if overruled else terms.LABELS[predicate]].append(text)
                if overruled:
                    self.overruled.append((node.value, text))
            elif predicate in terms.LINKS and (isinstance(value, NamedNode) or value in entries):
                link(entry, terms.LINKS[predicate], self._relative(value), entries.get(value))
            elif predicate in terms.NOTE_KINDS and (text := self._text(value)):
                values["notes"].append(Note(terms.NOTE_KINDS[predicate], text.text, text.lang))
            elif predicate in terms.LABELS or predicate in terms.LINKS:
                self.malformed.append((node.value, predicate))
            elif not self._flag(entry, predicate, value):
                values["other"].extend(self._kept(predicate, value, self._roles[node]))
        if values.get("other"):
            shown = {f"<{RDFS}label> {Literal(text.text)}" for text in values["preferred"]}
            values["other"] = [s for s in values["other"] if f"{s.predicate} {s.value}" not in shown]

    def _flag(self, entry: ConceptDraft, predicate: str, value: Any) -> bool:
        """Take a notation, coordinate or mark. False if the statement has to be kept as it stands."""
        if predicate == SKOS + "topConceptOf":
            entry.flags["top"] = True
        elif not isinstance(value, Literal):
            return False
        elif predicate == OWL + "deprecated":
            entry.flags["deprecated"] = value.value.lower() in ("true", "1")
        elif predicate in terms.COORDINATES and re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?", value.value):
            entry.flags[terms.COORDINATES[predicate]] = value.value
        elif predicate == SKOS + "notation":
            entry.values["notations"].append(value.value)
            return value.datatype.value == XSD + "string"
        else:
            return False
        return True

    def _details(self, said: Description) -> dict[str, Any]:
        titles: dict[str, TaggedText] = {}
        for wanted in terms.TITLES:
            for text in sorted(filter(None, (self._text(value) for key, value in said if key == wanted))):
                titles.setdefault(text.lang, text)
        named = {title.text for title in titles.values()}
        if (
            len(titles) > 1
            and "" in titles
            and any(t.text == titles[""].text for t in titles.values() if t.lang)
        ):
            del titles[""]
        descriptions: set[TaggedText] = set()
        other: set[Statement] = set()
        for predicate, value in said:
            if predicate == DCTERMS + "description" and (about := self._text(value)):
                descriptions.add(about)
            elif (
                predicate not in (SKOS + "prefLabel", RDFS + "label")
                or getattr(value, "value", "") not in named
            ):
                other.update(self._kept(predicate, value, "scheme"))
        parts = {"titles": titles.values(), "descriptions": descriptions, "other": other}
        return {key: tuple(sorted(part)) for key, part in parts.items()}

    def _kept(self, predicate: str, value: Any, role: str) -> Iterator[Statement]:
        if predicate in terms.DERIVED:
            return
        if not isinstance(value, NamedNode | Literal):
            self.skipped[predicate] += 1
        elif predicate != terms.TYPE or not (
            value.value in terms.OWN_TYPES or value.value in terms.KEPT_AS[role]
        ):
            yield Statement(f"<{predicate}>", str(value))

    def _text(self, value: Any) -> TaggedText | None:
        """A literal, or the text of a SKOS-XL label or of a note that is a resource."""
        if not isinstance(value, Literal):
            self._used.add(value)
            inner = (
                v for key, v in self._about.get(value, ()) if key in terms.TEXT_OF and isinstance(v, Literal)
            )
            value = next(inner, None)
        return None if value is None else TaggedText(value.value, value.language or "")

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
    roles = {
        terms.ROLES.get(getattr(value, "value", "")) for predicate, value in said if predicate == terms.TYPE
    }
    for role in ("concept", "collection", "scheme"):
        if role in roles:
            return role
    predicates = {predicate for predicate, _ in said}
    if predicates & terms.CONCEPT_SIGNS or predicates >= {SKOS + "inScheme", SKOS + "prefLabel"}:
        return "concept"
    return "scheme" if SKOS + "hasTopConcept" in predicates else ""


def _is_overruled(text: TaggedText, said: Description) -> bool:
    plain = [value for key, value in said if key == SKOS + "prefLabel" and isinstance(value, Literal)]
    rivals = [label.value for label in plain if (label.language or "") == text.lang]
    return bool(rivals) and text.text not in rivals
