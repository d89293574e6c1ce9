"""Links that work on whichever host and under whichever prefix the service runs."""

import re
from urllib.parse import quote, urlencode

from flask import request

_WEB = re.compile(r"https?://[^\s/?#\\][^\x00-\x1f\x7f]*", re.IGNORECASE)


def href(path: str = "", **query: object) -> str:
    """The link to a percent-encoded path, in the version being read. Empty parameters are left out."""
    return root() + path + query_string(**query)


def root() -> str:
    return quote(request.script_root) + "/"


def query_string(**query: object) -> str:
    query.setdefault("version", request.args.get("version"))
    given = {name: value for name, value in query.items() if value not in (None, "", (), [])}
    return "?" + urlencode(given, doseq=True, safe="/:") if given else ""


def web(address: str) -> str:
    """An address from the data if it may become a link, and otherwise nothing."""
    return address if _WEB.fullmatch(address) else ""
