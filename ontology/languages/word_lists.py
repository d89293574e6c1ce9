"""Look up the word lists of one language, or of several merged."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from ..labels import fold

Section = Mapping[str, tuple[str, ...]]  # each key with its words
Layout = Mapping[str, Iterable[str]]  # each section that a file may have, with its keys


@dataclass(frozen=True)
class WordLists:
    """A list that the layout has and no file fills is empty. Any other name raises `KeyError`."""

    layout: Layout
    files: tuple[Mapping[str, Section], ...]  # where two disagree about a word, the first counts

    def written(self, *names: str) -> tuple[str, ...]:
        """The words of these lists as the files spell them, in order and without repeats."""
        return tuple(dict.fromkeys(word for name in names for word in self._words(name)))

    def listed(self, *names: str) -> frozenset[str]:
        """The words of these lists, folded."""
        return frozenset(map(fold, self.written(*names)))

    def written_table(self, section: str) -> dict[str, str]:
        """Each word of a section as the files spell it, with the key that it stands under."""
        found: dict[str, str] = {}
        for word, key in self._keyed_words(section):
            found.setdefault(word, key)
        return found

    def table(self, section: str) -> dict[str, str]:
        """Each folded word of a section, with the key that it stands under."""
        found: dict[str, str] = {}
        for word, key in self._keyed_words(section):
            found.setdefault(fold(word), key)
        return found

    def keys(self, section: str) -> list[str]:
        """The keys that the files give in a section, with or without words."""
        return list(dict.fromkeys(key for lists in self._sections(section) for key in lists))

    def filled(self) -> list[str]:
        """The names of all the lists that have words. `listed(*filled())` is a language's whole vocabulary."""
        names = (
            f"{section}.{key}"
            for file in self.files
            for section, lists in file.items()
            for key, words in lists.items()
            if words
        )
        return list(dict.fromkeys(names))

    def _sections(self, section: str) -> list[Section]:
        if section not in self.layout:
            raise KeyError(section)
        return [file[section] for file in self.files if section in file]

    def _keyed_words(self, section: str) -> Iterator[tuple[str, str]]:
        for lists in self._sections(section):
            for key, words in lists.items():
                for word in words:
                    yield word, key

    def _words(self, name: str) -> list[str]:
        if name in self.layout:
            return [word for word, _ in self._keyed_words(name)]
        section, _, key = name.rpartition(".")
        if key not in self.layout.get(section, ()):
            raise KeyError(name)
        return [word for lists in self._sections(section) for word in lists.get(key, ())]


def merged(languages: Iterable[WordLists]) -> WordLists:
    first, *others = languages
    return WordLists(first.layout, tuple(file for each in (first, *others) for file in each.files))
