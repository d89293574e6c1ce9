"""Places: "Agrigento, Italy", "San Francesco (Church: Assisi, Italy)", "[Chicago, Ill.] : Publisher"."""

import re
from functools import lru_cache

from ...ontology.labels import words
from ...ontology.languages import keys, listed, table
from ...ontology.record import Place
from .brackets import masked, outermost, split_outside
from .limits import CACHED, LONGEST_TEXT
from .placeholders import is_placeholder

_STATES = table("states")
_COUNTRY_NAMES = frozenset(keys("countries"))
_COUNTRIES = table("countries") | {"".join(words(name)): name for name in _COUNTRY_NAMES}
_REGIONS = frozenset({*_STATES, *_COUNTRIES})
_CONTINENTS, _CITIES = listed("continents"), listed("cities")
_CODES_BY_CITY = table("codes-by-city")
_SEVERAL = re.compile(r"[;|\n]")
_COMMA = re.compile(",")
_DOWNWARDS = re.compile(r" ?(?:--|>) ?")
_STEP = re.compile(r" ?: | [/-] ")  # these lead downwards only from a country or continent
_EITHER = re.compile(r" (?:or|ou|oder|eller) ")
_TIME = re.compile(r"\b(?:period|dynasty|century|centuries)$", re.I)
_INVERTED = re.compile(r"(\w{1,30}), ((?:[\w']{1,12} ){0,2}Republic of(?: the)?)$")
_LABEL = re.compile(
    r"(?:(?:made|found|excavated|created|published|printed) (?:in|at)|(?:said to be )?from|near)\b:? ", re.I
)
_DOUBT = re.compile(
    r"\b(?:probably|possibly|perhaps|wohl|vermutlich|probablement|present-day|modern-day)\b|\(\?\)|[\[\]?]",
    re.I,
)
_FIELD = re.compile(r"(?:place|location|site|city|country|origin|region)(?: of \w+)?", re.I)
_CODE = re.compile(r"\w+:\S+")  # an identifier or a web address
_DEEPEST = 8


@lru_cache(maxsize=CACHED)
def parse_places(text: str, single: bool = False) -> tuple[Place, ...]:
    """Each place in a text, with those around it. A `single` text names one."""
    if len(text) > LONGEST_TEXT:
        return ()
    text = " ".join(_DOUBT.sub("", text.replace("\n", ";")).split())
    pieces = [text] if single else split_outside(text, _SEVERAL)
    lists = (_names(_place_part(_INVERTED.sub(r"\2 \1", piece)), 0) for piece in pieces)
    chains = (_expanded(chain) for names in lists for chain in _side_by_side(names))
    return tuple(Place(names) for names in dict.fromkeys(chains) if names)


def _side_by_side(names: list[str]) -> list[list[str]]:
    """In "London, Paris" and "France, Italy" no place is within the other. Rome, New York is a town."""
    keys = [_key(name) for name in names]
    cities = _CITIES.issuperset(keys) and keys[1:] != ["newyork"]
    countries = all(len(key) > 3 and key in _COUNTRIES and not key.startswith("united") for key in keys)
    return [[name] for name in names] if cities or countries else [names]


def _place_part(text: str) -> str:
    """The text without the label before the place or the publisher after it."""
    steps = split_outside(text, _STEP)
    top = _key(steps[0]) if len(steps) > 1 else ""
    if top in _CONTINENTS or (top in _COUNTRIES and text.count(":") != 1):  # "Italy : Electa" is an imprint
        return "--".join(steps)
    colon = masked(text).find(":")
    if colon < 0:
        return text
    if _CODE.fullmatch(text):
        return ""
    before = text[:colon].strip()
    return text[colon + 1 :] if _FIELD.fullmatch(before) or _LABEL.match(f"{before} ") else before


def _names(text: str, depth: int) -> list[str]:
    text = text.strip()
    if label := _LABEL.match(text):
        text = text[label.end() :]
    if len(steps := split_outside(text, _DOWNWARDS)) > 1:
        return steps[::-1]
    names = []
    pieces = split_outside(text, _COMMA)
    for index, piece in enumerate(pieces):
        pairs = outermost(piece)
        if not pairs or depth == _DEEPEST:
            names.append(piece)
            continue
        names.append(piece[: pairs[0][0]].strip())
        inner = piece[pairs[-1][0] + 1 : pairs[-1][1]].removesuffix(")")
        inner = inner[masked(inner).find(":") + 1 :].strip()  # after the kind of building
        # Brackets in the middle of a chain hold another name for the same place: "Tokyo (Edo), Japan".
        # A bare code there is as likely an Italian or Dutch province as a state: "Como (CO)".
        if index == len(pieces) - 1 and inner[:1].isupper() and not re.fullmatch("(?!U[KS])[A-Z]{2}", inner):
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
    return (
        _largest(name, "")
        if spelt_out or country.startswith("United") or (country and len(name) > 3)
        else (name,)
    )


def _largest(name: str, inner: str) -> tuple[str, ...]:
    key = _key(name)
    full = _CODES_BY_CITY.get(f"{_key(inner)} {key}") or _COUNTRIES.get(key) or _STATES.get(key, name)
    return (full, "United States") if _key(full) in _STATES and name != "Georgia" else (full,)


def _key(name: str) -> str:
    return "".join(words(name))


def _trimmed(name: str) -> str:
    return name if re.search(r"\b\w\.$", name) else name.strip(" .")
