"""Writes the table of elements on each standard's page: `python docs/standards/generate.py`.

An element's rules are read from the shapes. Its pattern is found by mapping a row with and without it.
What stands above the marker on a page is written by hand.
"""

import csv
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import pyoxigraph as ox

from artlod.loader.crm.mapping import map_record
from artlod.loader.crm.shared_documents import agent_document
from artlod.loader.interpret.records import interpret
from artlod.loader.readers import ReadOptions, read
from artlod.ontology.document import Ref
from artlod.ontology.fields import Field
from artlod.ontology.mentions import Mention, Target
from artlod.ontology.rdf.terms import PREFIXES, segment
from artlod.ontology.record import Agent, Kind, Place, Record, Term
from artlod.ontology.settings import Settings
from artlod.ontology.standards import Element, Standard, standards
from artlod.shapes.engines import SH, shape_names, turtle
from artlod.vocabularies.thesaurus import built_in

MARKER = "<!-- From here on, generate.py writes this page. -->"
UNMAPPED = "Kept in the record only"
BASE = "http://catalogue.example/"
ADDRESS = "https://example.org/a.jpg"

# A value for each element to be mapped with: by its name, else its attribute, else its field.
SAMPLES: dict[str, str] = {
    **dict.fromkeys(
        ("link", "href", "Digital Source Type", Field.WEB_PAGE, Field.FILE, Field.SAME_AS), ADDRESS
    ),
    **dict.fromkeys(("earliest", "born", "active_from", Field.DATE, Field.EARLIEST), "1900"),
    **dict.fromkeys(("latest", "died", "active_to", Field.LATEST, Field.EVENT), "1950"),
    **dict.fromkeys((Field.CREATOR, Field.PUBLISHER, Field.NAME), "Käthe Kollwitz"),
    **dict.fromkeys(("preferred", "Copyright Marked"), "true"),
    **dict.fromkeys(("Agent Type", "Location Name Type"), "corporate"),
    "Date Type": "restoration",
    "Location Type": "creation",
    "Record Type": "collection",
    "Relation Type": "partOf",
    "Relationship Type": "part of",
    "Subject Type": "geographicPlace",
    "Measurements Type": "width",
    "Withdrawal date": "2100-01-01",
    "target": "R-2",
    "vocab": "VIAF",
    "refid": "1",
    "attribution": "attributed to",
    "bio": "1867-1945",
    "lang": "de",
    "nationality": "German",
    "role": "etcher",
    "unit": "cm",
    Field.RELATION: "R-3",
    Field.DIMENSION: "14",
    Field.MEASUREMENTS: "14 x 23 cm",
    Field.MEDIUM: "etching on paper",
}

_AUTHORITY = ("vocab", "refid")  # which make a link only together

Steps = tuple[str, ...]


def documented() -> list[Standard]:
    return [table for name, table in standards().items() if name != "generic" and "-" not in name]


def page(standard: Standard) -> str:
    """The page as it should be."""
    file = path_of(standard)
    written = file.read_text("utf-8") if file.exists() else f"# {standard.title}\n\n"
    return f"{written.partition(MARKER)[0].rstrip()}\n\n{MARKER}\n\n{_table(standard)}"


def path_of(standard: Standard) -> Path:
    return Path(__file__).with_name(f"{standard.profile}.md")


def _table(standard: Standard) -> str:
    flagged = not all(element.indexed and element.displayed for element in standard.elements)
    rows = [["Element", "Also headed", *(["Searched", "Shown"] if flagged else []), "Rule", "CRM pattern"]]
    rows.append(["---"] * len(rows[0]))
    for element in standard.elements:
        flags = [
            "yes" if flag and not element.private else "no" for flag in (element.indexed, element.displayed)
        ]
        number = f"`{element.number}`" if ":" in element.number else element.number
        rows.append(
            [
                f"**{element.name}** {number}".strip(),
                ", ".join(_other_headings(element)),
                *(flags if flagged else []),
                "<br>".join(_rules(standard, element)),
                "<br>".join(pattern(standard, element)),
            ]
        )
    lines = ("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |\n" for row in rows)
    return (
        "## Elements\n\n"
        "A pattern is a path from the record, with `crm:` left out. Brackets hold the `P2_has_type` of a name\n"
        "or statement. A record that breaks a rule is held back, unless the rule is marked as a warning.\n\n"
        + "".join(lines)
    )


def _other_headings(element: Element) -> list[str]:
    """Without those that only respell its name or number, or are paths in JSON."""
    plain = {_letters(element.name), _letters(element.number.rpartition(":")[2])}
    kept = {_letters(alias): alias for alias in element.aliases if " > " not in alias}
    return [
        alias for key, alias in kept.items() if key not in plain and key.removeprefix("work") not in plain
    ]


def _letters(text: str) -> str:
    return re.sub(r"\W", "", text).lower()


def _rules(standard: Standard, element: Element) -> Iterator[str]:
    if element.qualifies:
        yield f"Paired with {' or '.join(owner.name for owner in standard.qualified_by(element))}."
    elif element.listed:
        yield "A cell may list several."
    own = [name for name in shape_names() if name.partition("-")[0] == standard.profile]
    for name in ("core", *own, *(["rights"] if standard.profile == "mile" else [])):
        for rule in _shapes(name).get(standard.key(element), ()):
            yield f"*{name}:* {rule}" if "-" in name else rule


@cache
def _shapes(name: str) -> dict[str, list[str]]:
    """What a shapes file says of each element."""
    store = ox.Store()
    store.load(turtle(name), ox.RdfFormat.TURTLE)
    prefixes = {"sh": SH, **PREFIXES}
    query = """SELECT ?shape ?element ?message ?severity
        { ?shape art:element ?element ; sh:message ?message OPTIONAL { ?shape sh:severity ?severity } }
        ORDER BY ?shape"""
    rules = defaultdict(list)
    for shape, element, message, severity in store.query(query, prefixes=prefixes):
        listed = store.query(f"SELECT ?o {{ {shape} sh:in/rdf:rest*/rdf:first ?o }}", prefixes=prefixes)
        choices = sorted(row[0].value for row in listed if isinstance(row[0], ox.Literal))
        text = message.value.replace("<", "&lt;")
        if not all(choice in text for choice in choices):
            text += f" One of: {', '.join(choices)}."
        kind = severity.value.removeprefix(SH) if severity else "Violation"
        rules[element.value].append(text if kind == "Violation" else f"*{kind}:* {text}")
    return {element: list(dict.fromkeys(said)) for element, said in rules.items()}


def pattern(standard: Standard, element: Element) -> list[str]:
    """The paths that a value of the element adds to the graph."""
    if element.private:
        return ["Private: not in the graph"]
    ids = [each for each in standard.elements if each.is_id and (not each.on_image or element.on_image)]
    row = {standard.key(each): "R-1" for each in {each.on_image: each for each in reversed(ids)}.values()}
    row |= {standard.key(owner): _sample(owner) for owner in standard.qualified_by(element)[:1]}
    if element.attribute in _AUTHORITY:
        twins = (each for each in standard.elements if each.qualifies == element.qualifies)
        row |= {standard.key(each): _sample(each) for each in twins if each.attribute in _AUTHORITY}
        row.pop(standard.key(element))
    key, agents = standard.key(element), bool(element.qualifies) or standard.kind is Kind.AGENT
    before = _leaves(standard, tuple(row.items()), agents)
    after = _leaves(standard, tuple((row | {key: _sample(element)}).items()), agents)
    paths = {path for path, _ in after - before if path[-1] != "P177_assigned_property_of_type"}
    return [f"`{' / '.join(path)}`" for path in sorted(paths)] or [UNMAPPED]


def _sample(element: Element) -> str:
    listed = (scheme.concepts[0].label for scheme in built_in() if scheme.name == element.scheme)
    known = SAMPLES.get(element.name) or SAMPLES.get(element.attribute)
    of_field = None if element.qualifies else SAMPLES.get(element.field or "")
    return known or next(listed, None) or of_field or ("other" if element.qualifies else "Vienna")


@cache
def _leaves(
    standard: Standard, row: tuple[tuple[str, str], ...], agents: bool
) -> frozenset[tuple[Steps, str]]:
    """Every path from a row's record to a literal or to a shared thing, with what it ends at."""
    record = interpret(_record(standard, dict(row)), Settings())[0].without_private()
    mentioned: dict[Ref, Mention] = {}

    def ref(mention: Mention) -> Ref:
        mentioned[found := _ref(mention)] = mention
        return found

    documents = [each for each in map_record(record, BASE, ref).documents() if "/other-" not in each.path]
    root = f"<{BASE}{documents[0].path}>"
    graph = defaultdict(list)
    for shared, mention in list(mentioned.items()):
        if isinstance(mention, Agent) and agents:
            documents.append(agent_document(BASE, ref, shared, mention))
        elif isinstance(mention, Term | Place) and mention.links:
            match = "skos:exactMatch" if isinstance(mention, Term) else "la:equivalent"
            graph[shared.term].append((match, mention.links[0]))
    for quad in ox.parse("".join(document.triples for document in documents), ox.RdfFormat.N_TRIPLES):
        graph[str(quad.subject)].append((_short(str(quad.predicate)), str(quad.object)))
    return frozenset(_walk(graph, root, (), {root}))


def _record(standard: Standard, row: dict[str, str]) -> Record:
    with TemporaryDirectory() as folder:
        file = Path(folder, "row.csv")
        with file.open("w", newline="", encoding="utf-8") as stream:
            # A second column lets the header be told from a title.
            csv.writer(stream).writerows([[*row, "-"], [*row.values(), ""]])
        return next(item for item in read(file, ReadOptions(standard.profile)) if isinstance(item, Record))


def _ref(mention: Mention) -> Ref:
    if isinstance(mention, Target):
        path = f"object/other-{segment(mention.id)}"
    elif isinstance(mention, Term):
        path = f"vocab/{mention.scheme}/{segment(mention.label)}"
    elif isinstance(mention, Agent):
        path = f"{'group' if mention.group else 'person'}/{segment(mention.name)}"
    else:
        path = f"shared/{segment(repr(mention))}"
    return Ref(f"<{BASE}{path}>", path, getattr(mention, "name", ""))


def _walk(
    graph: dict[str, list[tuple[str, str]]], node: str, path: Steps, seen: set[str]
) -> Iterator[tuple[Steps, str]]:
    edges = graph.get(node, [])
    if any(predicate == "P190_has_symbolic_content" for predicate, _ in edges):
        types = sorted(_short(end) for predicate, end in edges if predicate == "P2_has_type")
        path = (*path[:-1], f"{path[-1]}[{', '.join(types)}]")
        edges = [edge for edge in edges if edge[0] != "P2_has_type"]
    for predicate, end in edges:
        if predicate == "rdf:type":
            if "#" not in node and "/visual/" not in node:
                yield (*path, predicate), end
        elif predicate != "rdfs:label" and end not in seen:
            # A shortcut's far end is described under the long path.
            if end in graph and end.startswith(f"<{BASE}") and not predicate.startswith(("dcterms:", "art:")):
                yield from _walk(graph, end, (*path, predicate), seen | {end})
            else:
                yield (*path, predicate), end


def _short(term: str) -> str:
    uri = term[1:-1]
    if uri.startswith(f"{BASE}vocab/"):
        label = uri.rpartition("/")[2].replace("%20", " ").replace("%27", "'")
        return "the type" if label == "other" else f'"{label}"'
    prefix = next((prefix for prefix, start in PREFIXES.items() if uri.startswith(start)), None)
    return f"{prefix}:{uri.removeprefix(PREFIXES[prefix])}".removeprefix("crm:") if prefix else term


if __name__ == "__main__":
    for each in documented():
        path_of(each).write_text(page(each), "utf-8")
