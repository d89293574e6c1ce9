"""The words that qualify a maker: "attributed to", "workshop of", "after"."""

import re
from collections.abc import Iterable
from functools import lru_cache

from .languages import listed, table
from .record import Attribution


def _any(phrases: Iterable[str]) -> str:
    longest_first = sorted(phrases, key=len, reverse=True)
    return "(?:" + "|".join(longest_first).replace(".", r"\.?") + ")"


CIRCLE, _HELPERS = _any(listed("circles")), _any(listed("helpers"))
_WORDINGS = table("attributions")
# In order of precedence: "attributed to the workshop of X" says least about X as a workshop.
_PHRASES = {
    attribution: _any(phrase for phrase, kind in _WORDINGS.items() if kind == attribution)
    for attribution in (Attribution.FORMER, Attribution.INFLUENCE, Attribution.GROUP, Attribution.ATTRIBUTED)
}
_PHRASES[Attribution.GROUP] += (
    rf"|office of(?= )|(?:unknown|anonymous) {CIRCLE} of|{CIRCLE}(?: (?:of|del?|des|di|du|van|von|av|af)\b)?"
)
_THEIRS = r"(?:an? |his |her )?"
_PHRASES[Attribution.ATTRIBUTED] += rf"|(?:and/or|or|oder|ou) {_THEIRS}{CIRCLE}(?! of)"
_HELPED = rf"(?:and|with|&|und|et|en|e|y|och|og) {_THEIRS}(?:{CIRCLE}|{_HELPERS})(?! of)|et al\.?"
PHRASE = re.compile(
    rf"(?<![a-z])(?:(?P<made>{_HELPED})|"
    + "|".join(f"(?P<{attribution}>{phrases})" for attribution, phrases in _PHRASES.items())
    + r")(?![a-z])"
)
PRECEDENCE = (*_PHRASES, Attribution.MADE)


@lru_cache(maxsize=1024)
def circle_and_doubt(qualifier: str) -> tuple[str, str]:
    """The two halves of a qualifier such as "attributed to workshop of". Either may be empty."""
    found = list(PHRASE.finditer(qualifier))
    doubts = (Attribution.ATTRIBUTED, Attribution.FORMER)
    return (
        " ".join(match[0] for match in found if match.lastgroup == Attribution.GROUP),
        " ".join(match[0] for match in found if match.lastgroup in doubts),
    )
