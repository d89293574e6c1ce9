"""Read schemes from SKOS triples, with SKOS-XL labels, MADS/RDF and ISO 25964 relations."""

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

Description = list[tuple[str, Any]]  # the predicate and object of each statement about one resource


class SkosReader:
    """Reads the schemes in a set of triples. URIs under `base`vocab/ are the catalogue's own."""

    def __init__(self, quads: Iterable[Quad], base: str) -> None:
        self._base = base
        self._own_uri = re.compile(re.escape(base) + r"vocab/([^/#?]+)(?:/#?([^/#?]*))?")
        self._about: defaultdict[Any, Description] = defaultdict(list)
        for quad in quads:
            self._about[quad.subject].append((quad.predicate.value, quad.object))
        self._inherit()
        self._roles: dict[Any, str] = {}  # concept, collection or scheme
        for node, statements in self._about.items():
            role = _role(statements)
            if role:
                self._roles[node] = role
        self._roles |= dict.fromkeys(self._untyped(), "concept")
        self._used: set[Any] = set()
        self.tops: dict[str, frozenset[str]] = {}  # by scheme, the ids that are called top concepts
        self.skipped: Counter[str] = Counter()  # by predicate, the statements that no scheme holds
        # SKOS-XL preferred labels that a plain one contradicts, each with its subject.
        self.overruled: list[tuple[str, TaggedText]] = []
        self.malformed: list[tuple[str, str]] = []  # subject and predicate, where text was expected or not

    def schemes(self, name: str) -> list[Scheme]:
        """The schemes, largest first. That one takes `name`, unless its URI gives it one."""
        members_of = self._members_by_scheme()
        schemes: dict[str, Scheme] = {}
        for node in sorted(members_of, key=lambda node: (-len(members_of[node]), str(node))):
            chosen = self._own_name(node, members_of[node])
            if not chosen and schemes and node:
                chosen = f"{name}-{slug(local_name(node.value))}"
            chosen = chosen or name
            if chosen in schemes:
                chosen = hashed_id(chosen, str(node))
            schemes[chosen] = self._scheme(chosen, node, members_of[node])
        for node, statements in self._about.items():
            if node not in self._used:
                self.skipped.update(predicate for predicate, _ in statements)
        return list(schemes.values())

    def _inherit(self) -> None:
        """Say in SKOS what the triples say with their own sub-properties and sub-classes of it."""
        parents = dict(terms.KINDS_OF_LINK)
        for node, statements in self._about.items():
            for predicate, value in statements:
                inherits = predicate in terms.KIND_OF and getattr(value, "value", "") in terms.INHERITED
                if inherits and not node.value.startswith(SKOS):
                    parents[node.value] = value.value
        classes = {NamedNode(name): NamedNode(kind) for name, kind in parents.items() if kind in terms.ROLES}
        for statements in self._about.values():
            statements += [
                (parents[predicate], value) for predicate, value in statements if predicate in parents
            ]
            if classes:
                statements += [
                    (terms.TYPE, classes[value])
                    for key, value in statements
                    if key == terms.TYPE and value in classes
                ]

    def _untyped(self) -> list[Any]:
        """Concepts whose type is left out, as in an excerpt or a translation."""
        untyped = [
            node
            for node, statements in self._about.items()
            if node not in self._roles and isinstance(node, NamedNode) and terms.TYPE not in dict(statements)
        ]
        if not untyped:
            return []
        pairs = [pair for statements in self._about.values() for pair in statements]
        schemes = {value for predicate, value in pairs if predicate in terms.MEMBERSHIP}
        linked = {value for predicate, value in pairs if predicate in terms.CONCEPT_SIGNS}
        namespaces = {namespace(node.value) for node, role in self._roles.items() if role == "concept"}

        def is_concept(node: Any) -> bool:
            named = any(key in terms.LABELS or key in terms.MEMBERSHIP for key, _ in self._about[node])
            return node in linked or (named and (not namespaces or namespace(node.value) in namespaces))

        return [node for node in untyped if node not in schemes and is_concept(node)]

    def _members_by_scheme(self) -> dict[Any, list[Any]]:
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
        members: defaultdict[Any, list[Any]] = defaultdict(list)
        for node, role in self._roles.items():
            if role != "scheme":
                claimants = claims.get(node) or ranked[:1]
                members[min(claimants, key=rank.__getitem__, default=None)].append(node)
        # Collections in a scheme that has no concepts go to the largest that has.
        filled = [key for key, nodes in members.items() if any(self._roles[n] == "concept" for n in nodes)]
        if filled:
            largest = min(filled, key=lambda node: rank.get(node, 0))
            for key in set(members) - set(filled):
                members[largest] += members.pop(key)
        return members

    def _own_name(self, node: Any, members: list[Any]) -> str:
        """The scheme's name, if its URI or that of its concepts is one of the catalogue's own."""
        own = self._own_uri.fullmatch((node or members[0]).value)
        if not own:
            return ""
        return unquote(own[1])

    def _scheme(self, name: str, node: Any, members: list[Any]) -> Scheme:
        drafts = self._drafts(name, members)
        statements = self._about.get(node, [])
        for predicate, value in statements:
            if predicate == SKOS + "hasTopConcept" and value in drafts:
                drafts[value].flags["top"] = True
        for member, draft in drafts.items():
            self._fill(draft, member, drafts)
        self._keep_unimplied(node, drafts)
        self._used.update(members, [node])
        self.tops[name] = frozenset(draft.id for draft in drafts.values() if draft.flags.get("top"))
        details = self._scheme_details(statements)
        if isinstance(node, NamedNode) and not self._own_uri.fullmatch(node.value):
            details["uri"] = node.value
        return finish(name, drafts.values(), **details)

    def _keep_unimplied(self, scheme: Any, drafts: dict[Any, ConceptDraft]) -> None:
        """Keep membership of further schemes, and transitive links that the hierarchy does not give."""
        parents = {draft.id: draft.values.get("broader", ()) for draft in drafts.values()}
        for node, draft in drafts.items():
            above = None
            for predicate, value in self._about[node]:
                if predicate == SKOS + "broaderTransitive":
                    above = above or set(reach(draft.id, parents.__getitem__))
                    implied = value in drafts and drafts[value].id in above
                else:
                    implied = predicate != SKOS + "inScheme" or value == scheme
                if not implied and isinstance(value, NamedNode):
                    draft.values["other"].append(Statement(f"<{predicate}>", str(value)))

    def _drafts(self, name: str, members: list[Any]) -> dict[Any, ConceptDraft]:
        drafts = {node: self._draft(name, node) for node in members}
        uses = Counter(draft.id for draft in drafts.values())
        for node, draft in drafts.items():
            if uses[draft.id] > 1 and (draft.uri or isinstance(node, BlankNode)):
                draft.id = hashed_id(draft.id, node.value)
        return drafts

    def _draft(self, name: str, node: Any) -> ConceptDraft:
        collection = self._roles[node] == "collection"
        if isinstance(node, BlankNode):
            values = [value for key, value in self._about[node] if terms.LABELS.get(key) == "preferred"]
            label = min(self._texts(values), default=TaggedText("unnamed"))
            return ConceptDraft(label_id(label.text), "", collection)
        own = self._own_uri.fullmatch(node.value)
        if own and own[2] and unquote(own[1]) == name:
            return ConceptDraft(unquote(own[2]), "", collection)
        return ConceptDraft(local_name(node.value), node.value, collection)

    def _fill(self, draft: ConceptDraft, node: Any, drafts: dict[Any, ConceptDraft]) -> None:
        values, statements = draft.values, self._about[node]
        for member in self._member_list(statements):
            draft.flags["ordered"] = True
            link(draft, "member", self._relative(member), drafts.get(member))
        for predicate, value in statements:
            text = None
            if predicate in terms.LABELS or predicate in terms.NOTE_KINDS:
                text = self._text(value)
            if text and predicate in terms.NOTE_KINDS:
                values["notes"].append(Note(terms.NOTE_KINDS[predicate], text.text, text.lang))
            elif text and predicate == XL + "prefLabel" and _is_overruled(text, statements):
                values["alternative"].append(text)
                self.overruled.append((node.value, text))
            elif text:
                values[terms.LABELS[predicate]].append(text)
            elif predicate in terms.LINKS and (isinstance(value, NamedNode) or value in drafts):
                link(draft, terms.LINKS[predicate], self._relative(value), drafts.get(value))
            elif predicate in terms.LABELS or predicate in terms.LINKS:
                self.malformed.append((node.value, predicate))
            elif not self._flag(draft, predicate, value):
                values["other"].extend(self._kept(predicate, value, self._roles[node]))
        if values.get("other"):  # an rdfs:label that only repeats a preferred label is not kept
            shown = {f"<{RDFS}label> {Literal(text.text)}" for text in values["preferred"]}
            values["other"] = [s for s in values["other"] if f"{s.predicate} {s.value}" not in shown]

    def _flag(self, draft: ConceptDraft, predicate: str, value: Any) -> bool:
        """Take a notation, coordinate or mark. False if the statement has to be kept as it stands."""
        if predicate == SKOS + "topConceptOf":
            draft.flags["top"] = True
        elif not isinstance(value, Literal):
            return False
        elif predicate == OWL + "deprecated":
            draft.flags["deprecated"] = value.value.lower() in ("true", "1")
        elif predicate in terms.COORDINATES and re.fullmatch(r"[+-]?[0-9]+(\.[0-9]+)?", value.value):
            draft.flags[terms.COORDINATES[predicate]] = value.value
        elif predicate == SKOS + "notation":
            draft.values["notations"].append(value.value)
            return value.datatype.value == XSD + "string"
        else:
            return False
        return True

    def _scheme_details(self, statements: Description) -> dict[str, Any]:
        """The titles, descriptions and other statements of a scheme."""
        titles = self._titles(statements)
        title_texts = {title.text for title in titles}
        descriptions: set[TaggedText] = set()
        other: set[Statement] = set()
        for predicate, value in statements:
            if predicate == DCTERMS + "description":
                description = self._text(value)
                if description:
                    descriptions.add(description)
                    continue
            is_label = predicate in (SKOS + "prefLabel", RDFS + "label")
            if not (is_label and getattr(value, "value", "") in title_texts):
                other.update(self._kept(predicate, value, "scheme"))
        parts = {"titles": titles, "descriptions": descriptions, "other": other}
        return {key: tuple(sorted(part)) for key, part in parts.items()}

    def _titles(self, statements: Description) -> list[TaggedText]:
        """One title for each language. One without a language is left out if it repeats another."""
        titles: dict[str, TaggedText] = {}
        for wanted in terms.TITLES:
            for text in sorted(self._texts(value for key, value in statements if key == wanted)):
                titles.setdefault(text.lang, text)
        tagged = {title.text for title in titles.values() if title.lang}
        return [title for title in titles.values() if title.lang or title.text not in tagged]

    def _kept(self, predicate: str, value: Any, role: str) -> Iterator[Statement]:
        """The statement as it is kept, unless the writer would give it anyway or cannot write it."""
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
        if isinstance(value, Literal):
            return TaggedText(value.value, value.language or "")
        self._used.add(value)
        for predicate, inner in self._about.get(value, ()):
            if predicate in terms.TEXT_OF and isinstance(inner, Literal):
                return self._text(inner)
        return None

    def _texts(self, values: Iterable[Any]) -> list[TaggedText]:
        return [text for text in map(self._text, values) if text]

    def _member_list(self, statements: Description) -> Iterator[Any]:
        """The members of a skos:OrderedCollection, from its skos:memberList."""
        cell = next((value for predicate, value in statements if predicate == SKOS + "memberList"), None)
        seen = set()
        while cell in self._about and cell not in seen:
            seen.add(cell)
            parts = dict(self._about[cell])
            item = parts.get(RDF + "first")
            if isinstance(item, NamedNode | BlankNode):
                yield item
            cell = parts.get(RDF + "rest")
        self._used |= seen

    def _relative(self, node: Any) -> str:
        uri: str = node.value
        if self._own_uri.fullmatch(uri):
            return uri.removeprefix(self._base)
        return uri


def _role(statements: Description) -> str:
    """What a resource is, by its type or else by the SKOS properties that only a concept has."""
    roles = {
        terms.ROLES.get(getattr(value, "value", ""))
        for predicate, value in statements
        if predicate == terms.TYPE
    }
    for role in ("concept", "collection", "scheme"):
        if role in roles:
            return role
    predicates = {predicate for predicate, _ in statements}
    if predicates & terms.CONCEPT_SIGNS or predicates >= {SKOS + "inScheme", SKOS + "prefLabel"}:
        return "concept"
    if SKOS + "hasTopConcept" in predicates:
        return "scheme"
    return ""


def _is_overruled(text: TaggedText, statements: Description) -> bool:
    """Whether a SKOS-XL preferred label differs from the plain one in its language."""
    plain = [value for key, value in statements if key == SKOS + "prefLabel" and isinstance(value, Literal)]
    rivals = [label.value for label in plain if (label.language or "") == text.lang]
    return bool(rivals) and text.text not in rivals
