"""Links that work on whichever host and under whichever prefix the service runs."""

import re
from urllib.parse import quote, urlencode

from flask import request

from ..context import snapshot

_WEB = re.compile(r"https?://[^\s/?#\\][^\x00-\x1f\x7f]*", re.IGNORECASE)


def href(path: str = "", **query: object) -> str:
    """The link to a percent-encoded path, in the version being read. Empty parameters are left out."""
    return root() + path + query_string(**query)


def root() -> str:
    return quote(request.script_root) + "/"


def query_string(**query: object) -> str:
    query.setdefault("version", pinned_version())
    given = {name: value for name, value in query.items() if value not in (None, "", (), [])}
    return "?" + urlencode(given, doseq=True, safe="/:") if given else ""


def pinned_version() -> str:
    """The version that the request names, if that is the one being read."""
    asked = request.args.get("version", "")
    return asked if asked and asked in (snapshot().release, str(snapshot().version)) else ""


def picture_source(file: str, small: bool = False) -> str:
    """`file` is a web address, or the path of a picture that the catalogue holds."""
    return web(file) or href(file, size="small" if small else None)


def absolute(file: str, base: str) -> str:
    return file and (web(file) or base + file)


def web(address: str) -> str:
    """An address from the data if it may become a link, and otherwise nothing."""
    return address if _WEB.fullmatch(address) else ""
