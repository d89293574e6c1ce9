"""Parse SPARQL's prologue, RDF terms, property paths and triple patterns. The lowest layer of the parser."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

import pyoxigraph

from ...ontology.rdf.terms import PREFIXES, RDF
from ...ontology.settings import Settings
from .tokens import Cursor, Token
from .tree import PropertyPath, Triple

# Oxigraph recurses once for each link of a chain of patterns or operators, just as it does for brackets.
PARTS_PER_LEVEL = 10
_SCHEME = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")


def quoted(text: str) -> str:
    """Any text as a string of SPARQL."""
    return (
        '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n").replace("\r", "\\r") + '"'
    )


def unquoted(literal: str) -> str:
    """The text of a literal that `quoted` wrote."""
    return str(json.loads(literal[: literal.rindex('"') + 1], strict=False))


def shortened(term: str) -> str:
    """An IRI in angle brackets as a prefixed name, if one of our prefixes fits. Other terms are left."""
    for prefix, namespace in PREFIXES.items():
        if term.startswith(namespace, 1) and re.fullmatch(r"\w[\w-]*>", term[len(namespace) + 1 :]):
            return f"{prefix}:{term[len(namespace) + 1 : -1]}"
    return term


class TermParser(Cursor):
    """Reads terms in the one spelling that `tree` describes, and keeps a query within its limits."""

    def __init__(self, text: str, settings: Settings) -> None:
        super().__init__(text)
        self.settings = settings
        self.base = settings.base_uri
        self._prefixes = dict(PREFIXES)
        self._depth = 0
        self._parts = 0
        self._numbers = count(1)
        self._blanks: dict[str, tuple[str, object]] = {}
        self.block = object()  # stands for the basic graph pattern being read

    @contextmanager
    def nested(self, opening: str, closing: str) -> Iterator[None]:
        """Expect a pair of brackets around the block, and count them as a level of nesting."""
        limit = self.settings.query_max_depth
        if self._depth >= limit:
            raise self.error(f"the query is nested more than {limit} deep (the limit query_max_depth)")
        self.expect(opening)
        self._depth += 1
        yield
        self._depth -= 1
        self.expect(closing)

    def count_part(self) -> None:
        """Count one more pattern or operator against the limit."""
        self._parts += 1
        limit = self.settings.query_max_depth * PARTS_PER_LEVEL
        if self._parts > limit:
            raise self.error(
                f"the query has more than {limit} patterns and operators ({PARTS_PER_LEVEL} times the "
                "nesting limit query_max_depth); put long lists in VALUES"
            )

    def prologue(self) -> None:
        """Read the BASE and PREFIX declarations."""
        while self.token.key in ("BASE", "PREFIX"):
            keyword = self.advance().key
            prefix, colon, local = self.token.text.partition(":")
            if keyword == "PREFIX":
                if self.token.kind != "name" or not colon or local:
                    raise self.unexpected("a prefix and its colon")
                self.advance()
            if self.token.kind != "iri":
                raise self.unexpected("an IRI in angle brackets")
            if keyword == "BASE":
                self.base = self.iri()[1:-1]
            else:
                self._prefixes[prefix] = self.iri()[1:-1]

    def iri(self) -> str:
        token = self.token
        if token.kind == "iri":
            text = self.unescaped(token, token.text[1:-1])
        elif token.kind == "name":
            prefix, _, local = token.text.partition(":")
            if prefix not in self._prefixes:
                known = " ".join(f"{name}:" for name in PREFIXES)
                raise self.error(f"the prefix {prefix}: is not declared; add a PREFIX line, or use {known}")
            text = self._prefixes[prefix] + local.replace("\\", "")
        else:
            raise self.unexpected("an IRI")
        self.advance()
        return self._absolute(text, token)

    def _absolute(self, text: str, token: Token) -> str:
        """Validate an IRI. A relative one is resolved against the base by Oxigraph's Turtle parser."""
        try:
            if _SCHEME.match(text):
                return str(pyoxigraph.NamedNode(text))
            if ">" in text or "\\" in text:
                raise ValueError("it holds > or \\")
            statement = f"<{text}> a <a:> ."
            quad = next(pyoxigraph.parse(statement, pyoxigraph.RdfFormat.TURTLE, base_iri=self.base))
            return str(quad.subject)
        except (ValueError, SyntaxError) as error:
            raise self.error(f"{token.text[:80]} is not a valid IRI: {error}", token) from None

    def variable(self) -> str:
        if self.token.kind != "variable":
            raise self.unexpected("a variable")
        return f"?{self.advance().text[1:]}"

    def variable_or_iri(self) -> str:
        if self.token.kind == "variable":
            return self.variable()
        return self.iri()

    def string(self) -> str:
        if self.token.kind != "string":
            raise self.unexpected("a string")
        token = self.advance()
        quotes = 3 if token.text.startswith(("'''", '"""')) else 1
        return quoted(self.unescaped(token, token.text[quotes:-quotes]))

    def constant(self, wanted: str) -> str:
        """An IRI or a literal. `wanted` names it in the error if there is neither."""
        kind = self.token.kind
        if kind in ("iri", "name"):
            return self.iri()
        if kind == "number":
            return self.advance().text
        if self.token.key in ("TRUE", "FALSE"):
            return self.advance().key.lower()
        if kind != "string":
            raise self.unexpected(wanted)
        text = self.string()
        if self.token.kind == "language":
            return text + self._language()
        if self.take("^^"):
            return f"{text}^^{self.iri()}"
        return text

    def _language(self) -> str:
        try:
            pyoxigraph.Literal("", language=self.token.text[1:])
        except ValueError:
            raise self.error(f"{self.token.text[:40]} is not a language tag") from None
        return self.advance().text

    def triples(self, paths: bool) -> list[Triple]:
        """A subject with all that is said of it, brackets and lists spelt out."""
        triples: list[Triple] = []
        subject = self._node(triples, paths, "a triple pattern or '}'")
        if not triples or self._at_verb():
            self._properties(subject, triples, paths)
        return triples

    def _at_verb(self) -> bool:
        return self.token.kind in ("variable", "iri", "name") or self.token.text in ("a", "^", "!", "(")

    def _verb(self, paths: bool) -> str | PropertyPath:
        if self.token.kind == "variable":
            return self.variable()
        if paths:
            return self._path()
        return self._property()

    def _properties(self, subject: str, triples: list[Triple], paths: bool) -> None:
        while True:
            verb = self._verb(paths)
            while True:
                self.count_part()
                place = len(triples)  # before the triples that the object's own brackets add
                triples.insert(place, Triple(subject, verb, self._node(triples, paths, "an object")))
                if not self.take(","):
                    break
            if not self.take(";"):
                return
            while self.take(";"):
                pass
            if not self._at_verb():
                return

    def _node(self, triples: list[Triple], paths: bool, wanted: str) -> str:
        if self.token.kind == "variable":
            return self.variable()
        if self.token.kind == "blank":
            node, block = self._blanks.setdefault(self.token.text, (self._new_blank_node(), self.block))
            if block is not self.block:
                raise self.error(f"{self.token.text} is used in two separate patterns; use a variable")
            self.advance()
            return node
        if self.token.key == "[":
            node = self._new_blank_node()
            with self.nested("[", "]"):
                if self.token.key != "]":
                    self._properties(node, triples, paths)
            return node
        if self.token.key == "(":
            return self._list(triples, paths)
        return self.constant(wanted)

    def _list(self, triples: list[Triple], paths: bool) -> str:
        members = []
        with self.nested("(", ")"):
            while self.token.key != ")":
                self.count_part()
                self.count_part()
                members.append(self._node(triples, paths, "a member of the list or ')'"))
        cells = [*(self._new_blank_node() for _ in members), RDF.nil]
        for cell, member, rest in zip(cells, members, cells[1:], strict=False):
            triples += Triple(cell, RDF.first, member), Triple(cell, RDF.rest, rest)
        return cells[0]

    def _new_blank_node(self) -> str:
        return f"_:b{next(self._numbers)}"

    def forget_blank_nodes(self) -> None:
        self._blanks.clear()

    def _property(self) -> str:
        if self.token.text == "a":
            self.advance()
            return RDF.type
        if self.token.kind not in ("iri", "name"):
            raise self.unexpected("a property")
        return self.iri()

    def _joined(self, operator: str, read: Callable[[], str | PropertyPath]) -> str | PropertyPath:
        parts = [read()]
        while self.take(operator):
            self.count_part()
            parts.append(read())
        if len(parts) == 1:
            return parts[0]
        return PropertyPath(operator, tuple(parts))

    def _path(self) -> str | PropertyPath:
        return self._joined("|", lambda: self._joined("/", self._step))

    def _step(self) -> str | PropertyPath:
        inverse = self.take("^")
        step: str | PropertyPath
        if self.take("!"):
            step = self._negated()
        elif self.token.key == "(":
            with self.nested("(", ")"):
                step = self._path()
        else:
            step = self._property()
        repeat = self.take("*", "+", "?")
        if repeat:
            step = PropertyPath(repeat, (step,))
        if inverse:
            step = PropertyPath("^", (step,))
        return step

    def _negated(self) -> PropertyPath:
        def member() -> str | PropertyPath:
            if self.take("^"):
                return PropertyPath("^", (self._property(),))
            return self._property()

        if self.token.key != "(":
            return PropertyPath("!", (member(),))
        with self.nested("(", ")"):
            members = self._joined("|", member)
        if isinstance(members, PropertyPath) and members.operator == "|":
            return PropertyPath("!", members.parts)
        return PropertyPath("!", (members,))
