"""Read the language files, and refuse any that departs from `template.toml`."""

import re
from collections.abc import Iterable
from importlib.resources.abc import Traversable

from ..findings import ArtlodError
from .toml_sections import read_sections
from .word_lists import Section, WordLists

ENGLISH = "en"
NEUTRAL = "language-neutral"

_NOT_LANGUAGES = ("template", "conventions")
_CODE = re.compile("[a-z]{2,3}(?:-[A-Za-z0-9]{2,8})*")
# The template leaves these sections without keys. Their keys are English terms: those that en.toml has in the
# section, and those in the list named here.
_ENGLISH_KEYS = {
    "roles": "",
    "materials": "material-terms",
    "techniques": "technique-terms",
    "countries": "",
    "states": "",
    "relations": "",
}
# In the other sections without keys, a file may use any.


def read_languages(folder: Traversable) -> dict[str, WordLists]:
    """The lists of each language file in a folder, by code, in the order in which they count."""
    files = {code: _read(folder / f"{code}.toml") for code in _codes(folder)}
    layout = {section: list(lists) for section, lists in read_sections(folder / "template.toml").items()}
    english = files[ENGLISH]
    for section, more in _ENGLISH_KEYS.items():
        layout[section] = [*english[section], *english["media"].get(more, ())]
    free = {section for section, known in layout.items() if not known}
    for code, sections in files.items():
        for section, lists in sections.items():
            if section not in layout:
                raise _unknown(folder / f"{code}.toml", f"section [{section}]", section, layout)
            if section in free:
                layout[section] += lists
            else:
                _check_keys(folder / f"{code}.toml", section, lists, layout[section])
    return {code: WordLists(layout, (sections,)) for code, sections in files.items()}


def _codes(folder: Traversable) -> list[str]:
    names = {file.name.removesuffix(".toml") for file in folder.iterdir() if file.name.endswith(".toml")}
    others = sorted(name for name in names - {ENGLISH, NEUTRAL, *_NOT_LANGUAGES} if not name.startswith("."))
    for name in others:
        if not _CODE.fullmatch(name):
            raise ArtlodError(f"{folder / name}.toml: name a language file by its code, such as pl.toml.")
    return [ENGLISH, *others, NEUTRAL]


def _read(file: Traversable) -> dict[str, Section]:
    sections = read_sections(file)
    if "" in sections:
        raise ArtlodError(
            f"{file}: “{next(iter(sections['']))}” stands before the first section. Move it into one."
        )
    return {
        section: {key: _words(file, section, key, value) for key, value in values.items()}
        for section, values in sections.items()
    }


def _words(file: Traversable, section: str, key: str, value: object) -> tuple[str, ...]:
    if isinstance(value, str):
        return tuple(filter(None, map(str.strip, " ".join(value.split()).split(","))))
    if isinstance(value, list) and all(isinstance(word, str) and word.strip() for word in value):
        return tuple(value)
    raise ArtlodError(f"{file}: give “{key}” in [{section}] as text, or as an array of words.")


def _check_keys(file: Traversable, section: str, lists: Section, known: list[str]) -> None:
    for key in lists:
        if key not in known:
            raise _unknown(file, f"key “{key}” in [{section}]", key, known)


def _unknown(file: Traversable, what: str, name: str, known: Iterable[str]) -> ArtlodError:
    from difflib import get_close_matches

    hint = "".join(f" Did you mean “{near}”?" for near in get_close_matches(name, known, 1))
    return ArtlodError(f"{file}: there is no {what}.{hint} See template.toml beside it.")
