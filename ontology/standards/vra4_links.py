"""Between the `vocab` and `refid` attributes of VRA Core 4 and the URIs that they stand for."""

import re
from functools import lru_cache
from typing import NamedTuple
from urllib.parse import quote, unquote


class _Authority(NamedTuple):
    names: tuple[str, ...]  # the first is the one that is written
    ids: str
    base: str


_LC = "http://id.loc.gov/"
# A Library of Congress number tells its own file, whichever of them `vocab` names.
_LC_NAMES = ("LCSH", "LCNAF", "LCSAF", "LCNA", "NAF", "LC", "LOC")
_AUTHORITIES = (
    _Authority(("AAT", "GETTYAAT"), r"300\d{6}", "http://vocab.getty.edu/aat/"),
    _Authority(("ULAN", "GETTYULAN"), r"500\d{6}", "http://vocab.getty.edu/ulan/"),
    _Authority(("TGN", "GETTYTGN"), r"\d{4,8}", "http://vocab.getty.edu/tgn/"),
    _Authority(("CONA",), r"70\d{7}", "http://vocab.getty.edu/cona/"),
    _Authority(("LCSH", *_LC_NAMES), r"sh\d{8,10}", f"{_LC}authorities/subjects/"),
    _Authority(("LCNAF", *_LC_NAMES), r"n[bor]?\d{8,10}", f"{_LC}authorities/names/"),
    _Authority(("TGM", "LCTGM"), r"tgm\d{6}", f"{_LC}vocabulary/graphicMaterials/"),
    _Authority(("marcrelator", "MARCRELATOR", "MARCRELATORS"), r"[a-z]{3}", f"{_LC}vocabulary/relators/"),
    _Authority(("Iconclass", "ICONCLASS"), r"\d(?:\d(?:[A-Z]{1,2}\d*(?:\(.+)?)?)?", "https://iconclass.org/"),
    _Authority(("VIAF",), r"[1-9]\d*", "http://viaf.org/viaf/"),
    _Authority(("Wikidata", "WIKIDATA"), r"Q[1-9]\d*", "http://www.wikidata.org/entity/"),
    _Authority(("GND",), r"\d{4,10}-?[\dX]", "https://d-nb.info/gnd/"),
)
_LC_SERIAL = re.compile(r"(?<=\d)-(\d{1,6})$")


def _key(vocab: str) -> str:
    return re.sub(r"[\W_]", "", vocab).upper()


def is_known(vocab: str) -> bool:
    return any(_key(vocab) in known.names for known in _AUTHORITIES)


@lru_cache(maxsize=4096)
def link(vocab: str, refid: str) -> str:
    """The URI of an authority's entry, or an empty string if the pair gives none."""
    if refid.startswith(("http://", "https://")):
        return re.sub(r"^https?://vocab\.getty\.edu/(page/)?", "http://vocab.getty.edu/", refid)
    key = _key(vocab)
    id = _normal(key, refid)
    for known in _AUTHORITIES:
        if key in known.names and re.fullmatch(known.ids, id, re.ASCII):
            return known.base + quote(id, safe="")
    return ""


def _normal(key: str, refid: str) -> str:
    if key == "ICONCLASS":
        notation, bracket, rest = refid.partition("(")
        return "".join(notation.split()).upper() + bracket + rest
    id = "".join(refid.split())
    if key in _LC_NAMES:
        return _LC_SERIAL.sub(lambda serial: serial[1].zfill(6), id.lower())
    return id.partition(":")[2] if id.upper().startswith(f"{key}:") else id


def authority(uri: str) -> tuple[str, str] | None:
    """The `vocab` and `refid` of a URI, if it is that of a known authority."""
    for known in _AUTHORITIES:
        if uri.startswith(known.base):
            return known.names[0], unquote(uri.removeprefix(known.base))
    return None
