"""Write XML as strings: escaping, attributes, elements and ids."""

import re
from collections.abc import Iterable

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
XSI = "http://www.w3.org/2001/XMLSchema-instance"

_UNFIT_FOR_NAME = re.compile(r"[^A-Za-z0-9._\-]|_(?=x[0-9A-F]{4})|^[^A-Za-z_]")
_FORBIDDEN = r"\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff"
_IN_TEXT = re.compile(rf"[&<>\r{_FORBIDDEN}]")
_IN_ATTRIBUTE = re.compile(rf'[&<>"\r\n\t{_FORBIDDEN}]')
_ESCAPES = {
    "&": "&amp;",
    "<": "&lt;",
    ">": "&gt;",
    '"': "&quot;",
    "\r": "&#13;",
    "\t": "&#9;",
} | dict.fromkeys("\n\v\f", "&#10;")


def _escape(match: re.Match[str]) -> str:
    return _ESCAPES.get(match.group(), "\ufffd")


def escaped(text: str) -> str:
    """Text as an element's content. A character that XML cannot hold becomes U+FFFD."""
    return _IN_TEXT.sub(_escape, text)


def attributes(pairs: Iterable[tuple[str, str]]) -> str:
    """Each attribute that has a value, after a space."""
    return "".join([attribute(name, text) for name, text in pairs if text])


def attribute(name: str, text: str) -> str:
    return f' {name}="{_IN_ATTRIBUTE.sub(_escape, text)}"'


def parent(tag: str, /, *children: str, **named: str) -> str:
    """An element around markup."""
    return f"<{tag}{attributes(named.items())}>{''.join(children)}</{tag}>"


def leaf(tag: str, text: object, /, **named: str) -> str:
    """An element around text."""
    return parent(tag, escaped(str(text)), **named)


def xml_id(text: str, again: bool = False) -> str:
    """Any text as an XML name, escaped as in ISO 9075. `again` escapes one more character, if one is left."""
    unfit = {found.start() for found in _UNFIT_FOR_NAME.finditer(text)}
    if again:
        unfit.add(next((at for at in range(len(text)) if at not in unfit), 0))
    return "".join(_coded(char) if at in unfit else char for at, char in enumerate(text))


def _coded(char: str) -> str:
    if ord(char) <= 0xFFFF:
        return f"_x{ord(char):04X}_"
    return f"_x{ord(char):06X}_"
