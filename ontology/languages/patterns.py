"""Build regular expressions from the word lists.

In the source of a pattern, `<dates.circa>` stands for any word of that list, the longest first, and
`<dates.before|dates.after>` for any word of either. A list without words matches nothing.

    <~dates.eras.bce>      a full stop may be left out, and a space may follow one
    <^grammar.by>          the first letter may be a capital
    (?<=<grammar.to> )     a lookbehind may hold one list, although its words differ in length
"""

import re
from collections.abc import Iterable

from ..labels import fold
from . import written

_LISTS = r"(?<!\?P)<(?P<mode>[~^]?)(?P<names>[a-z][\w.|-]*)>"
_REFERENCE = re.compile(rf"(?:\(\?<(?P<sign>[=!])(?P<left>[^()<]*))?{_LISTS}(?(sign)(?P<right>[^()]*)\))")
_STOP = re.compile(r"\\\.(\\-)?(?=(.?))")  # in an escaped word, with any hyphen and the next character
_NOTHING = "(?!)"


def pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Compile a pattern with the words as the files spell them."""
    return re.compile(_REFERENCE.sub(lambda found: _expanded(found, False), source), flags)


def folded_pattern(source: str, flags: int = 0) -> re.Pattern[str]:
    """Compile a pattern for text that has been folded."""
    return re.compile(_REFERENCE.sub(lambda found: _expanded(found, True), source), flags)


def any_of(words: Iterable[str], optional_stops: bool = False) -> str:
    """The source of a pattern for any of the words, the longest first."""
    choices = [re.escape(word) for word in sorted(set(words), key=lambda word: (-len(word), word))]
    if optional_stops:
        choices = [_STOP.sub(_optional_stop, choice) for choice in choices]
    return f"(?:{'|'.join(choices) or _NOTHING})"


def _optional_stop(stop: re.Match[str]) -> str:
    if stop[1]:
        return r"\.?-?\ ?"
    if stop[2].isalpha():
        return r"\.?\ ?"
    return r"\.?"


def _expanded(reference: re.Match[str], folded: bool) -> str:
    words = list(written(*reference["names"].split("|")))
    if folded:
        words = [fold(word) for word in words]
    if reference["mode"] == "^":
        words += [word[0].upper() + word[1:] for word in words]
    sign = reference["sign"]
    if not sign:
        return any_of(words, optional_stops=reference["mode"] == "~")
    checks = [f"(?<{sign}{reference['left']}{re.escape(word)}{reference['right']})" for word in words]
    if sign == "!":
        return "".join(checks)
    return f"(?:{'|'.join(checks) or _NOTHING})"
