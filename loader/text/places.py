"""Parse places: "Agrigento, Italy", "San Francesco (Church: Assisi, Italy)", "[Chicago, Ill.] : Publisher"."""

import re
from functools import lru_cache

from ...ontology.labels import words
from ...ontology.languages import keys, listed, table
from ...ontology.languages.patterns import pattern
from ...ontology.record import Place
from .brackets import masked, outermost, split_outside
from .limits import CACHED, LONGEST_TEXT
from .placeholders import is_placeholder


def _key(name: str) -> str:
    return "".join(words(name))


def _names_by_key(section: str) -> dict[str, str]:
    """The English name under the key of each other spelling, and under its own."""
    others = {_key(spelling): name for spelling, name in table(section).items()}
    return others | {_key(name): name for name in keys(section)}


_STATES = _names_by_key("states")
_COUNTRIES = _names_by_key("countries")
_REGIONS = frozenset({*_STATES, *_COUNTRIES})
_CONTINENTS = frozenset(map(_key, listed("places.continents")))
_CITIES = frozenset(map(_key, listed("places.cities")))
_UNIONS = tuple(map(_key, listed("places.unions")))
_CODES_BY_CITY = table("places.codes")
_SEVERAL = re.compile(r"[;|\n]")
_COMMA = re.compile(",")
_DOWNWARDS = re.compile(r" ?(?:--|>) ?")
_STEP = re.compile(r" ?: | [/-] ")  # these lead downwards only from a country or continent
_EITHER = pattern(" <grammar.or|grammar.or-in-lists> ")
_TIME = pattern(r"\b<places.times>$", re.I)
_INVERTED = pattern(r"(\w{1,30}), ((?:[\w']{1,12} ){0,2}<places.inverted>)$")
_LABEL = pattern(r"(?:<places.label-verbs> <places.label-prepositions>|<places.labels>)\b:? ", re.I)
_DOUBT = pattern(r"\b<places.doubt>\b|\(\?\)|[\[\]?]", re.I)
_FIELD = pattern(r"<places.fields>(?: <grammar.of> \w+)?", re.I)
_PROVINCE_CODE = pattern("(?!<places.bracketed-codes>)[A-Z]{2}")
_CODE = re.compile(r"\w+:\S+")  # an identifier or a web address
_DEEPEST = 8


@lru_cache(maxsize=CACHED)
def parse_places(text: str, single: bool = False) -> tuple[Place, ...]:
    """Each place in a text, with those around it. A `single` text names one."""
    if len(text) > LONGEST_TEXT:
        return ()
    text = " ".join(_DOUBT.sub("", text.replace("\n", ";")).split())
    pieces = [text]
    if not single:
        pieces = split_outside(text, _SEVERAL)
    lists = (_names(_place_part(_INVERTED.sub(r"\2 \1", piece)), 0) for piece in pieces)
    chains = (_expanded(chain) for names in lists for chain in _side_by_side(names))
    return tuple(Place(names) for names in dict.fromkeys(chains) if names)


def names_a_known_place(text: str) -> bool:
    """Whether a text has a country, a state or a large city among its parts."""
    parts = set(map(_key, text.split(",")))
    return not (parts.isdisjoint(_REGIONS) and parts.isdisjoint(_CITIES))


def _side_by_side(names: list[str]) -> list[list[str]]:
    """In "London, Paris" and "France, Italy" no place is within the other. Rome, New York is a town."""
    keys = [_key(name) for name in names]
    cities = _CITIES.issuperset(keys) and not (len(keys) == 2 and keys[1] in _STATES)
    countries = all(len(key) > 3 and key in _COUNTRIES and not key.startswith(_UNIONS) for key in keys)
    if cities or countries:
        return [[name] for name in names]
    return [names]


def _place_part(text: str) -> str:
    """The text without the label before the place or the publisher after it."""
    steps = split_outside(text, _STEP)
    if len(steps) > 1:
        top = _key(steps[0])
        if top in _CONTINENTS or (
            top in _COUNTRIES and text.count(":") != 1
        ):  # "Italy : Electa" is an imprint
            return "--".join(steps)
    colon = masked(text).find(":")
    if colon < 0:
        return text
    if _CODE.fullmatch(text):
        return ""
    before = text[:colon].strip()
    if _FIELD.fullmatch(before) or _LABEL.match(f"{before} "):
        return text[colon + 1 :]
    return before


def _names(text: str, depth: int) -> list[str]:
    """The names in one place's text, as it orders them."""
    text = text.strip()
    label = _LABEL.match(text)
    if label:
        text = text[label.end() :]
    steps = split_outside(text, _DOWNWARDS)
    if len(steps) > 1:
        return steps[::-1]
    names = []
    pieces = split_outside(text, _COMMA)
    for index, piece in enumerate(pieces):
        pairs = outermost(piece)
        if not pairs or depth == _DEEPEST:
            names.append(piece)
            continue
        (first_start, _), (last_start, last_end) = pairs[0], pairs[-1]
        names.append(piece[:first_start].strip())
        inner = piece[last_start + 1 : last_end].removesuffix(")")
        inner = inner[masked(inner).find(":") + 1 :].strip()  # after the kind of building
        # Brackets in the middle of a chain hold another name for the same place: "Tokyo (Edo), Japan".
        # A bare code there is as likely an Italian or Dutch province as a state: "Como (CO)".
        if index == len(pieces) - 1 and inner[:1].isupper() and not _PROVINCE_CODE.fullmatch(inner):
            names += _names(inner, depth + 1)
    return names


def _expanded(names: list[str]) -> tuple[str, ...]:
    """The names in full and smallest first, with the country of an American state."""
    kept = [_trimmed(name) for name in names if _is_a_name(name)]
    if kept and _key(kept[0]) in _CONTINENTS:
        kept.reverse()
    if len(kept) > 1 and _key(kept[-1]) in _CONTINENTS:  # so that "Italy, Europe" is the same as "Italy"
        kept.pop()
    if len(kept) > 1 and _leads_downwards(kept):
        kept.reverse()
    # Of "Paris or Lyon, France", only France is certain.
    kept = kept[max((index + 1 for index, name in enumerate(kept) if _EITHER.search(name)), default=0) :]
    if len(kept) < 2:
        return tuple(full for name in kept for full in _alone(name))
    first, *middle, last = kept
    largest = _largest(last, kept[-2])
    if largest[-1] == "United States":
        middle = [_STATES.get(_key(name), name) for name in middle]
    return (first, *middle, *largest)


def _is_a_name(text: str) -> bool:
    return not is_placeholder(text) and bool(re.search(r"[^\W\d_]", text)) and not _TIME.search(text)


def _leads_downwards(names: list[str]) -> bool:
    """As "Italy, Rome" does, but not "Mexico, Missouri"."""
    country = _COUNTRIES.get(_key(names[0]))
    return country == "United States" or bool(country and _REGIONS.isdisjoint(map(_key, names[1:])))


def _alone(name: str) -> tuple[str, ...]:
    """With nothing beside it, a code could be anything, and New York or Washington could be the city."""
    spelt_out = _STATES.get(_key(name)) == name and name not in ("New York", "Washington")
    country = _COUNTRIES.get(_key(name), "")
    if spelt_out or country in ("United States", "United Kingdom") or (country and len(name) > 3):
        return _largest(name, "")
    return (name,)


def _largest(name: str, inner: str) -> tuple[str, ...]:
    """The last name of a chain in full, with the country if it is a state. `inner` is the name before it."""
    key = _key(name)
    full = _CODES_BY_CITY.get(f"{_key(inner)} {key}") or _COUNTRIES.get(key) or _STATES.get(key, name)
    if _key(full) in _STATES and name != "Georgia":
        return full, "United States"
    return (full,)


def _trimmed(name: str) -> str:
    ends_in_initial = re.search(r"\b\w\.$", name)
    if ends_in_initial:
        return name
    return name.strip(" .")
