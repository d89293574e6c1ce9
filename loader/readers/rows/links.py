"""Outside ids, as numbers or as the addresses of web pages, turned into URIs."""

import re

from pyoxigraph import NamedNode

# For each authority: its ids, the addresses that hold one, and its URIs.
_AUTHORITIES = {
    "ulan": (r"500\d{6}", r"vocab\.getty\.edu/(?:page/)?ulan/", "http://vocab.getty.edu/ulan/"),
    "aat": (r"300\d{6}", r"vocab\.getty\.edu/(?:page/)?aat/", "http://vocab.getty.edu/aat/"),
    "tgn": (r"\d{7}", r"vocab\.getty\.edu/(?:page/)?tgn/", "http://vocab.getty.edu/tgn/"),
    "wikidata": (
        r"Q[1-9]\d*",
        r"(?:www\.)?wikidata\.org/(?:wiki|entity)/",
        "http://www.wikidata.org/entity/",
    ),
    "viaf": (r"[1-9]\d*", r"(?:www\.)?viaf\.org/viaf/", "http://viaf.org/viaf/"),
}
LINK_ATTRIBUTES = frozenset({"link", *_AUTHORITIES})
_BARE = {
    name: re.compile(rf"(?i:{name}\W*)?({id})(?:\.0)?", re.ASCII) for name, (id, _, _) in _AUTHORITIES.items()
}
_ADDRESSES = [
    (re.compile(rf"https?://{at}({id})/?", re.ASCII), base) for id, at, base in _AUTHORITIES.values()
]


def link(text: str, authority: str = "") -> str:
    """The URI that a text gives, or an empty string. A bare id needs its authority."""
    if authority in _BARE and (match := _BARE[authority].fullmatch(text)):
        return _AUTHORITIES[authority][2] + match[1]
    for pattern, base in _ADDRESSES:
        if match := pattern.fullmatch(text):
            return base + match[1]
    if not text.startswith(("http://", "https://")):
        return ""
    try:
        return NamedNode(text).value
    except ValueError:
        return ""
