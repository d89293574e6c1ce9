"""Links that work on whichever host and under whichever prefix the service runs."""

import re
from urllib.parse import quote, quote_plus

from flask import g, request

from ...ontology.web_addresses import is_web_address
from ..context import snapshot

_PLAIN = re.compile(r"[A-Za-z0-9/_.-]*")


def href(path: str = "", **query: object) -> str:
    """The link to a percent-encoded path, in the version being read. Empty parameters are left out."""
    return root() + path + query_string(**query)


def root() -> str:
    return _setting()[0]


def query_string(**query: object) -> str:
    query.setdefault("version", pinned_version())
    pairs = "&".join(
        _pair(name, str(value))
        for name, values in query.items()
        for value in (values if isinstance(values, list | tuple) else [values])
        if value is not None and value != ""
    )
    return pairs and f"?{pairs}"


def pinned_version() -> str:
    """The version that the request names, if that is the one being read."""
    return _setting()[1]


def _setting() -> tuple[str, str]:
    """The root and the pinned version, which a page needs a hundred times."""
    found: tuple[str, str] | None = g.get("link_setting")
    if found is None:
        asked = request.args.get("version", "")
        pinned = asked and asked in (snapshot().release, str(snapshot().version))
        found = g.link_setting = quote(request.script_root) + "/", asked if pinned else ""
    return found


def _pair(name: str, value: str) -> str:
    return f"{name}={value if _PLAIN.fullmatch(value) else quote_plus(value, safe='/:')}"


def picture_source(file: str, small: bool = False) -> str:
    """`file` is a web address, or the path of a picture that the catalogue holds."""
    return web(file) or href(file, size="small" if small else None)


def absolute(file: str, base: str) -> str:
    return file and (web(file) or base + file)


def web(address: str) -> str:
    """An address from the data if it may become a link, and otherwise nothing."""
    return address if is_web_address(address) else ""
