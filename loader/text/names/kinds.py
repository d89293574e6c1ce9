"""Telling the names of persons, organisations and places apart."""

import re

from ....ontology.labels import words
from ....ontology.languages import listed

PARTICLES = listed("particles")
EPITHET = re.compile(
    r"(?:of|the) |(?i:duc|comte|comtesse|marquis|baron) d[e']"
    r"|(?:\w+ )?(?:King|Queen|Prince|Princess|Duke|Duchess|Earl|Count|Countess|Empress|Emperor|Lord|Baron|Bishop) of \w"
)
_ORGANISATIONS, _LEGAL_FORMS, _PLACES = map(listed, ("organisations", "legal-forms", "places"))
_GIVEN_NAMES, _ALSO_SURNAMES, _FIRMS = map(listed, ("given-names", "also-surnames", "firms"))
_SPANISH = re.compile(r"[a-zí]ez\b|\w (?:y|i) ")
_CORPORATE = re.compile(
    r"\b(?i:S\.p\.A|S\.r\.l|(?<=\w\w )(?:S\.A|A\.G|N\.V|B\.V|K\.K))\b|(?<=[a-z] )(?<!ist )(?:AB|AS|A/S|Oy)$"
    r"|^House of |^Oy |^Fa\. |\bet [Ff]ils\b|\w&\w|\b(?:and|et|und) [Ss]o[nh]\b"
    r"|\w{3}(?:manufaktur|fabrik|fabriek|fabrikk|bruk|werke|verlag|druckerei)\b"
)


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
    given = (
        starts_with_given_name(last) or last.endswith(".") or second.startswith(("Sir ", "Dame ", "Lady "))
    )
    spanish = bool(_SPANISH.search(first))
    return given and spanish if starts_with_given_name(first) else given or spanish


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


def key_of(text: str) -> str:
    return " ".join(words(text))


def is_legal_form(chunk: str) -> bool:
    return key_of(chunk) in _LEGAL_FORMS


def is_group(chunks: list[str]) -> bool:
    first, last = chunks[0], chunks[-1].replace(" & ", " and ")
    if len(chunks) == 1 and key_of(first) in _FIRMS:
        return True
    if " " not in first and last.startswith(("and ", "& ")):  # McKim, Mead, and White
        return True
    if len(chunks) == 2 and starts_with_given_name(last) and " " not in first and " and " not in last:
        return False
    if is_organisation(first) or " and " in first or any(map(is_legal_form, chunks[1:])):
        return True
    if " " not in first and len(chunks) > 1 and key_of(chunks[-1]) in _PLACES:  # Alessi, Crusinallo, Italy
        return not starts_with_given_name(chunks[1])
    return not is_full_name(first) and any(is_organisation(chunk) or " and " in chunk for chunk in chunks[1:])


def group_name(chunks: list[str]) -> str:
    """The name without the address after it."""
    if (
        len(chunks) == 2
        and re.search(" (?:and|&) ", chunks[1])
        and starts_with_given_name(chunks[1])
        and " " not in chunks[0]
    ):
        return f"{chunks[1]} {chunks[0]}"  # Poirier, Anne and Patrick
    own = [
        index
        for index, chunk in enumerate(chunks)
        if is_organisation(chunk) or " and " in f" {chunk}" or is_legal_form(chunk)
    ]
    return ", ".join(chunks[: max(own, default=0) + 1])
