"""List the records that link to a resource on its page ("Works made here"), in one paged list for each link."""

from dataclasses import dataclass, field

from flask import request

from ....store import search
from ....store.search import AllOf, Kinds, Link, Linked, Sort
from ....store.snapshot import Snapshot
from ...http.addresses import href
from ..cards import Card, cards
from ..paging import PAGE_SIZE, Page, page_parameter, requested_page
from ..search.request import FACETS, SCOPES, SearchRequest

_NOUNS = {
    "object": "Works",
    "image": "Images",
    "set": "Collections",
    "person": "People",
    "group": "Groups",
}
_HEADINGS = {
    Link.MAKER: "{}",
    Link.MEMBER_OF: "{} in this collection",
    Link.PART_OF: "Parts",
    Link.ATTRIBUTED: "{} attributed",
    Link.FORMERLY: "{} formerly attributed",
    Link.INFLUENCE: "{} influenced",
    Link.PUBLISHER: "{} published",
    Link.KEEPER: "{} held",
    Link.FORMER_KEEPER: "{} formerly held",
    Link.CLASSIFICATION: "{} in this class",
    Link.TYPE: "{} of this type",
    Link.STYLE: "{} of this style or culture",
    Link.MATERIAL: "{} in this material",
    Link.TECHNIQUE: "{} in this technique",
    Link.ROLE: "{} with a maker in this role",
    Link.COUNTRY: "{} filed under this place",
    Link.MADE_AT: "{} made here",
    Link.FOUND_AT: "{} found here",
    Link.KEPT_AT: "{} kept here",
    Link.BEEN_AT: "{} that have been here",
    Link.SUBJECT: "{} with this subject",
    Link.BORN_AT: "{} born here",
    Link.DIED_AT: "{} who died here",
    Link.ACTIVE_AT: "{} active here",
}


@dataclass(frozen=True)
class UseGroup:
    heading: str
    count: int
    address: str
    link: Link = field(repr=False)
    kind: str = field(repr=False)


@dataclass(frozen=True)
class Uses:
    groups: list[UseGroup]
    current: UseGroup
    cards: list[Card]
    page: Page
    search: str  # the same list as a search, if it can be one


def uses_of(snapshot: Snapshot, path: str) -> Uses | None:
    """The list that the request asks for, or else the first. Narrower concepts and places are included."""

    def address(name: str, page: int = 1) -> str:
        return href(path, links=name, page=page_parameter(page), lang=request.args.get("lang")) + "#links"

    counts = search.links_to(snapshot, path, narrower=True)
    groups = {}
    for kind, noun in _NOUNS.items():
        for link, heading in _HEADINGS.items():
            if (link, kind) in counts:
                name = f"{kind}.{link}"
                groups[name] = UseGroup(heading.format(noun), counts[link, kind], address(name), link, kind)
    if not groups:
        return None
    chosen = request.args.get("links", "")
    if chosen not in groups:
        chosen = next(iter(groups))
    current = groups[chosen]
    page = requested_page(current.count, lambda number: address(chosen, number))
    condition = AllOf((Linked(current.link, path), Kinds((current.kind,))))
    sort = Sort.TITLE if current.kind in ("person", "group") else Sort.OLDEST
    found = search.find(snapshot, condition, page.offset, PAGE_SIZE, sort)
    return Uses(list(groups.values()), current, cards(snapshot, found.paths), page, _search(current, path))


def _search(group: UseGroup, path: str) -> str:
    if group.link not in FACETS:
        return ""
    scope = next(name for name, scope in SCOPES.items() if group.kind in scope.kinds)
    return SearchRequest(scope=scope).choosing(group.link, path).address()
