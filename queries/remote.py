"""A SPARQL Protocol client, for a store at an address that the operator has named."""

import os
from collections.abc import Container, Iterator
from http.client import HTTPException, HTTPResponse
from itertools import pairwise
from urllib import request
from urllib.error import HTTPError
from urllib.parse import urlencode, urlsplit

import pyoxigraph as ox

from ..ontology.findings import ArtlodError
from ..ontology.rdf.terms import PREFIXES, XSD
from ..ontology.web_addresses import is_web_address
from .errors import Failed, QueryError
from .results.formats import Answer
from .syntax.tree import Clause, Expression, Query, Triple, expressions, is_iri, properties, walk
from .syntax.writer import write

USER, PASSWORD, TOKEN = "ARTLOD_STORE_USER", "ARTLOD_STORE_PASSWORD", "ARTLOD_STORE_TOKEN"
FORM = "application/x-www-form-urlencoded"
_CASTS = tuple(
    XSD[name] for name in ("boolean", "integer", "decimal", "float", "double", "string", "dateTime")
)


class Rejected(Failed):
    """The store answered with an error."""

    def __init__(self, code: int, explanation: str) -> None:
        advice = ""
        if code in (401, 403):
            advice = f" (set {USER} and {PASSWORD}, or {TOKEN})"
        super().__init__(f"the store answered {code}{advice}: {explanation}")
        self.code = code


class _NoRedirects(request.HTTPRedirectHandler):
    """Credentials go only to the address given, and a redirected POST would lose its body."""

    def redirect_request(self, *arguments: object) -> None:
        return None


def checked(url: str) -> str:
    """The URL, if it is an http or https address without credentials. Raises `ArtlodError` if not."""
    usable = is_web_address(url)
    if usable and "@" in urlsplit(url).netloc:
        raise ArtlodError(f"leave credentials out of the store's URL; set {USER} and {PASSWORD} instead")
    if not usable or not url.isascii() or " " in url:
        raise ArtlodError(f"{url!r} is not the http or https address of a store")
    return url


def send(url: str, body: bytes, media_type: str, accept: str = "*/*", timeout: float = 600) -> HTTPResponse:
    """POST with the environment's credentials: a bearer token, or Digest or Basic as the store asks."""
    headers = {"Content-Type": media_type, "Accept": accept, "User-Agent": "artlod"}
    handlers: list[request.BaseHandler] = [_NoRedirects()]
    token, user = os.environ.get(TOKEN), os.environ.get(USER)
    if token:
        headers["Authorization"] = f"Bearer {token}"
    elif user:
        passwords = request.HTTPPasswordMgrWithDefaultRealm()
        passwords.add_password(None, url, user, os.environ.get(PASSWORD, ""))
        handlers += request.HTTPDigestAuthHandler(passwords), request.HTTPBasicAuthHandler(passwords)
    try:
        response: HTTPResponse = request.build_opener(*handlers).open(
            request.Request(url, body, headers), timeout=timeout
        )
    except HTTPError as error:
        raise Rejected(error.code, _explanation(error)) from None
    except (OSError, HTTPException, ValueError) as error:
        raise Failed(f"the store cannot be reached: {getattr(error, 'reason', error)}") from None
    return response


def _explanation(error: HTTPError) -> str:
    if error.headers and error.headers.get("Location"):
        return f"it redirects to {error.headers['Location']}"
    text = error.read(2000).decode(errors="replace").strip()
    if not text or text.startswith("<"):
        return str(error.reason)
    return text.splitlines()[0][:300]


def ask(url: str, text: str, triples: bool = False) -> Answer:
    """Send a query. The answer is parsed as it arrives, so one that is cut short raises an error."""
    accept = "application/n-triples, text/turtle;q=0.5" if triples else "application/sparql-results+json"
    response = send(url, urlencode({"query": text}).encode(), FORM, accept)
    # Virtuoso answers 200 when it stops at a limit of its own, and tells only in these headers.
    if response.headers.get("X-SPARQL-MaxRows") or response.headers.get("X-SQL-State"):
        response.close()
        raise Failed("the store cut the result short at its own limit on rows or time")
    if triples:
        return _triples(response)
    return ox.parse_query_results(response, ox.QueryResultsFormat.JSON)


def _triples(response: HTTPResponse) -> Iterator[ox.Triple]:
    yield from (quad.triple for quad in ox.parse(response, ox.RdfFormat.TURTLE))
    if response.length:
        raise Failed("the store broke off its answer")


def may_leave(query: Query, known: Container[str]) -> bool:
    """Whether the query can mean nothing more to another store than it does here.

    Stores have functions and properties of their own that read files or fetch URLs, and hold other graphs.
    """
    ours = tuple(f"<{namespace}" for namespace in PREFIXES.values())
    for element in walk(query):
        if isinstance(element, Clause) and element.name:
            return False
        if isinstance(element, Triple):
            used = filter(is_iri, properties(element.predicate))
            if not all(term in known or term.startswith(ours) for term in used):
                return False
        if any(map(_calls_extension_function, expressions(element))):
            return False
    return not (query.default_graphs or query.named_graphs)


def _calls_extension_function(expression: Expression) -> bool:
    return any(after == "(" and is_iri(name) and name not in _CASTS for name, after in pairwise(expression))


def answer(url: str, query: Query) -> Answer:
    """Run a parsed query at another store. Its status 400 is the query's fault, and any other the store's."""
    try:
        return ask(url, write(query), query.gives_triples)
    except Rejected as error:
        if error.code == 400:
            raise QueryError(str(error)) from None
        raise
