"""Match the attribution qualifiers of a maker: "attributed to", "workshop of", "after"."""

from functools import lru_cache

from .languages.patterns import folded_pattern
from .record import Attribution

# "Attributed to the workshop of X" says least about X as a workshop, so the earlier of two attributions counts.
PRECEDENCE = (
    Attribution.FORMER,
    Attribution.INFLUENCE,
    Attribution.GROUP,
    Attribution.ATTRIBUTED,
    Attribution.MADE,
)

_AND = "(?:<grammar.and|grammar.with|grammar.and-in-lists|grammar.and-between-people>|&)"
_OR = "<attributions.and-or|grammar.or|grammar.or-in-lists>"
_THEIRS = "(?:<attributions.theirs> )?"
_NO_NAME_FOLLOWS = "(?! <grammar.of>)"
_PHRASES = {
    Attribution.MADE: (
        f"{_AND} {_THEIRS}<attributions.circles|attributions.helpers>{_NO_NAME_FOLLOWS}",
        "<~attributions.others>",
    ),
    Attribution.FORMER: ("<~attributions.former>",),
    Attribution.INFLUENCE: ("<~attributions.influence>",),
    Attribution.GROUP: (
        "<~attributions.group>",
        "<attributions.offices>(?= )",
        "<attributions.unknown> <attributions.circles> <grammar.of>",
        r"<attributions.circles>(?: <attributions.circle-of>\b)?",
    ),
    Attribution.ATTRIBUTED: (
        "<~attributions.attributed>",
        f"{_OR} {_THEIRS}<attributions.circles>{_NO_NAME_FOLLOWS}",
    ),
}
_ANY_PHRASE = "|".join(f"(?P<{kind}>{'|'.join(phrases)})" for kind, phrases in _PHRASES.items())
_LETTER = r"[a-z\u0370-\u052f]"  # Latin, Greek and Cyrillic; Japanese has no spaces around its words
PHRASE = folded_pattern(f"(?<!{_LETTER})(?:{_ANY_PHRASE})(?!{_LETTER})")  # its `lastgroup` is the attribution


@lru_cache(maxsize=1024)
def circle_and_doubt(qualifier: str) -> tuple[str, str]:
    """The two halves of a qualifier such as "attributed to workshop of". Either may be empty."""
    found = list(PHRASE.finditer(qualifier))
    doubts = (Attribution.ATTRIBUTED, Attribution.FORMER)
    return (
        " ".join(match[0] for match in found if match.lastgroup == Attribution.GROUP),
        " ".join(match[0] for match in found if match.lastgroup in doubts),
    )
