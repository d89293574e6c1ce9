"""Build links that work on any host, under any path prefix, and in the version being read."""

import re
from typing import NamedTuple
from urllib.parse import quote, quote_plus

from flask import g, request

from ...ontology.web_addresses import is_web_address
from ..context import snapshot

_PLAIN = re.compile(r"[A-Za-z0-9/_.-]*")


class _LinkContext(NamedTuple):
    root: str
    pinned_version: str


def href(path: str = "", **query: object) -> str:
    """The link to a percent-encoded path, in the version being read. Empty parameters are left out."""
    return root() + path + query_string(**query)


def root() -> str:
    """The path prefix of the service, with a final slash."""
    return _link_context().root


def query_string(**query: object) -> str:
    """`?` and the parameters that have a value, with the pinned version. A list repeats its parameter."""
    query.setdefault("version", pinned_version())
    pairs = []
    for name, values in query.items():
        if not isinstance(values, list | tuple):
            values = [values]
        for value in values:
            if value is not None and value != "":
                pairs.append(f"{name}={_encoded(str(value))}")
    if not pairs:
        return ""
    return "?" + "&".join(pairs)


def pinned_version() -> str:
    """The version that the request names, if that is the one being read."""
    return _link_context().pinned_version


def _link_context() -> _LinkContext:
    """Worked out once for each request, since a page needs it a hundred times."""
    found: _LinkContext | None = g.get("link_context")
    if found is None:
        version = request.args.get("version", "")
        if version and version not in (snapshot().release, str(snapshot().version)):
            version = ""
        found = g.link_context = _LinkContext(quote(request.script_root) + "/", version)
    return found


def _encoded(value: str) -> str:
    if _PLAIN.fullmatch(value):
        return value
    return quote_plus(value, safe="/:")


def picture_source(file: str, small: bool = False) -> str:
    """`file` is a web address, or the path of a picture that the catalogue holds."""
    if web(file):
        return file
    if small:
        return href(file, size="small")
    return href(file)


def absolute(file: str, base: str) -> str:
    """The absolute URL of a picture, or nothing for none."""
    return file and (web(file) or base + file)


def web(address: str) -> str:
    """An address from the data if it may become a link, and otherwise nothing."""
    return address if is_web_address(address) else ""
