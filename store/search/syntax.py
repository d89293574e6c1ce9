"""What a search box takes: words, "phrases", field:word, field="value", OR, NOT, brackets, word*."""

import re
from typing import NamedTuple

from ..index import SearchField
from ..index.words import words
from .conditions import AllOf, AnyOf, Condition, Dated, HasImage, Not, Whole, Words

LONGEST_SEARCH = 1000
MOST_TERMS = 40
MOST_STARS = 5
DEEPEST_BRACKETS = 8

FIELDS = {
    "title": SearchField.TITLE,
    "name": SearchField.TITLE,
    "maker": SearchField.CREATOR,
    "creator": SearchField.CREATOR,
    "artist": SearchField.CREATOR,
    "publisher": SearchField.PUBLISHER,
    "id": SearchField.IDENTIFIER,
    "type": SearchField.TYPE,
    "subject": SearchField.SUBJECT,
    "style": SearchField.STYLE,
    "culture": SearchField.STYLE,
    "medium": SearchField.MEDIUM,
    "material": SearchField.MEDIUM,
    "place": SearchField.PLACE,
    "date": SearchField.DATE,
    "language": SearchField.LANGUAGE,
    "collection": SearchField.COLLECTION,
    "rights": SearchField.RIGHTS,
    "source": SearchField.SOURCE,
    "text": SearchField.DESCRIPTION,
}
_TOKEN = re.compile(
    rf"(?P<minus>(?<![^\s(])-(?=[^\s-]))?(?:(?P<field>(?ai:{'|'.join(FIELDS)}|has))(?P<sign>[:=])\s*)?"
    r'(?:["“„](?P<phrase>[^"“”]*)["“”]?|(?P<word>[()]|[^\s()"“”„]+))',
)
_YEARS = re.compile(r"(-?[0-9]{1,9})?(\.\.)?(-?[0-9]{1,9})?")


class SearchError(ValueError):
    """A search that cannot be run. The message is for the person who typed it."""


class _Token(NamedTuple):
    text: str
    field: str
    quoted: bool
    negated: bool
    whole: bool

    def is_sign(self, sign: str) -> bool:
        return self.text == sign and not self.quoted


def parse(text: str, fields: tuple[SearchField, ...] = (), expand: bool = True) -> Condition:
    """Words without a field are sought in `fields`. Stray punctuation and operators are passed over."""
    if len(text) > LONGEST_SEARCH:
        raise SearchError(f"A search can have up to {LONGEST_SEARCH:,} characters. Shorten this one.")
    tokens = [
        _Token(
            m["word"] or m["phrase"],
            (m["field"] or "").lower(),
            m["word"] is None,
            bool(m["minus"]),
            m["sign"] == "=",
        )
        for m in _TOKEN.finditer(text)
    ]
    terms = [
        token for token in tokens if words(token.text) and not any(map(token.is_sign, ("OR", "AND", "NOT")))
    ]
    if len(terms) > MOST_TERMS:
        raise SearchError(f"A search can have up to {MOST_TERMS} words. Put a long title in quotation marks.")
    if sum(term.text.endswith("*") for term in terms) > MOST_STARS:
        raise SearchError(
            f"A search can have up to {MOST_STARS} words with a star. Write the others in full."
        )
    condition = _group(tokens[::-1], fields, expand, 0)
    return condition or (AnyOf() if text.strip(" \t*") else AllOf())


def _group(
    tokens: list[_Token], fields: tuple[SearchField, ...], expand: bool, depth: int
) -> Condition | None:
    """Takes tokens up to the closing bracket. OR binds more tightly than the AND between words."""
    if depth > DEEPEST_BRACKETS:
        raise SearchError(f"Brackets can be nested {DEEPEST_BRACKETS} deep. Take some out.")
    choices: list[list[Condition]] = []
    joined = negated = False
    while tokens:
        token = tokens.pop()
        if token.is_sign(")") and depth:
            break
        if token.is_sign("OR"):
            joined = bool(choices)
        elif token.is_sign("NOT"):
            negated = True
        elif not token.is_sign("AND") and (part := _part(token, tokens, fields, expand, depth)):
            if not joined:
                choices.append([])
            choices[-1].append(Not(part) if negated or token.negated else part)
            joined = negated = False
    parts = tuple(choice[0] if len(choice) == 1 else AnyOf(tuple(choice)) for choice in choices)
    return AllOf(parts) if len(parts) > 1 else next(iter(parts), None)


def _part(
    token: _Token, rest: list[_Token], fields: tuple[SearchField, ...], expand: bool, depth: int
) -> Condition | None:
    if token.field == "has":
        if token.text.lower() not in ("image", "images"):
            raise SearchError(f"“has:{token.text}” is not known. Use has:image.")
        return HasImage()
    if token.field:
        fields = (FIELDS[token.field],)
    if token.is_sign("("):
        return _group(rest, fields, expand, depth + 1)
    if fields == (SearchField.DATE,) and (years := _years(token.text)):
        return years
    if token.whole:
        return Whole(fields[0], token.text)
    return Words(token.text, fields, expand) if words(token.text) else None


def _years(text: str) -> Dated | None:
    """`1850`, `1850-1900`, `-500..-300`, `1900..` or `..1900`."""
    found = _YEARS.fullmatch(text)
    if not found or not (found[1] or found[3]):
        return None
    first, last = (int(year) if year else None for year in (found[1], found[3]))
    if not found[2]:
        last = first if last is None else abs(last)
    if first is not None and last is not None and first > last:
        raise SearchError(
            f"The years in “date:{text}” run backwards. Write them as 1850..1900 or -500..-300."
        )
    return Dated(first, last)
