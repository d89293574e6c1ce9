"""Routes for browsing vocabularies: /vocab, /browse/suggest, /browse/search and /browse/<name>/….

The URIs of schemes and concepts themselves are answered in `resources.routes`.
"""

from typing import NamedTuple

from flask import Blueprint, Response, abort, jsonify, render_template, request

from ...ontology.rdf.formats import format_named
from ...store.lookup.layout import GROUPS, PREFERRED, TOPS, Summary
from ...store.lookup.reader import language_for
from ...vocabularies.changes import changes
from ...vocabularies.formats.output import MEDIA_TYPES
from ...vocabularies.model import Scheme, choose
from ...vocabularies.thesaurus import built_in
from ..http.addresses import href
from ..http.parameters import number_parameter, text_parameter
from . import tree
from .access import (
    asked_language,
    close_lookup,
    lookup,
    reader_language,
    scheme_named,
)
from .downloads import scheme_file
from .labels import concept_label, context_of, found_by, language_name, suggestions, title_of
from .pages import render

blueprint = Blueprint("vocab", __name__)
blueprint.teardown_app_request(close_lookup)

_PAGE = 300  # labels of an A–Z, or changes


class _Offsets(NamedTuple):
    """Where the pages before and after this one start, if there are any."""

    previous: int | None
    next: int | None


@blueprint.get("/vocab")
def index() -> str:
    built_in_names = {scheme.name for scheme in built_in()}
    summaries = sorted(
        lookup().schemes.values(), key=lambda summary: (-summary.concepts, summary.scheme.name)
    )
    cards = [
        {
            "title": title_of(summary),
            "address": href(summary.scheme.path, lang=asked_language()),
            "about": choose(summary.scheme.descriptions, reader_language(summary)),
            "concepts": summary.concepts,
            "languages": sorted(language_name(lang) for lang in summary.languages if lang),
            "built_in": summary.scheme.name in built_in_names,
        }
        for summary in summaries
    ]
    return render_template("vocab/index.html", cards=cards, asked_language=asked_language())


def _matching_concepts(limit: int) -> list[dict[str, object]]:
    name = request.args.get("scheme")
    summaries = list(lookup().schemes.values())
    if name:
        summaries = [scheme_named(name)]
    found: list[dict[str, object]] = []
    for hit in suggestions(summaries, text_parameter("q"), limit):
        context = [context_of(hit.node)]
        if not name:
            context.append(title_of(hit.node.summary).text)
        found.append(
            {
                "label": concept_label(hit.node),
                "via": found_by(hit),
                "context": " · ".join(filter(None, context)),
            }
        )
    return found


@blueprint.get("/browse/suggest")
def suggest() -> Response:
    return jsonify(_matching_concepts(10))


@blueprint.get("/browse/search")
def search() -> str:
    found, text = _matching_concepts(100), text_parameter("q")
    name = request.args.get("scheme")
    if name:
        return render("search", scheme_named(name), found=found, text=text)
    return render_template("vocab/search.html", found=found, text=text, asked_language=asked_language())


@blueprint.get("/browse/<name>/hierarchy")
def hierarchy(name: str) -> str:
    """One level. The page's script takes the list out of it."""
    summary, key = scheme_named(name), request.args.get("under")
    if key is None:
        top = GROUPS if request.args.get("groups") else TOPS
        return render(
            "level", summary, level=tree.level(summary, top, number_parameter("offset", 0)), parent=None
        )
    parent = lookup().node(summary, key) or abort(404, "There is no such concept.")
    level = tree.level(summary, parent, number_parameter("offset", 0))
    return render("level", summary, level=level, parent=concept_label(parent))


@blueprint.get("/browse/<name>/a-z")
def alphabet(name: str) -> str:
    summary, offset = scheme_named(name), number_parameter("offset", 0)
    lang = reader_language(summary)
    letters = summary.letters[language_for(summary, lang)]
    alphabetic = [letter for letter in letters if letter.isalpha()] or letters
    letter = text_parameter("letter").lower() or next(iter(alphabetic), "")
    hits = lookup().under_letter(summary, letter, lang, offset, _PAGE + 1)
    entries = [(None if hit.rank == PREFERRED else hit.text, concept_label(hit.node)) for hit in hits[:_PAGE]]
    offsets = _neighbours(offset, len(hits) > _PAGE)
    return render("alphabet", summary, letters=letters, letter=letter, entries=entries, offsets=offsets)


@blueprint.get("/browse/<name>/changes")
def differences(name: str) -> str:
    summary, offset = scheme_named(name), number_parameter("offset", 0)
    since, until = text_parameter("from"), text_parameter("to")
    if not since:
        abort(400, "Name the release to compare with, as from=NAME.")
    found = changes(_scheme_at_release(summary, since), _scheme_at_release(summary, until))
    offsets = _neighbours(offset, len(found) > offset + _PAGE)
    listed = found[offset : offset + _PAGE]
    return render(
        "changes", summary, changes=listed, total=len(found), since=since, until=until, offsets=offsets
    )


@blueprint.get("/browse/<name>/download")
def download(name: str) -> Response:
    summary, release = scheme_named(name), text_parameter("release")
    to = format_named(request.args.get("format", "ttl"))
    if to not in MEDIA_TYPES:
        abort(400, f"The format is one of {', '.join(MEDIA_TYPES)}.")
    if release:
        name += f"-{release}"
    return scheme_file(_scheme_at_release(summary, release), to, name)


def _scheme_at_release(summary: Summary, release: str) -> Scheme:
    if not release:
        return lookup().whole(summary)
    found = lookup().release(summary.scheme.name, release)
    if not found:
        abort(404, f"This vocabulary has no release “{release}”.")
    return found.scheme


def _neighbours(offset: int, more: bool) -> _Offsets:
    previous = following = None
    if offset:
        previous = max(offset - _PAGE, 0)
    if more:
        following = offset + _PAGE
    return _Offsets(previous, following)
