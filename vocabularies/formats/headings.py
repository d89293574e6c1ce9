"""What the headings of a vocabulary's spreadsheet mean."""

import re
from functools import cache
from typing import NamedTuple

from ...ontology.authorities import AUTHORITIES
from ...ontology.labels import fold
from ...ontology.language_tags import WELL_FORMED_TAG
from ..thesaurus import built_in

# Each kind of fact, in the order in which it is written, and the headings that people give it.
HEADINGS = {
    "type": "rdf type, record type",
    "id": "identifier, concept id, term id, subject id, key, no, nr, number, nummer, identifiant",
    "uri": "iri, concept uri, term uri, concept iri",
    "prefLabel": "label, preferred label, preferred term, preferred name, preferred, term, term name, name, concept,"
    " descriptor, heading, keyword, subject, title, pt, begriff, bezeichnung, benennung, terme, libelle, nom,"
    " termino, nombre, termine, naam, translation",
    "altLabel": "alternative label, alternate label, alternative term, alternative name, alternate name, alternative,"
    " alt, synonym, variant, alias, aliases, uf, use for, used for, non preferred term, non preferred, entry term,"
    " other name, synonyme, sinonimo, synoniemen",
    "hiddenLabel": "hidden, misspelling, hidden misspelling, common misspelling, hidden term, typo",
    "broader": "broader id, broader term, broader term id, broader concept, broader uri, broader label, bt, parent,"
    " parent id, parent term, parent label, parent name, parent code, oberbegriff, terme generique",
    "narrower": "narrower id, narrower term, narrower concept, nt, children, unterbegriff, terme specifique",
    "related": "related id, related term, related concept, rt, see also, verwandter begriff, terme associe",
    "notation": "code, class number",
    "definition": "description, beschreibung, definicion",
    "scopeNote": "scope, sn, usage note",
    "note": "comment, remark, anmerkung",
    "example": "",
    "historyNote": "history",
    "editorialNote": "",
    "changeNote": "",
    "exactMatch": "match, matches, exact matches, exact, same as, mapping, equivalent",
    "closeMatch": "close matches",
    "broadMatch": "broad matches, broader match",
    "narrowMatch": "narrow matches, narrower match",
    "relatedMatch": "related matches",
    "latitude": "lat",
    "longitude": "long, lon, lng",
    "deprecated": "obsolete, status",
    "isReplacedBy": "replaced by, successor, merged into, use instead",
    "member": "",
    "memberOf": "group, collection",
    "statement": "",
    # Read, and never written
    "coordinates": "lat long, lat lon, coords",
    "language": "lang, sprache, langue",
    "use": "see",
}
_AUTHORITY_NAMES = frozenset(authority.name.lower() for authority in AUTHORITIES)
_LEVEL = re.compile(r"(?:level|lvl|l|tier|ebene|niveau|nivel|livello|category|term|hierarchy) ?(\d{1,2})")
_SUBCATEGORY = re.compile(r"((?:sub ?)*)(?:category|class)")
_TAGGED = re.compile(rf"(.+)@({WELL_FORMED_TAG.pattern})")
_OWN_NAMES = {"deutsch": "de", "francais": "fr", "espanol": "es", "italiano": "it", "nederlands": "nl"}


class SchemeColumn(NamedTuple):
    kind: str  # of HEADINGS, an authority's name, or "level"; empty if the heading is not known
    lang: str = ""
    level: int = 0


def column(heading: str) -> SchemeColumn:
    if len(heading) > 100:
        return SchemeColumn("")
    if tagged := _TAGGED.fullmatch(heading.strip()):
        return _plain(_words(tagged[1]))._replace(lang=tagged[2].lower())
    words = _words(heading)
    if (found := _plain(words)).kind:
        return found
    for cut in range(len(words)):
        for name, lang in ((words[:cut], words[cut:]), (words[cut + 1 :], words[: cut + 1])):
            found = _plain(name) if name else SchemeColumn("prefLabel")
            if found.kind and (tag := language(" ".join(lang))):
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
    return [word for word in re.findall(r"[^\W_]+", fold(heading)) if word not in ("skos", "dcterms", "owl")]


def _plain(words: list[str]) -> SchemeColumn:
    text, squashed = " ".join(words), "".join(words)
    if level := _LEVEL.fullmatch(text):
        return SchemeColumn("level", level=int(level[1]))
    if level := _SUBCATEGORY.fullmatch(text):
        return SchemeColumn("level", level=level[1].count("sub"))
    if words and words[0] in _AUTHORITY_NAMES and words[1:] in ([], ["id"], ["uri"], ["match"]):
        return SchemeColumn(words[0])
    return SchemeColumn(_kinds().get(squashed) or _kinds().get(squashed.removesuffix("s"), ""))


@cache
def _kinds() -> dict[str, str]:
    spellings = (
        (kind, name) for kind, names in HEADINGS.items() for name in (kind.lower(), *names.split(","))
    )
    return {name.replace(" ", ""): kind for kind, name in spellings if name}


@cache
def _languages() -> dict[str, str]:
    [scheme] = (scheme for scheme in built_in() if scheme.name == "language")
    names = ((fold(text.text), concept.id) for concept in scheme.concepts for text in concept.preferred)
    codes = ((code, concept.id) for concept in scheme.concepts for code in concept.notations)
    return dict((*names, *codes)) | _OWN_NAMES
