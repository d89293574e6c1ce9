"""Browsing the vocabularies. A scheme's and a concept's own address is answered with the other resources."""

from flask import Blueprint, Response, abort, jsonify, render_template, request

from ...ontology.rdf.formats import format_named
from ...store.lookup.layout import GROUPS, PREFERRED, TOPS, Summary
from ...store.lookup.reader import language_for
from ...vocabularies.changes import changes
from ...vocabularies.formats.output import MEDIA_TYPES
from ...vocabularies.model import Scheme, choose
from ...vocabularies.thesaurus import built_in
from ..http.addresses import href
from . import tree
from .access import (
    asked_language,
    close_lookup,
    lookup,
    number_parameter,
    reader_language,
    scheme_named,
    text_parameter,
)
from .downloads import scheme_file
from .labels import context_of, found_by, language_name, shown, suggestions, title_of
from .pages import render

blueprint = Blueprint("vocab", __name__)
blueprint.teardown_app_request(close_lookup)

_PAGE = 300  # labels of an A–Z, or changes


@blueprint.get("/vocab")
def index() -> str:
    given = {scheme.name for scheme in built_in()}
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
            "built_in": summary.scheme.name in given,
        }
        for summary in summaries
    ]
    return render_template("vocab/index.html", cards=cards, asked=asked_language())


def _found(limit: int) -> list[dict[str, object]]:
    name = request.args.get("scheme")
    summaries = [scheme_named(name)] if name else list(lookup().schemes.values())
    return [
        {
            "label": shown(hit.node),
            "via": found_by(hit),
            "context": " · ".join(
                filter(None, (context_of(hit.node), "" if name else title_of(hit.node.summary).text))
            ),
        }
        for hit in suggestions(summaries, text_parameter("q"), limit)
    ]


@blueprint.get("/browse/suggest")
def suggest() -> Response:
    return jsonify(_found(10))


@blueprint.get("/browse/search")
def search() -> str:
    found, text = _found(100), text_parameter("q")
    if name := request.args.get("scheme"):
        return render("search", scheme_named(name), found=found, text=text)
    return render_template("vocab/search.html", found=found, text=text, asked=asked_language())


@blueprint.get("/browse/<name>/hierarchy")
def hierarchy(name: str) -> str:
    """One level. The page's script takes the list out of it."""
    summary, key = scheme_named(name), request.args.get("under")
    parent = None if key is None else lookup().node(summary, key) or abort(404, "There is no such concept.")
    listed = tree.level(
        summary, parent or (GROUPS if request.args.get("groups") else TOPS), number_parameter("offset", 0)
    )
    return render("level", summary, level=listed, parent=parent and shown(parent))


@blueprint.get("/browse/<name>/a-z")
def alphabet(name: str) -> str:
    summary, offset = scheme_named(name), number_parameter("offset", 0)
    lang = reader_language(summary)
    letters = summary.letters[language_for(summary, lang)]
    letter = text_parameter("letter").lower() or next(
        (x for x in letters if x.isalpha()), "".join(letters[:1])
    )
    hits = lookup().under_letter(summary, letter, lang, offset, _PAGE + 1)
    entries = [(None if hit.rank == PREFERRED else hit.text, shown(hit.node)) for hit in hits[:_PAGE]]
    pages = _neighbours(offset, len(hits) > _PAGE)
    return render("alphabet", summary, letters=letters, letter=letter, entries=entries, pages=pages)


@blueprint.get("/browse/<name>/changes")
def differences(name: str) -> str:
    summary, offset = scheme_named(name), number_parameter("offset", 0)
    since, until = text_parameter("from"), text_parameter("to")
    if not since:
        abort(400, "Name the release to compare with, as from=NAME.")
    found = changes(_edition(summary, since), _edition(summary, until))
    pages = _neighbours(offset, len(found) > offset + _PAGE)
    listed = found[offset : offset + _PAGE]
    return render("changes", summary, changes=listed, total=len(found), since=since, until=until, pages=pages)


@blueprint.get("/browse/<name>/download")
def download(name: str) -> Response:
    summary, release = scheme_named(name), text_parameter("release")
    to = format_named(request.args.get("format", "ttl"))
    if to not in MEDIA_TYPES:
        abort(400, f"The format is one of {', '.join(MEDIA_TYPES)}.")
    return scheme_file(_edition(summary, release), to, f"{name}-{release}" if release else name)


def _edition(summary: Summary, release: str) -> Scheme:
    if not release:
        return lookup().whole(summary)
    found = lookup().release(summary.scheme.name, release)
    return found.scheme if found else abort(404, f"This vocabulary has no release “{release}”.")


def _neighbours(offset: int, more: bool) -> tuple[int | None, int | None]:
    """The offsets of the pages before and after this one, if there are any."""
    return max(offset - _PAGE, 0) if offset else None, offset + _PAGE if more else None
