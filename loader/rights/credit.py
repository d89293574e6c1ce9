"""Credit-line templates, such as "{title}[ © {holder}] / {supplier}"."""

import re
from collections.abc import Mapping

PLACEHOLDERS = ("supplier", "handler", "holder", "creator", "title", "location", "id")

_NAME = re.compile(r"\{([^{}]{1,40})\}")
_PIECE = re.compile(r"\[([^\[\]]*)\]|\{[^{}]{1,40}\}")


def placeholders(template: str) -> list[str]:
    """All that stands in braces, whether or not it is one of `PLACEHOLDERS`."""
    return [name.strip().lower() for name in _NAME.findall(template)]


def credit_line(template: str, facts: Mapping[str, str]) -> str:
    """The template filled in. A part in square brackets is left out if a fact in it is empty."""

    def fact(name: re.Match[str]) -> str:
        return facts.get(name[1].strip().lower(), name[0])

    def piece(match: re.Match[str]) -> str:
        if match[1] is None:
            return _NAME.sub(fact, match[0])
        named = [facts[name] for name in placeholders(match[1]) if name in facts]
        if not named:
            return match[0]
        return _NAME.sub(fact, match[1]) if all(named) else ""

    return _PIECE.sub(piece, template).strip()
