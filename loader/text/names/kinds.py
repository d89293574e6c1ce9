"""Classify a name as that of a person, an organisation or a place."""

import re

from ....ontology.labels import words
from ....ontology.languages import listed
from ....ontology.languages.patterns import pattern


def key_of(text: str) -> str:
    """A text without case, accents or punctuation."""
    return " ".join(words(text))


PARTICLES = listed("names.particles")
EPITHET = pattern(
    "<grammar.of|grammar.the> |(?i:<names.nobility>) <names.nobility-of>"
    r"|(?:\w+ )?<names.rulers> <grammar.of> \w"
)
SURNAME_LINK = pattern(r"\w <names.surname-links> ")
_ORGANISATIONS = listed("organisations.words")
_LEGAL_FORMS = frozenset(map(key_of, listed("organisations.legal-forms")))
_ALSO_SURNAMES = listed("organisations.also-surnames")
_FIRMS = listed("organisations.firms")
_PLACES = listed("names.places")
_GIVEN_NAMES = listed("names.given-names")
_SURNAME_ENDING = pattern(r"[a-zí]<names.surname-endings>\b")
_TITLE = pattern("<names.titles-before-given> ")
_CORPORATE = pattern(
    r"\b(?i:<organisations.marks>|(?<=\w\w )<organisations.initials>)\b"
    r"|(?<=[a-z] )(?<!<organisations.monogram-endings> )<organisations.last-words>$"
    r"|^<organisations.first-words> |\b<organisations.phrases>\b|\w&\w"
    r"|\b<grammar.and|grammar.and-in-lists> <^organisations.sons>\b"
    r"|\w{3}<organisations.compounds>\b"
)
_AND = pattern(" <grammar.and> ")
_AND_OR_AMPERSAND = pattern(" (?:<grammar.and>|&) ")


def is_organisation(name: str) -> bool:
    named = words(name)
    if named and named[-1] in _ALSO_SURNAMES and len(named) < 4 and starts_with_given_name(name):
        named.pop()
    marked = not _ORGANISATIONS.isdisjoint(named) and (len(named) > 1 or not name.istitle())
    return marked or " & " in name or " + " in name or bool(_CORPORATE.search(name))


def is_full_name(text: str) -> bool:
    """Whether a text could be a person's given name and surname."""
    named = text.split()
    if EPITHET.match(text):
        return False
    if not 2 <= len(named) <= 6 or key_of(named[0]) in PARTICLES or key_of(named[-1]) in PARTICLES:
        return False
    capitals = all(word[0].isupper() or key_of(word) in PARTICLES or "'" in word for word in named)
    return (
        capitals
        and key_of(text) not in _PLACES
        and len(named[-1].strip(".")) > 1
        and not is_organisation(text)
    )


def is_place(text: str) -> bool:
    return key_of(text) in _PLACES


def starts_with_given_name(text: str) -> bool:
    first = words(text)[:1]
    return bool(first) and (first[0] in _GIVEN_NAMES or bool(re.match(r"[A-Z]\. ?", text)))


def is_inverted(first: str, second: str) -> bool:
    """Whether two whole names are one with a double surname: "Pérez Grobet, Ximena Sol"."""
    last = second.split()[-1]
    given = starts_with_given_name(last) or last.endswith(".") or bool(_TITLE.match(second))
    double = bool(_SURNAME_ENDING.search(first) or SURNAME_LINK.search(first))
    if starts_with_given_name(first):
        return given and double
    return given or double


def are_two(first: str, second: str) -> bool:
    """Whether two whole names with a comma between are surely two people."""
    has_initial = re.search(r"\w [A-Z]\. \w\w", f"{first}, {second}")
    if has_initial or first.split()[-1] == second.split()[-1]:
        return True
    return starts_with_given_name(first) and not is_inverted(first, second)


def may_be_two(name: str) -> bool:
    """Whether a name that was kept as typed reads as well as one person as it does as two."""
    first, comma, second = name.partition(", ")
    return bool(comma) and is_full_name(first) and is_full_name(second) and not is_inverted(first, second)


def is_legal_form(chunk: str) -> bool:
    return key_of(chunk) in _LEGAL_FORMS


def is_group(chunks: list[str]) -> bool:
    """Whether the pieces between a name's commas are those of an organisation."""
    first, last = chunks[0], chunks[-1]
    if len(chunks) == 1 and key_of(first) in _FIRMS:
        return True
    if " " not in first and _AND_OR_AMPERSAND.match(f" {last}"):  # McKim, Mead, and White
        return True
    if _is_surname_and_given(chunks) and not _AND_OR_AMPERSAND.search(last):
        return False
    if is_organisation(first) or _AND.search(first) or any(map(is_legal_form, chunks[1:])):
        return True
    if " " not in first and len(chunks) > 1 and key_of(chunks[-1]) in _PLACES:  # Alessi, Crusinallo, Italy
        return not starts_with_given_name(chunks[1])
    return not is_full_name(first) and any(
        is_organisation(chunk) or _AND.search(chunk) for chunk in chunks[1:]
    )


def _is_surname_and_given(chunks: list[str]) -> bool:
    return len(chunks) == 2 and " " not in chunks[0] and starts_with_given_name(chunks[1])


def group_name(chunks: list[str]) -> str:
    """The name without the address after it."""
    if _is_surname_and_given(chunks) and _AND_OR_AMPERSAND.search(chunks[1]):
        return f"{chunks[1]} {chunks[0]}"  # Poirier, Anne and Patrick
    own = [
        index
        for index, chunk in enumerate(chunks)
        if is_organisation(chunk) or _AND.search(f" {chunk}") or is_legal_form(chunk)
    ]
    return ", ".join(chunks[: max(own, default=0) + 1])
