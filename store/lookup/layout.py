"""The tables and constants of concepts.sqlite, which its writer and its reader share."""

from msgspec import Struct

from ...vocabularies.model import Scheme

FILE = "concepts.sqlite"
MAX_LANGUAGES = 62  # in which a scheme can be browsed: one bit each. Labels in the rest are still found.
PREFERRED, ALTERNATIVE, HIDDEN, NOTATION = range(4)
TOPS, GROUPS = 0, -1  # the parents of a scheme's top concepts and of its collections

# A label's `shown` has a bit for each of its scheme's languages in which it stands for its concept.
# A label has a row for its whole text, and an `inside` one from each later word on.
TABLES = """
CREATE TABLE schemes (number INTEGER PRIMARY KEY, summary BLOB);
CREATE TABLE concepts (
    number INTEGER PRIMARY KEY, scheme INTEGER, id TEXT, uri TEXT, is_group INTEGER, children INTEGER, body BLOB
);
CREATE TABLE children (
    scheme INTEGER, parent INTEGER, key TEXT, concept INTEGER, shown INTEGER,
    PRIMARY KEY (scheme, parent, key, concept, shown)
) WITHOUT ROWID;
CREATE TABLE labels (
    scheme INTEGER, inside INTEGER, key TEXT, concept INTEGER, rank INTEGER, lang TEXT, text TEXT, shown INTEGER,
    PRIMARY KEY (scheme, inside, key, concept, rank, lang, text)
) WITHOUT ROWID;
CREATE TABLE pointers (target TEXT, kind TEXT, concept INTEGER, PRIMARY KEY (target, kind, concept)) WITHOUT ROWID;
CREATE TABLE releases (scheme TEXT, name TEXT, date TEXT, note TEXT, concepts INTEGER, body BLOB);
"""
INDEXES = """
CREATE UNIQUE INDEX by_id ON concepts (scheme, id);
CREATE INDEX by_uri ON concepts (uri) WHERE uri != '';
"""

DIGITS, IDEOGRAPHS = "0–9", "文"
LAST = "\U0010ffff"
_FIRST_IDEOGRAPH = "\u3400"


class Summary(Struct, frozen=True):
    """A scheme's own description and its counts."""

    number: int
    scheme: Scheme  # without its concepts and collections
    concepts: int  # in use
    deprecated: int
    collections: int
    tops: int
    languages: dict[str, int]  # preferred labels in each, commonest first; "" if there are none
    letters: dict[str, list[str]]  # by language, those that its A–Z has


def initial(key: str) -> str:
    """The heading in an A–Z that a key comes under. Scripts with thousands of signs share one."""
    if key < "a":
        return DIGITS
    if key >= _FIRST_IDEOGRAPH:
        return IDEOGRAPHS
    return key[0]


def keys_under(heading: str) -> tuple[str, str]:
    """The first key under a heading, and the first after it."""
    return {DIGITS: ("", "a"), IDEOGRAPHS: (_FIRST_IDEOGRAPH, LAST)}.get(heading, (heading, heading + LAST))
