"""Render the HTML pages of a SKOS concept scheme and of a concept."""

import re
from collections import defaultdict
from typing import NamedTuple
from urllib.parse import quote, unquote

import pyoxigraph as ox
from flask import abort, render_template, request

from ...store.lookup.layout import GROUPS, TOPS, Summary
from ...store.lookup.reader import ConceptNode, language_for
from ...store.snapshot import Entity
from ...vocabularies.formats.output import MEDIA_TYPES
from ...vocabularies.model import NOTES, Note, Statement, TaggedText, choose, family, local_name
from ..context import snapshot
from ..http.addresses import query_string, root, web
from ..pages.entry.uses import uses_of
from . import tree
from .access import asked_language, lookup, reader_language, scheme_named
from .labels import ConceptLabel, concept_label, in_order, language_mark, language_name, title_of

FORMAT_NAMES = {
    "ttl": "Turtle",
    "nt": "N-Triples",
    "rdfxml": "RDF/XML",
    "jsonld": "JSON-LD",
    "zthes": "Zthes",
    "csv": "CSV",
    "xlsx": "Excel",
}
_HEADINGS = {
    "exactMatch": "Exact matches",
    "closeMatch": "Close matches",
    "broadMatch": "Broader matches",
    "narrowMatch": "Narrower matches",
    "relatedMatch": "Related matches",
    "broader": "Broader, elsewhere",
    "narrower": "Narrower, elsewhere",
    "related": "Related, elsewhere",
    "member": "Members, elsewhere",
    "isReplacedBy": "Replaced by",
}
_INVERSE = {
    "broadMatch": "narrowMatch",
    "narrowMatch": "broadMatch",
    "broader": "narrower",
    "narrower": "broader",
}
_INVERSE_HEADINGS = {"member": "In collections", "isReplacedBy": "Replaces"}


class LinkTarget(NamedTuple):
    """A concept that can be browsed here, or else an address."""

    label: ConceptLabel | None
    detail: str  # the concept's scheme, if it is another; or the address
    address: str = ""


class LanguageLink(NamedTuple):
    tag: str
    name: str
    address: str
    current: bool


def page(entity: Entity) -> str:
    if entity.kind == "scheme":
        return _scheme_page(scheme_named(unquote(entity.path.removeprefix("vocab/"))))
    return _concept_page(lookup().at(entity.path) or abort(404), entity)


def render(template: str, summary: Summary, **values: object) -> str:
    """A page within a scheme, with its title, type-ahead and language switch."""
    lang = reader_language(summary)
    return render_template(
        f"vocab/{template}.html",
        summary=summary,
        scheme_title=title_of(summary),
        lang=lang,
        asked_language=asked_language(),
        languages=_language_links(summary, lang),
        browse=lambda view, **query: tree.browse(summary, view, **query),
        language_name=language_name,
        mark=lambda text: language_mark(text, summary),
        **values,
    )


def _language_links(summary: Summary, lang: str) -> list[LanguageLink]:
    """The current page in each of the scheme's languages."""
    here = root() + quote(request.path.lstrip("/"))
    kept = {
        name: value
        for name, value in request.args.items()
        if name not in ("lang", "letter", "page", "offset")
    }
    current = language_for(summary, lang)
    return [
        LanguageLink(tag, language_name(tag), here + query_string(**kept, lang=tag), tag == current)
        for tag in sorted(summary.languages, key=language_name)
    ]


def _scheme_page(summary: Summary) -> str:
    scheme = summary.scheme
    return render(
        "scheme",
        summary,
        description=choose(scheme.descriptions, reader_language(summary)),
        uri=scheme.uri or snapshot().base + scheme.path,
        tops=tree.level(summary, TOPS),
        groups=tree.level(summary, GROUPS, limit=20),
        statements=_statements(scheme.other),
        releases=lookup().releases(scheme.name)[::-1],
        formats={name: FORMAT_NAMES[name] for name in MEDIA_TYPES},
    )


def _concept_page(node: ConceptNode, entity: Entity) -> str:
    summary, concept = node.summary, node.concept
    lang, above = reader_language(summary), tree.ancestors(node)
    paths = tree.paths_to_top(node, above)
    label = concept_label(node)
    own = family(label.lang)
    others = defaultdict(list)
    for text in concept.preferred + concept.alternative:
        if family(text.lang) != own or (text in concept.preferred and text.lang != label.lang):
            others[text.lang].append(text)
    members = []
    if concept.ordered:
        members = lookup().nodes(summary, concept.members[:1000])
    return render(
        "concept",
        summary,
        node=node,
        concept=concept,
        label=label,
        uri=node.uri(snapshot().base),
        paths=[[concept_label(step) for step in path] for path in paths[: tree.MAX_PATHS]],
        more_paths=len(paths) > tree.MAX_PATHS,
        hierarchy=tree.opened_at(node, above),
        below=tree.level(summary, node),
        members=[concept_label(member) for member in members],
        related=in_order(lookup().nodes(summary, concept.related)),
        successors=in_order(lookup().nodes(summary, concept.replaced_by)),
        synonyms=[text for text in concept.alternative if family(text.lang) == own],
        translations=sorted(others.items(), key=lambda pair: language_name(pair[0])),
        notes=_notes(concept.notes, lang),
        links=_links(node),
        statements=_statements(concept.other),
        published=entity.created[:10],
        uses=uses_of(snapshot(), node.path),
    )


def _notes(notes: tuple[Note, ...], lang: str) -> dict[str, list[Note]]:
    """By heading. Of each kind, those in the best language that it has, and those without one."""
    by_heading = {}
    for kind in NOTES:
        texts = [note for note in notes if note.kind == kind]
        best = choose((TaggedText("", note.lang) for note in texts), lang)
        if best:
            by_heading[_in_words(kind)] = [note for note in texts if note.lang in (best.lang, "")]
    return by_heading


def _links(node: ConceptNode) -> dict[str, list[LinkTarget]]:
    """By heading: the concept's own links, and those that others make to it."""
    found: defaultdict[str, dict[str, LinkTarget]] = defaultdict(dict)

    def listed(other: ConceptNode) -> LinkTarget:
        if other.summary is node.summary:
            return LinkTarget(concept_label(other), "")
        return LinkTarget(concept_label(other), title_of(other.summary).text)

    for link in node.concept.links:
        other = lookup().at(link.target)
        if other:
            found[_HEADINGS[link.kind]][other.path] = listed(other)
        else:
            found[_HEADINGS[link.kind]][link.target] = LinkTarget(None, link.target, web(link.target))
    for kind, other in lookup().pointing_to(node):
        heading = _INVERSE_HEADINGS.get(kind) or _HEADINGS[_INVERSE.get(kind, kind)]
        found[heading][other.path] = listed(other)
    order = [*_INVERSE_HEADINGS.values(), *_HEADINGS.values()]
    return {heading: list(found[heading].values()) for heading in order if heading in found}


def _statements(statements: tuple[Statement, ...]) -> dict[str, list[str]]:
    """Whatever else the source says, by the name of its property."""
    triples = "".join(f"<urn:x:x> {statement.predicate} {statement.value} .\n" for statement in statements)
    values = defaultdict(list)
    for quad in ox.parse(triples, ox.RdfFormat.N_TRIPLES):
        name = local_name(quad.predicate.value)
        if name not in ("type", "notation", "title"):
            values[_in_words(name)].append(getattr(quad.object, "value", ""))
    return values


def _in_words(name: str) -> str:
    return re.sub("(?<=[a-z])(?=[A-Z])", " ", name).capitalize()
