"""The parsers' word lists: one TOML file for each language, laid out as `template.toml` describes.

A list is named by its section and key, as in "dates.circa". The name of a section stands for all its lists.
The functions here answer for all languages together; `language(code)` answers the same for one.
"""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from types import MappingProxyType

from .reading import ENGLISH, NEUTRAL, read_languages
from .word_lists import WordLists, merged

__all__ = [
    "ENGLISH",
    "NEUTRAL",
    "WordLists",
    "keys",
    "language",
    "languages",
    "listed",
    "table",
    "written",
    "written_table",
]


@cache
def languages() -> Mapping[str, WordLists]:
    """The lists of each file by its code: English, the other languages in alphabetical order, then `NEUTRAL`."""
    return MappingProxyType(read_languages(files(__package__)))


def language(code: str) -> WordLists:
    return languages()[code]


@cache
def _all() -> WordLists:
    return merged(languages().values())


def listed(*names: str) -> frozenset[str]:
    """The words of these lists, folded."""
    return _all().listed(*names)


def written(*names: str) -> tuple[str, ...]:
    """The words of these lists as the files spell them, in the order of `languages()` and then of each list."""
    return _all().written(*names)


def table(section: str) -> dict[str, str]:
    """Each folded word of a section, with the key that it stands under."""
    return _all().table(section)


def written_table(section: str) -> dict[str, str]:
    """Like `table`, with the words as the files spell them."""
    return _all().written_table(section)


def keys(section: str) -> list[str]:
    return _all().keys(section)
