"""Format numbers, years, names, URLs and licences for display."""

import re

from ...ontology.record import Years
from ...ontology.years import year_in_words

_LONGEST_ADDRESS = 48
_CREATIVE_COMMONS = re.compile(
    r"https?://creativecommons\.org/(?:licenses/([a-z-]+)|publicdomain/zero)/([\d.]+)/?"
)


def number(value: int) -> str:
    return f"{value:,}"


def year(value: int) -> str:
    return year_in_words(value or 1, grouped=True)


def span(earliest: int | None, latest: int | None) -> str:
    if earliest is None:
        if latest is None:
            return ""
        return f"{year(latest)} or earlier"
    if latest is None:
        return f"{year(earliest)} or later"
    if earliest == latest:
        return year(earliest)
    if earliest < 0 <= latest:
        return f"{year(earliest)}–{year(latest)} CE"
    return f"{year(abs(earliest))}–{year(latest)}"


def years(value: Years | None) -> str:
    if not value:
        return ""
    text = span(value.earliest, value.latest)
    if text and value.approximate:
        return f"about {text}"
    return text


def plain(name: str) -> str:
    """`creationDate` or `credit_line` as words."""
    spaced = re.sub(r"(?<=[a-z])[A-Z](?=[a-z])", lambda match: f" {match.group().lower()}", name)
    return spaced.replace("_", " ")


def sentence(name: str) -> str:
    return capital(plain(name))


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def short_address(address: str) -> str:
    bare = address.partition("://")[2].removeprefix("www.").rstrip("/")
    if len(bare) <= _LONGEST_ADDRESS:
        return bare
    return bare[: _LONGEST_ADDRESS - 1] + "…"


def licence_name(address: str) -> str:
    found = _CREATIVE_COMMONS.fullmatch(address)
    if not found:
        return address
    terms, version = found.groups()
    if terms:
        return f"CC {terms.upper()} {version}"
    return f"CC0 {version}"
