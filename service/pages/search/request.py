"""Read a search from the query string of /search, and write it back as a URL or a condition."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from werkzeug.datastructures import MultiDict

from ....store.search import AllOf, Condition, Dated, HasImage, Link, SearchError, Sort, parse
from ....store.search.facets import narrowing
from ...http.addresses import href

MOST_FILTERS = 20


class Scope(NamedTuple):
    heading: str
    one: str
    many: str
    kinds: tuple[str, ...]


class Facet(NamedTuple):
    parameter: str
    heading: str
    open: bool = False  # unfolded when the page opens


SCOPES = {
    "works": Scope("Works", "work", "works", ("object",)),
    "people": Scope("People", "person or group", "people and groups", ("person", "group")),
    "images": Scope("Images", "image", "images", ("image",)),
    "collections": Scope("Collections", "collection", "collections", ("set",)),
    "places": Scope("Places", "place", "places", ("place",)),
    "terms": Scope("Terms", "term", "terms", ("concept",)),
}
FACETS = {
    Link.CLASSIFICATION: Facet("classification", "Classification", open=True),
    Link.COUNTRY: Facet("country", "Region and country", open=True),
    Link.MAKER: Facet("maker", "Maker", open=True),
    Link.ROLE: Facet("role", "Role"),
    Link.TYPE: Facet("type", "Type"),
    Link.MATERIAL: Facet("material", "Material", open=True),
    Link.TECHNIQUE: Facet("technique", "Technique"),
    Link.STYLE: Facet("style", "Style or culture"),
    Link.SUBJECT: Facet("subject", "Subject", open=True),
    Link.MEMBER_OF: Facet("collection", "Collection"),
    Link.RIGHTS: Facet("rights", "Rights"),
}
SORTS = {
    Sort.RELEVANCE: "Relevance",
    Sort.OLDEST: "Oldest",
    Sort.NEWEST: "Newest",
    Sort.TITLE: "A–Z",
}
_YEAR = re.compile(r"(?:AD|CE)?\s*([-−]?)([0-9]{1,9})\s*(BCE?|CE|AD)?", re.IGNORECASE)


@dataclass(frozen=True)
class SearchRequest:
    text: str = ""
    scope: str = ""  # empty: the first that has a match
    filters: tuple[tuple[Link, str], ...] = ()
    earliest: int | None = None
    latest: int | None = None
    pictured: bool = False
    sort: str = ""
    view: str = ""

    @classmethod
    def read(cls, args: "MultiDict[str, str]") -> "SearchRequest":
        filters = [(link, value) for link, facet in FACETS.items() for value in args.getlist(facet.parameter)]
        if len(filters) > MOST_FILTERS:
            raise SearchError(f"A search can have up to {MOST_FILTERS} filters. Take some away.")
        earliest, latest = _year(args.get("from", "")), _year(args.get("to", ""))
        if earliest is not None and latest is not None and earliest > latest:
            raise SearchError("The first year is later than the last. Write years before Christ as 500 BCE.")
        return cls(
            args.get("q", "").strip(),
            _one_of(args, "kind", *SCOPES),
            tuple(dict.fromkeys(pair for pair in filters if pair[1])),
            earliest,
            latest,
            bool(_one_of(args, "image", "yes")),
            _one_of(args, "sort", *SORTS),
            _one_of(args, "view", "grid", "list"),
        )

    @property
    def chosen(self) -> Mapping[Link, list[str]]:
        chosen: dict[Link, list[str]] = {}
        for link, value in self.filters:
            chosen.setdefault(link, []).append(value)
        return chosen

    @property
    def dates(self) -> Dated | None:
        if self.earliest is None and self.latest is None:
            return None
        return Dated(self.earliest, self.latest)

    def condition(self) -> Condition:
        """All but the scope."""
        parts = []
        if self.text:
            parts.append(parse(self.text))
        parts += narrowing(self.chosen)
        if self.dates:
            parts.append(self.dates)
        if self.pictured:
            parts.append(HasImage())
        return AllOf(tuple(parts))

    def but(self, **changes: Any) -> "SearchRequest":
        return replace(self, **changes)

    def choosing(self, link: Link, value: str) -> "SearchRequest":
        """With the value chosen, or no longer chosen if it was."""
        if (link, value) in self.filters:
            return replace(self, filters=tuple(pair for pair in self.filters if pair != (link, value)))
        return replace(self, filters=(*self.filters, (link, value)))

    def parameters(self) -> dict[str, list[str]]:
        single = {
            "q": self.text,
            "kind": self.scope,
            "from": self.earliest,
            "to": self.latest,
            "image": "yes" if self.pictured else "",
            "sort": self.sort,
            "view": self.view,
        }
        given = {name: [str(value)] for name, value in single.items() if value not in ("", None)}
        return given | {FACETS[link].parameter: values for link, values in self.chosen.items()}

    def address(self, **more: object) -> str:
        return href("search", **self.parameters(), **more)


def _one_of(args: "MultiDict[str, str]", name: str, *allowed: str) -> str:
    value = args.get(name, "")
    if value and value not in allowed:
        raise SearchError(f"“{name}={value[:40]}” is not known. Use {' or '.join(allowed)}.")
    return value


def _year(text: str) -> int | None:
    if not text.strip():
        return None
    found = _YEAR.fullmatch(re.sub(r"(?<=[A-Za-z])\.|,(?=[0-9]{3})", "", text.strip()))
    if not found:
        raise SearchError(f"“{text[:40]}” is not a year. Write it as 1850, 500 BCE or -500.")
    minus, digits, era = found.groups("")
    if minus or era.upper().startswith("B"):
        return -int(digits)
    return int(digits)
