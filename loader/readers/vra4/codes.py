"""Look up MARC relator codes and language codes or names in the built-in schemes."""

from functools import cache, lru_cache

from ....ontology.authorities import authorities_named
from ....ontology.language_tags import PLAIN_TAG
from ....ontology.record import Term
from ....vocabularies.thesaurus import Thesaurus

_RELATORS = authorities_named("marcrelator")[0].base


@cache
def _thesaurus() -> Thesaurus:
    return Thesaurus()


@cache
def relators() -> dict[str, str]:
    """The role that each MARC relator code stands for."""
    return {
        link.target.removeprefix(_RELATORS): concept.label
        for concept in _thesaurus().schemes["role"].concepts
        for link in concept.links
        if link.target.startswith(_RELATORS)
    }


@lru_cache(maxsize=256)
def language_tag(written: str) -> str:
    """`en` for "eng" or "English"; an empty string for what is neither a known language nor a tag."""
    tag = written.strip().replace("_", "-")
    is_tag = PLAIN_TAG.fullmatch(tag) is not None
    if not tag or (is_tag and len(tag) != 3):
        return tag
    found = _thesaurus().find(Term("language", tag))
    if len(found) == 1:
        return found[0].concept.id
    if is_tag:
        return tag
    return ""
