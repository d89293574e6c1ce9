"""The tokenizer of SPARQL 1.1 (section 19.8 of the specification)."""

import re
from bisect import bisect_left
from typing import NamedTuple

from ..errors import QueryError

_LETTER = (
    "A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
_FIRST = f"{_LETTER}_0-9"
_LATER = f"{_FIRST}\u00b7\u0300-\u036f\u203f\u2040"
_CODED = r"%[0-9A-Fa-f]{2}|\\[_~.!$&'()*+,;=/?#@%-]"
# A prefix's length is bounded because every word is first tried as one.
_PREFIX = rf"[{_LETTER}][{_LATER}.-]{{0,200}}+(?<!\.)"
_LOCAL = rf"(?:[{_FIRST}:]|{_CODED})(?:\.*+(?:[{_LATER}:-]|{_CODED}))*+"
_KINDS = {
    "variable": f"[?$][{_FIRST}][{_LATER}]*",
    "iri": r'<[^<>"{}|^`\x00-\x20]*+>',
    "string": "|".join(
        [rf"{q}{q}{q}(?:{q}{{0,2}}(?:[^{q}\\]|\\.))*+{q}{q}{q}" for q in "'\""]
        + [rf"{q}(?:[^{q}\\\n\r]|\\.)*+{q}" for q in "'\""]
    ),
    "blank": rf"_:[{_FIRST}](?:\.*+[{_LATER}-])*+",
    "name": f"(?:{_PREFIX})?:(?:{_LOCAL})?",
    "word": "[A-Za-z][A-Za-z0-9_]*",
    "number": r"[+-]?(?:(?:[0-9]++\.?[0-9]*+|\.[0-9]++)[eE][+-]?[0-9]+|[0-9]*+\.[0-9]+|[0-9]+)",
    "language": "@[A-Za-z]+(?:-[A-Za-z0-9]+)*",
    "mark": r"\^\^|&&|\|\||[<>!]=|[{}()\[\].,;*/+|^?!=<>-]",
    "end": r"\Z",
    "stray": ".",
}
_TOKEN = re.compile(
    r"(?:[ \t\r\n]|#[^\r\n]*)*+(?:" + "|".join(f"(?P<{kind}>{rule})" for kind, rule in _KINDS.items()) + ")",
    re.DOTALL,
)
_ESCAPE = re.compile(r"\\(?:u([0-9A-Fa-f]{4})|U([0-9A-Fa-f]{8})|(.))", re.DOTALL)
_ESCAPED = {"t": "\t", "b": "\b", "n": "\n", "r": "\r", "f": "\f", '"': '"', "'": "'", "\\": "\\"}
_LINE_END = re.compile(r"\r\n?|\n")


class Token(NamedTuple):
    kind: str
    text: str
    key: str  # a keyword in capitals or a mark; empty for the other kinds
    start: int


def _character(escape: re.Match[str]) -> str | None:
    """What an escape such as `\\n` or `\\u00e9` stands for. None if it is not a valid one."""
    if escape[3] is not None:
        return _ESCAPED.get(escape[3])
    code = int(escape[1] or escape[2], 16)
    if 0xD800 <= code <= 0xDFFF or code > 0x10FFFF:
        return None
    return chr(code)


class Cursor:
    """Reads tokens one at a time, and words errors with their line and column."""

    def __init__(self, text: str) -> None:
        self._source = text
        # Where each escape was decoded, and how much shorter the text is by then. `place` undoes that.
        self._decoded_at: list[int] = []
        self._shifts = [0]
        self._matches = _TOKEN.finditer(_ESCAPE.sub(self._decode_early, text))
        self.token = Token("start", "", "", 0)
        self.advance()

    def _decode_early(self, escape: re.Match[str]) -> str:
        """A code point may be escaped anywhere, keywords included. One that would end a token waits."""
        if escape[3]:  # not a code point
            return escape[0]
        character = _character(escape)
        if character is None or character in "\"'\\<>" or character <= " ":
            return escape[0]
        self._decoded_at.append(escape.start() - self._shifts[-1])
        self._shifts.append(self._shifts[-1] + len(escape[0]) - 1)
        return character

    def advance(self) -> Token:
        """Move on, and return the token that was current."""
        passed = self.token
        if passed.kind != "end":
            match = next(self._matches)
            kind = match.lastgroup or ""
            text = match[kind]
            key = text.upper() if kind in ("word", "mark") else ""
            self.token = Token(kind, text, key, match.start(kind))
        return passed

    def take(self, *keys: str) -> str:
        """Pass the current token if it is one of these, and say which it was."""
        if self.token.key not in keys:
            return ""
        return self.advance().key

    def expect(self, key: str) -> None:
        if not self.take(key):
            raise self.unexpected(key if key.isalpha() else f"'{key}'")

    def unescaped(self, token: Token, text: str) -> str:
        def decode(escape: re.Match[str]) -> str:
            character = _character(escape)
            if character is None:
                raise self.error(f"{escape[0]} is not an escape; write a backslash as \\\\", token)
            return character

        return _ESCAPE.sub(decode, text)

    def place(self, token: Token) -> tuple[int, int]:
        """A token's line and column in the text as it was written."""
        offset = token.start + self._shifts[bisect_left(self._decoded_at, token.start)]
        lines = _LINE_END.split(self._source[:offset])
        return len(lines), len(lines[-1]) + 1

    def error(self, message: str, token: Token | None = None) -> QueryError:
        return QueryError(message, *self.place(token or self.token))

    def unexpected(self, wanted: str) -> QueryError:
        kind, text = self.token.kind, self.token.text
        if kind == "end":
            return self.error(f"expected {wanted}, but the query ends here")
        if kind == "stray" and text in "\"'":
            return self.error(f"the string that opens here with {text} is not closed")
        found = repr(text)
        if len(text) > 40:
            found = repr(f"{text[:40]}…")
        if kind == "iri" and ("&&" in text or text.startswith(("<?", "<="))):
            found += ", which reads as an IRI; put a space after the <"
        return self.error(f"expected {wanted}, found {found}")
