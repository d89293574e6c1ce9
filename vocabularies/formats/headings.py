"""Recognise the column headings of a vocabulary's spreadsheet, and their languages."""

import re
from functools import cache
from typing import NamedTuple

from ...ontology.authorities import AUTHORITIES
from ...ontology.labels import fold
from ...ontology.language_tags import WELL_FORMED_TAG
from ...ontology.languages import listed, table
from ...ontology.languages.patterns import folded_pattern
from ..thesaurus import built_in

# Each kind of fact, in the order in which it is written. Its other headings are in the language files.
HEADINGS = (
    *(
        "type",
        "id",
        "uri",
        "prefLabel",
        "altLabel",
        "hiddenLabel",
        "broader",
        "narrower",
        "related",
        "notation",
    ),
    *("definition", "scopeNote", "note", "example", "historyNote", "editorialNote", "changeNote"),
    *("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch", "latitude", "longitude"),
    *("deprecated", "isReplacedBy", "member", "memberOf", "statement"),
    *("coordinates", "language", "use"),  # read, and never written
)
_AUTHORITY_NAMES = frozenset(authority.name.lower() for authority in AUTHORITIES)
_LINK_ENDINGS = listed("vocabulary.link-endings") | {""}
_PREFIXES = listed("vocabulary.prefixes")
_ENDINGS = ("", *sorted(listed("headings.plural-ending")))
_LEVEL = folded_pattern(r"<vocabulary.levels> ?(\d{1,2})")
_SUBCATEGORY = folded_pattern("((?:<vocabulary.sub> ?)*)<vocabulary.categories>")
_SUB = folded_pattern("<vocabulary.sub>")
_TAGGED = re.compile(rf"(.+)@({WELL_FORMED_TAG.pattern})")
_WORD = re.compile(r"[^\W_]+")


class SchemeColumn(NamedTuple):
    kind: str  # of HEADINGS, an authority's name, or "level"; empty if the heading is not known
    lang: str = ""
    level: int = 0


def column(heading: str) -> SchemeColumn:
    if len(heading) > 100:
        return SchemeColumn("")
    tagged = _TAGGED.fullmatch(heading.strip())
    if tagged:
        return _plain(_words(tagged[1]))._replace(lang=tagged[2].lower())
    words = _words(heading)
    found = _plain(words)
    if found.kind:
        return found
    for cut in range(len(words)):
        for name, lang in ((words[:cut], words[cut:]), (words[cut + 1 :], words[: cut + 1])):
            found = SchemeColumn("prefLabel")  # a language alone heads the labels
            if name:
                found = _plain(name)
            tag = found.kind and language(" ".join(lang))
            if tag:
                return found._replace(lang=tag)
    return SchemeColumn("")


def language(name: str) -> str:
    """The tag for a language's code or name, or nothing."""
    first, *rest = _words(name) or [""]
    tag = _languages().get(first, "")
    if rest and not (len(first) == 2 and len(rest) == 1 and len(rest[0]) in (2, 4)):
        return _languages().get(" ".join((first, *rest)), "")
    return tag and "-".join((tag, *rest))


def _words(heading: str) -> list[str]:
    return [word for word in _WORD.findall(fold(heading)) if word not in _PREFIXES]


def _plain(words: list[str]) -> SchemeColumn:
    """The column of a heading that names no language."""
    text, squashed = " ".join(words), "".join(words)
    level = _LEVEL.fullmatch(text)
    if level:
        return SchemeColumn("level", level=int(level[1]))
    category = _SUBCATEGORY.fullmatch(text)
    if category:
        return SchemeColumn("level", level=len(_SUB.findall(category[1])))
    if words and words[0] in _AUTHORITY_NAMES and " ".join(words[1:]) in _LINK_ENDINGS:
        return SchemeColumn(words[0])
    kinds = (_kinds().get(squashed.removesuffix(ending)) for ending in _ENDINGS)
    return SchemeColumn(next(filter(None, kinds), ""))


@cache
def _kinds() -> dict[str, str]:
    others = {"".join(_words(heading)): kind for heading, kind in table("vocabulary.headings").items()}
    return others | {kind.lower(): kind for kind in HEADINGS}


@cache
def _languages() -> dict[str, str]:
    [scheme] = (scheme for scheme in built_in() if scheme.name == "language")
    names = ((fold(text.text), concept.id) for concept in scheme.concepts for text in concept.preferred)
    codes = ((code, concept.id) for concept in scheme.concepts for code in concept.notations)
    return dict((*names, *codes)) | table("vocabulary.languages")
