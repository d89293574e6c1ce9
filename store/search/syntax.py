"""Parse the search box's syntax: words, "phrases", field:word, field="value", OR, NOT, brackets, word*."""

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
_YEARS = re.compile(r"(?P<first>-?[0-9]{1,9})?(?P<dots>\.\.)?(?P<last>-?[0-9]{1,9})?")


class SearchError(ValueError):
    """A search that cannot be run. The message is for the person who typed it."""


class _Token(NamedTuple):
    text: str
    field: str
    quoted: bool
    negated: bool
    whole: bool

    @classmethod
    def of(cls, match: re.Match[str]) -> "_Token":
        return cls(
            text=match["word"] or match["phrase"],
            field=(match["field"] or "").lower(),
            quoted=match["word"] is None,
            negated=bool(match["minus"]),
            whole=match["sign"] == "=",
        )

    def is_symbol(self, *symbols: str) -> bool:
        """Whether it is one of these operators or brackets."""
        return self.text in symbols and not self.quoted


def parse(text: str, fields: tuple[SearchField, ...] = (), expand: bool = True) -> Condition:
    """Words without a field are sought in `fields`. Stray punctuation and operators are passed over."""
    if len(text) > LONGEST_SEARCH:
        raise SearchError(f"A search can have up to {LONGEST_SEARCH:,} characters. Shorten this one.")
    tokens = [_Token.of(match) for match in _TOKEN.finditer(text)]
    terms = [token for token in tokens if words(token.text) and not token.is_symbol("OR", "AND", "NOT")]
    if len(terms) > MOST_TERMS:
        raise SearchError(f"A search can have up to {MOST_TERMS} words. Put a long title in quotation marks.")
    if sum(term.text.endswith("*") for term in terms) > MOST_STARS:
        raise SearchError(
            f"A search can have up to {MOST_STARS} words with a star. Write the others in full."
        )
    condition = _parse_group(tokens[::-1], fields, expand, 0)
    if condition:
        return condition
    if text.strip(" \t*"):
        return AnyOf()  # punctuation alone finds nothing
    return AllOf()


def _parse_group(
    tokens: list[_Token], fields: tuple[SearchField, ...], expand: bool, depth: int
) -> Condition | None:
    """Pop tokens up to the closing bracket. OR binds more tightly than the AND between words."""
    if depth > DEEPEST_BRACKETS:
        raise SearchError(f"Brackets can be nested {DEEPEST_BRACKETS} deep. Take some out.")
    choices: list[list[Condition]] = []
    joined = negated = False
    while tokens:
        token = tokens.pop()
        if token.is_symbol(")") and depth:
            break
        if token.is_symbol("OR"):
            joined = bool(choices)
        elif token.is_symbol("NOT"):
            negated = True
        elif not token.is_symbol("AND"):
            part = _parse_term(token, tokens, fields, expand, depth)
            if part is None:
                continue
            if negated or token.negated:
                part = Not(part)
            if not joined:
                choices.append([])
            choices[-1].append(part)
            joined = negated = False
    if not choices:
        return None
    return _combined(AllOf, [_combined(AnyOf, choice) for choice in choices])


def _combined(operator: type[AllOf | AnyOf], parts: list[Condition]) -> Condition:
    if len(parts) == 1:
        return parts[0]
    return operator(tuple(parts))


def _parse_term(
    token: _Token, rest: list[_Token], fields: tuple[SearchField, ...], expand: bool, depth: int
) -> Condition | None:
    if token.field == "has":
        if token.text.lower() not in ("image", "images"):
            raise SearchError(f"“has:{token.text}” is not known. Use has:image.")
        return HasImage()
    if token.field:
        fields = (FIELDS[token.field],)
    if token.is_symbol("("):
        return _parse_group(rest, fields, expand, depth + 1)
    if fields == (SearchField.DATE,):
        years = _parse_years(token.text)
        if years:
            return years
    if token.whole:
        return Whole(fields[0], token.text)
    if not words(token.text):
        return None
    return Words(token.text, fields, expand)


def _parse_years(text: str) -> Dated | None:
    """`1850`, `1850-1900`, `-500..-300`, `1900..` or `..1900`."""
    found = _YEARS.fullmatch(text)
    if not found or not (found["first"] or found["last"]):
        return None
    first, last = (int(year) if year else None for year in found.group("first", "last"))
    if not found["dots"]:
        # Without dots, a minus before the second year is a hyphen.
        last = first if last is None else abs(last)
    if first is not None and last is not None and first > last:
        raise SearchError(
            f"The years in “date:{text}” run backwards. Write them as 1850..1900 or -500..-300."
        )
    return Dated(first, last)
