"""Find brackets, and split text outside them."""

import re

_BRACKET = re.compile(r"[()\[\]]")


def outermost(text: str) -> list[tuple[int, int]]:
    """Where each outermost pair of brackets starts and ends. One left open runs to the end."""
    pairs, depth, start = [], 0, 0
    for match in _BRACKET.finditer(text):
        if match[0] in "([":
            if not depth:
                start = match.start()
            depth += 1
        elif depth:
            depth -= 1
            if not depth:
                pairs.append((start, match.end()))
    if depth:
        pairs.append((start, len(text)))
    return pairs


def masked(text: str) -> str:
    """A text of the same length, with each pair of brackets and its content as "(___)"."""
    pieces, position = [], 0
    for start, end in outermost(text):
        pieces += [text[position:start], ("(" + "_" * (end - start - 2) + ")")[: end - start]]
        position = end
    return "".join([*pieces, text[position:]])


def split_outside(text: str, separator: re.Pattern[str]) -> list[str]:
    """The pieces between separators that stand outside brackets, trimmed, without the empty ones."""
    pieces, position = [], 0
    for match in separator.finditer(masked(text)):
        pieces.append(text[position : match.start()])
        position = match.end()
    return [piece.strip() for piece in (*pieces, text[position:]) if piece.strip()]
