"""Admit only read-only SPARQL that is within the limits. This is the one way in for a query's text.


No engine is ever handed that text. It gets what `writer` makes of the tree that is returned here, so
nothing that this parser took for a comment, string or IRI can be taken for SERVICE or a bracket later.
"""

from ..ontology.settings import Settings
from .errors import QueryError, TooLong
from .syntax.parser import Parser
from .syntax.tree import Query


def admit(text: str, settings: Settings) -> Query:
    """Parse a query that only reads, stays within the limits and calls no endpoint but those allowed."""
    try:
        size = len(text.encode())
    except UnicodeEncodeError:
        raise QueryError("the query is not valid Unicode") from None
    if size > settings.query_max_bytes:
        raise too_long(settings)
    try:
        return Parser(text.removeprefix("\ufeff"), settings).query()
    except RecursionError:
        raise QueryError("the query is nested too deep to be read, whatever query_max_depth allows") from None


def too_long(settings: Settings) -> TooLong:
    return TooLong(f"the query's size is over {settings.query_max_bytes} bytes (the limit query_max_bytes)")
