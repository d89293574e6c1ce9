"""Split a list of names, without cutting one name in two."""

import re

from ....ontology.languages.patterns import pattern
from ..brackets import masked, split_outside
from .kinds import are_two, is_full_name, is_organisation, starts_with_given_name

_LIST_WORD = "(?:<grammar.and|grammar.with|grammar.and-in-lists>|&)"
_LIST = pattern(f",? {_LIST_WORD} |, | / ")
_NOT_COMMA = pattern(f" (?:{_LIST_WORD}|/) ")
# These part only names that start with known given names.
_LOOSE_LIST = pattern(r"/| (?:\+|<grammar.and-between-people|names.collaboration>) ")
_AND = pattern(" (?:<grammar.and>|&|/) ")
_COMMA = re.compile(", ")
CONJUNCTION = pattern("^<grammar.and|grammar.with|grammar.or> ")


def bare_name(text: str) -> str:
    return " ".join(re.sub(r"\(_*\)?", " ", masked(text)).split()).rstrip(".")


def _with_addresses(text: str) -> list[str]:
    """The agents of "Herzog & de Meuron, Basel, Jacques Herzog": a whole name starts the next one."""
    first, *others = split_outside(text, _COMMA)
    found = [[first]]
    for piece in (CONJUNCTION.sub("", other) for other in others):
        if _is_person(piece) and (_is_person(first) or is_organisation(first)):
            found.append([])
        found[-1].append(piece)
    return [", ".join(pieces) for pieces in found]


def _is_person(text: str) -> bool:
    name = bare_name(text)
    return is_full_name(name) and starts_with_given_name(name)


def names_in(text: str) -> list[str]:
    """The people of "A B, C D and E F"; but "Romero Ruiz, Quino" and "Allen & Ginter" are one name."""
    pieces = split_outside(text, _LOOSE_LIST)
    if len(pieces) > 1 and all(map(_is_person, pieces)):
        return pieces
    pieces = split_outside(text, _LIST)
    names = [bare_name(piece) for piece in pieces]
    if len(names) < 2:
        return [text]
    only_commas = not _NOT_COMMA.search(masked(text))
    if all(map(is_full_name, names)):
        if only_commas and len(names) == 2 and not are_two(*names):
            return [text]
        return pieces
    couple = len(names) == 2 and not only_commas and " " not in names[0] and is_full_name(names[1])
    if couple and all(map(starts_with_given_name, names)):  # Charles and Ray Eames
        return [f"{pieces[0]} {names[1].split()[-1]}", pieces[1]]
    if sum(is_full_name(name) and starts_with_given_name(name) for name in names) >= max(2, len(names) - 1):
        if all(name[:1].isupper() and " " in name for name in names):
            return pieces
        return [text]
    named = _with_addresses(text)
    if len(named) > 1:
        return named
    return _inverted_names(text, pieces, names)


def _inverted_names(text: str, pieces: list[str], names: list[str]) -> list[str]:
    """The people of "Becher, Bernd and Becher, Hilla" and of "Lee, A., Ray, B."."""
    halves = split_outside(text, _AND)
    if len(halves) > 1 and all(
        bare_name(half).count(",") == 1 and not is_organisation(half) for half in halves
    ):
        return halves
    surnames = all(name.istitle() and " " not in name for name in names[::2])
    if surnames and len(names) > 3 and not len(names) % 2 and all(map(starts_with_given_name, pieces[1::2])):
        return [f"{surname}, {given}" for surname, given in zip(pieces[::2], pieces[1::2], strict=True)]
    return [text]
