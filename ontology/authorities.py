"""The outside authorities (AAT, ULAN, Wikidata …): the form of their ids, and their URIs."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote, unquote


class Authority(NamedTuple):
    name: str  # as exports write it
    ids: str  # a pattern
    base: str  # an id after this is its URI
    other_names: tuple[str, ...] = ()  # in capitals, without spaces or punctuation
    pages: str = ""  # an id after this is the address of a web page about the same thing
    # Set if equal ids mean the same agent. Stored decisions on agents hold this text, so it never changes.
    agent_key: str = ""


def _getty(name: str, ids: str, agent_key: str = "") -> Authority:
    base, pages = (f"http://vocab.getty.edu/{folder}{name.lower()}/" for folder in ("", "page/"))
    return Authority(name, ids, base, (f"GETTY{name}",), pages, agent_key)


_LC = "http://id.loc.gov/"
# A Library of Congress number tells its own file, whichever of them a record names.
_LC_NAMES = ("LCSH", "LCNAF", "LCSAF", "LCNA", "NAF", "LC", "LOC")

AUTHORITIES = (
    _getty("AAT", r"300\d{6}"),
    _getty("ULAN", r"500\d{6}", agent_key="vocab.getty.edu/ulan"),
    _getty("TGN", r"\d{4,8}"),
    _getty("CONA", r"70\d{7}"),
    Authority("LCSH", r"sh\d{8,10}", f"{_LC}authorities/subjects/", _LC_NAMES),
    Authority(
        "LCNAF", r"n[a-z]?\d{8}(?:\d\d)?", f"{_LC}authorities/names/", _LC_NAMES, agent_key="id.loc.gov"
    ),
    Authority("TGM", r"tgm\d{6}", f"{_LC}vocabulary/graphicMaterials/", ("LCTGM",)),
    Authority("marcrelator", r"[a-z]{3}", f"{_LC}vocabulary/relators/", ("MARCRELATORS",)),
    Authority("marcorg", r"[a-z]{2,16}", f"{_LC}vocabulary/organizations/"),
    Authority("Iconclass", r"\d(?:\d(?:[A-Z]{1,2}\d*(?:\(.+)?)?)?", "https://iconclass.org/"),
    Authority("VIAF", r"[1-9]\d*", "http://viaf.org/viaf/", agent_key="viaf.org"),
    Authority(
        "Wikidata",
        r"Q[1-9]\d*",
        "http://www.wikidata.org/entity/",
        pages="https://www.wikidata.org/wiki/",
        agent_key="wikidata.org",
    ),
    Authority("GND", r"\d{4,10}-?[\dX]", "https://d-nb.info/gnd/", agent_key="d-nb.info"),
    Authority("ISNI", r"\d{15}[\dX]", "https://isni.org/isni/", agent_key="isni.org"),
)
# The attributes of a table's qualifying columns that hold outside ids: any URI, or one authority's.
LINK_ATTRIBUTES = frozenset({"link", "aat", "tgn", "ulan", "viaf", "wikidata"})

_SCHEME_AND_WWW = re.compile(r"https?://(?:www\.)?")
_LC_SERIAL = re.compile(r"(?<=\d)-(\d{1,6})$")
_AGENT_ADDRESS = re.compile(
    rf"({'|'.join(re.escape(each.agent_key) for each in AUTHORITIES if each.agent_key)})"
    r"/(?:.*/)?([^/#?]+?)(?:\.html)?/?"
)


class OutsideId(NamedTuple):
    authority: Authority
    id: str

    @property
    def uri(self) -> str:
        return self.authority.base + quote(self.id, safe="")


@lru_cache(maxsize=256)
def authorities_named(name: str) -> tuple[Authority, ...]:
    """Those that a heading or a `vocab` attribute may mean, however it is spelt."""
    key = re.sub(r"[\W_]", "", name).upper()
    return tuple(each for each in AUTHORITIES if key == each.name.upper() or key in each.other_names)


@lru_cache(maxsize=4096)
def uri_of(name: str, text: str) -> str:
    """The URI for an id of the named authority, or for any web address. Empty if the text is neither.

    The address of an authority's web page becomes the URI of the thing itself.
    """
    if text.startswith(("http://", "https://")):
        known = id_in(text)
        return known.uri if known else text
    for authority in authorities_named(name):
        id = _tidy_id(authority, text)
        if re.fullmatch(authority.ids, id, re.ASCII):
            return OutsideId(authority, id).uri
    return ""


@lru_cache(maxsize=4096)
def id_in(address: str) -> OutsideId | None:
    """The authority and id in a URI, or in the address of one of its web pages."""
    bare = _without_scheme(address)
    for authority in AUTHORITIES:
        for start in filter(None, (authority.base, authority.pages)):
            rest = bare.removeprefix(_without_scheme(start))
            id = unquote(rest.removesuffix("/").removesuffix(".html"))
            if rest != bare and re.fullmatch(authority.ids, id, re.ASCII):
                return OutsideId(authority, id)
    return None


def authority_name(address: str) -> str:
    """Such as "AAT". Empty if the address is of no known authority."""
    known = id_in(address) if address else None
    return known.authority.name if known else ""


def agent_id_in(address: str) -> tuple[str, str] | None:
    """The `agent_key` and the id, in any address on the site of an authority for agents."""
    if not address.startswith(("http://", "https://")):
        return None
    found = _AGENT_ADDRESS.fullmatch(_without_scheme(address).replace("getty.edu/page/", "getty.edu/"))
    return (found[1], found[2]) if found else None


def _without_scheme(address: str) -> str:
    start = _SCHEME_AND_WWW.match(address)
    return address[start.end() :] if start else address


def _tidy_id(authority: Authority, text: str) -> str:
    """An id without what people and spreadsheets add: spaces, "ULAN:" before it, ".0" after it."""
    if authority.name == "Iconclass":
        notation, bracket, name = text.partition("(")
        return "".join(notation.split()).upper() + bracket + name
    id = "".join(text.split())
    if authority.name == "marcorg":
        return re.sub("[:-]", "", id).lower()
    if authority.other_names == _LC_NAMES:
        return _LC_SERIAL.sub(lambda serial: serial[1].zfill(6), id.lower())
    labels = "|".join((authority.name, *authority.other_names))
    return re.sub(rf"^(?:{labels})\W*", "", id, flags=re.IGNORECASE).removesuffix(".0")
