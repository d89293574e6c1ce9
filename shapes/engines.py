"""Validate N-Triples against SHACL shapes, with the fast `shacl` package or with pySHACL."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, lru_cache
from importlib import resources, util

import pyoxigraph as ox

from ..ontology.findings import ArtlodError, Severity
from ..ontology.rdf.terms import PREFIXES, RDF
from .results import Rule, ShaclResult

ENGINES = ("shacl", "pyshacl")
SH = "http://www.w3.org/ns/shacl#"
ELEMENTS = "https://w3id.org/artlod/element#"

_OPEN_ENDED = (f"{SH}closed", f"{SH}sparql", f"{SH}target")  # these look at triples that no shape names
_IS_A = RDF.type
_REMEMBERED = 2048  # lines: most come again in record after record

ShaclEngine = Callable[[str], list[ShaclResult]]


def shape_names() -> list[str]:
    """The names of the shapes files."""
    files = resources.files(__package__).iterdir()
    return sorted(file.name.removesuffix(".ttl") for file in files if file.name.endswith(".ttl"))


def turtle(*names: str) -> str:
    """The named shapes files as one text."""
    return "\n".join((resources.files(__package__) / f"{name}.ttl").read_text("utf-8") for name in names)


def choose_engine(name: str | None) -> str:
    """The engine of this name, or by default the fast one where it is installed."""
    fast = util.find_spec("shacl") is not None
    if name not in (None, *ENGINES):
        raise ArtlodError(f"There is no SHACL engine {name!r}. Choose {' or '.join(ENGINES)}.")
    if name == "shacl" and not fast:
        raise ArtlodError("The shacl package is not installed on this platform. Use --engine pyshacl.")
    if name:
        return name
    return "shacl" if fast else "pyshacl"


class Shapes:
    """Some shapes files, compiled."""

    def __init__(self, names: tuple[str, ...], engine: str | None = None) -> None:
        text = turtle(*names)
        self.rules = dict(_rules(text))
        quads = list(ox.parse(text, ox.RdfFormat.TURTLE))
        self._named = frozenset(str(quad.object) for quad in quads)
        # The elements whose values, as typed, these shapes ask to see.
        self.elements = frozenset(term for term in self._named if term.startswith(f"<{ELEMENTS}"))
        self._see_all = RDF.type in self._named or any(quad.predicate.value in _OPEN_ENDED for quad in quads)
        self._is_relevant = lru_cache(_REMEMBERED)(self._names_something)
        build = _shacl_engine if choose_engine(engine) == "shacl" else _pyshacl_engine
        self._run = build(text, self.rules)

    def relevant(self, lines: list[str]) -> list[str]:
        """The triples that can bear on a result: those of a property or a class that some shape names."""
        if self._see_all:
            return lines
        return list(filter(self._is_relevant, lines))

    def _names_something(self, line: str) -> bool:
        _, predicate, value = line.split(" ", 2)
        if predicate == _IS_A:
            return value[:-3] in self._named  # without the " .\n" that ends the line
        return predicate in self._named

    def validate(self, triples: str) -> list[ShaclResult]:
        results = set(self._run(triples))
        return sorted(
            results, key=lambda found: (found.focus, found.shape, found.component, found.value or "")
        )


@cache
def shapes_for(profile: str, engine: str | None = None) -> Shapes:
    """The shapes that every record meets, and those of its own standard."""
    names = dict.fromkeys(("core", "rights", profile.partition("-")[0], profile))
    return Shapes(tuple(name for name in names if name in shape_names()), engine)


def _rules(text: str) -> Iterator[tuple[str, Rule]]:
    """The rule of each named shape that has an sh:message."""
    store = ox.Store()
    store.load(text, ox.RdfFormat.TURTLE)
    prefixes = {"sh": SH, **PREFIXES}

    def objects(shape: str, path: str) -> list[ox.NamedNode | ox.BlankNode | ox.Literal]:
        rows = store.query(f"SELECT ?o {{ {shape} {path} ?o }} ORDER BY ?o", prefixes=prefixes)
        assert isinstance(rows, ox.QuerySolutions)
        return [row[0] for row in rows]

    def texts(shape: str, path: str) -> tuple[str, ...]:
        return tuple(term.value for term in objects(shape, path) if isinstance(term, ox.Literal))

    for quad in store.quads_for_pattern(None, ox.NamedNode(f"{SH}message"), None):
        if isinstance(quad.subject, ox.NamedNode):
            shape = str(quad.subject)
            properties = (str(term) for term in objects(shape, "sh:path") if isinstance(term, ox.NamedNode))
            path = next(properties, None)
            name = next(iter(texts(shape, "sh:name")), "")
            scheme = next(iter(texts(shape, "art:suggestFrom")), "")
            choices = texts(shape, "sh:in/rdf:rest*/rdf:first")
            yield shape, Rule(name, texts(shape, "art:element"), path, scheme, choices)


def _result(
    rules: Mapping[str, Rule],
    focus: str,
    shape: str,
    component: str,
    severity: str,
    message: str,
    value: str | None,
) -> ShaclResult:
    path = rules[shape].path if shape in rules else None
    return ShaclResult(focus, shape, component, Severity(severity.lower()), message, value, path)


def _shacl_engine(text: str, rules: Mapping[str, Rule]) -> ShaclEngine:
    import shacl

    compiled = shacl.Shapes.from_turtle(text)

    def run(triples: str) -> list[ShaclResult]:
        return [
            _result(
                rules, r.focus_node, r.source_shape or "", r.component, r.severity, r.message or "", r.value
            )
            for r in compiled.validate_text(triples, "ntriples").results
        ]

    return run


def _pyshacl_engine(text: str, rules: Mapping[str, Rule]) -> ShaclEngine:
    import logging

    import pyshacl
    import rdflib

    from ..ontology.rdf.terms import literal

    # rdflib logs a traceback for every BCE date, although it keeps the literal.
    logging.getLogger("rdflib.term").setLevel(logging.ERROR)
    shapes = rdflib.Graph().parse(data=text, format="turtle")
    sh = rdflib.Namespace(SH)

    def written(term: rdflib.term.Node | None) -> str:
        if not isinstance(term, rdflib.Literal):
            return f"<{term}>"
        text = literal(str(term), term.language or "")
        if term.datatype and term.datatype != rdflib.XSD.string:
            return f"{text}^^<{term.datatype}>"
        return text

    def result(report: rdflib.Graph, node: rdflib.term.Node) -> ShaclResult:
        value = report.value(node, sh.value)
        return _result(
            rules,
            written(report.value(node, sh.focusNode)),
            written(report.value(node, sh.sourceShape)),
            str(report.value(node, sh.sourceConstraintComponent)).removeprefix(SH),
            str(report.value(node, sh.resultSeverity)).removeprefix(SH),
            str(report.value(node, sh.resultMessage)),
            None if value is None else written(value),
        )

    def run(triples: str) -> list[ShaclResult]:
        _, report, _ = pyshacl.validate(rdflib.Graph().parse(data=triples, format="nt"), shacl_graph=shapes)
        return [result(report, node) for node in report.objects(None, sh.result)]

    return run
