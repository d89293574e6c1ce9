"""Compare labels without regard to case, accents and punctuation."""

import re
import unicodedata
from functools import lru_cache

# Latin letters that Unicode does not decompose, and typographic marks that have a plain twin.
_PLAIN = str.maketrans(
    {"ø": "o", "đ": "d", "ð": "d", "ł": "l", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"}
    | dict.fromkeys("’‘ʼ`´", "'")
    | dict.fromkeys("‐‑‒–—−", "-")
)
# Only the accents of Latin, Greek and Cyrillic: in other scripts a mark makes another word.
_ACCENTS = re.compile("[\u0300-\u036f]")
_ASCII_WORD = re.compile("[a-z0-9]+")


def fold(text: str) -> str:
    """The text without regard to case, accents and spacing."""
    if text.isascii():
        return " ".join(text.lower().split())
    bare = _ACCENTS.sub("", unicodedata.normalize("NFKD", text.casefold().translate(_PLAIN)))
    return " ".join(unicodedata.normalize("NFC", bare).lower().split())


def words(text: str) -> list[str]:
    """The folded words of a text, without its punctuation."""
    kept = (char if unicodedata.category(char)[0] in "LNM" else " " for char in fold(text))
    return "".join(kept).split()


def label_key(text: str) -> str:
    """What labels are sorted and found by."""
    folded = fold(text)
    return " ".join(_ASCII_WORD.findall(folded) if folded.isascii() else words(folded)) or folded


@lru_cache(maxsize=1024)
def name_in_words(name: str) -> str:
    """`dataDate` or `active_from` as words, in lower case."""
    return re.sub(r"(?<=[a-z])(?=[A-Z])|[_.]", " ", name).lower()
