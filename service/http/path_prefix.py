"""WSGI middleware for serving under a path prefix (X-Forwarded-Prefix, SCRIPT_NAME)."""

import re
from collections.abc import Iterable
from functools import lru_cache
from urllib.parse import unquote, urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.routing import Map

from ...store.published import Published

_PREFIX = re.compile(r"(/[A-Za-z0-9_~%-][A-Za-z0-9._~%-]*)+")


class PathPrefixMiddleware:
    """Links carry the prefix that a proxy names in X-Forwarded-Prefix, or else the path of the base URI.

    Requests are understood with or without it, so it does not matter whether the proxy strips it.
    """

    def __init__(self, app: WSGIApplication, published: Published, routes: Map) -> None:
        self._app, self._published, self._routes = app, published, routes

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not environ.get("SCRIPT_NAME"):
            prefix = self._prefix(environ)
            if prefix:
                self._mount(environ, prefix)
        return self._app(environ, start_response)

    def _mount(self, environ: WSGIEnvironment, prefix: str) -> None:
        path = environ.get("PATH_INFO", "")
        rest = path.removeprefix(prefix) or "/"
        if f"{path}/".startswith(f"{prefix}/") and self._routes.bind("").test(rest):
            environ["PATH_INFO"] = rest
        environ["SCRIPT_NAME"] = prefix

    def _prefix(self, environ: WSGIEnvironment) -> str:
        forwarded = environ.get("HTTP_X_FORWARDED_PREFIX", "").rstrip("/")
        if forwarded:
            prefix = unquote(forwarded, "latin-1")
            if _PREFIX.fullmatch(prefix):
                return prefix
        return _path_of(self._published.settings().base_uri)


@lru_cache(maxsize=8)
def _path_of(base: str) -> str:
    return unquote(urlsplit(base).path, "latin-1").rstrip("/")
