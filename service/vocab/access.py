"""Open the concept lookup for a request, and choose the reader's language (`?lang=`, Accept-Language)."""

import re

from flask import Response, abort, after_this_request, g, request

from ...store.lookup.layout import Summary
from ...store.lookup.reader import Lookup, language_for
from ...vocabularies.model import family
from ..context import snapshot

_TAG = re.compile(r"[a-z]{1,8}(-[a-z0-9]{1,8}){0,5}")


def lookup() -> Lookup:
    if "lookup" not in g:
        g.lookup = Lookup(snapshot().folder)
    opened: Lookup = g.lookup
    return opened


def close_lookup(_: BaseException | None) -> None:
    opened = g.pop("lookup", None)
    if opened:
        opened.close()


def scheme_named(name: str) -> Summary:
    return lookup().schemes.get(name) or abort(404, f"There is no vocabulary called “{name[:100]}”.")


def asked_language(name: str = "lang") -> str:
    lang = request.args.get(name, "").lower()
    if lang and not _TAG.fullmatch(lang):
        abort(400, f"{name} must be a language tag, such as en or pt-BR.")
    return lang


def reader_language(summary: Summary) -> str:
    """The language asked for, or else the first of the browser's that the scheme has."""
    asked = asked_language()
    if asked:
        return asked
    if "varies" not in g:
        g.varies = after_this_request(_varying)
    for wanted in request.accept_languages.values():
        lang = language_for(summary, wanted.lower())
        if family(lang) == family(wanted.lower()):
            return lang
    return language_for(summary, "en")


def _varying(response: Response) -> Response:
    response.vary.add("Accept-Language")
    return response
