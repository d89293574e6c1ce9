"""The type lists of the restricted form of VRA Core 4."""

import re
from collections.abc import Mapping
from types import MappingProxyType

from ..relations import PAIRS, relation

_REFERENCES = "citation ISBN ISSN openURL URI vendor other"
_RELATIONS = {relation(name).vra for pair in PAIRS for name in (pair.name, pair.reciprocal)}
_LISTS = {
    "agent/dates": "activity life other",
    "agent/name": "personal corporate family other",
    "date": """alteration broadcast bulk commission creation design destruction discovery exhibition inclusive
        performance publication restoration view other""",
    "inscription/text": "signature mark caption date text translation other",
    "location": """creation discovery exhibition formerOwner formerRepository formerSite installation intended
        owner performance publication repository site other""",
    "location/name": "corporate geographic personal other",
    "location/refid": "accession barcode shelfList other",
    "material": "medium support other",
    "measurements": """area base bitDepth circumference count depth diameter distanceBetween duration fileSize
        height length resolution runningTime scale size target weight width other""",
    "relation": " ".join(sorted(_RELATIONS)),
    "rights": "copyrighted publicDomain undetermined other",
    "source/name": "book donor electronic serial vendor other",
    "source/refid": _REFERENCES,
    "stateEdition": "edition impression state other",
    "subject/term": """conceptTopic descriptiveTopic iconographicTopic otherTopic builtworkPlace
        geographicPlace otherPlace corporateName familyName personalName scientificName otherName""",
    "textref/name": "book catalog corpus electronic serial other",
    "textref/refid": _REFERENCES,
    "title": """brandName cited creator descriptive former generalView inscribed owner partialView popular
        repository translated other""",
}
# By the path of the XML element that carries the `type` attribute.
TYPES: Mapping[str, tuple[str, ...]] = MappingProxyType(
    {path: tuple(names.split()) for path, names in _LISTS.items()}
)
_SPELLINGS = {name.lower(): name for names in TYPES.values() for name in names}
_GAPS = re.compile(r"[\s_-]")


def spelt(name: str) -> str:
    """A listed type as the standard spells it, whatever its case and spacing. Any other is left alone."""
    return _SPELLINGS.get(_GAPS.sub("", name).lower(), name)
