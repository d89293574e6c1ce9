"""RDF terms in N-Triples syntax. On the load path such strings are many times faster than objects."""

import re
from collections.abc import Mapping
from decimal import Decimal
from types import MappingProxyType
from urllib.parse import quote

PREFIXES: Mapping[str, str] = MappingProxyType(
    {
        "crm": "http://www.cidoc-crm.org/cidoc-crm/",
        "la": "https://linked.art/ns/terms/",
        "dig": "http://www.ics.forth.gr/isl/CRMdig/",
        "sci": "http://www.ics.forth.gr/isl/CRMsci/",
        "skos": "http://www.w3.org/2004/02/skos/core#",
        "aat": "http://vocab.getty.edu/aat/",
        "tgn": "http://vocab.getty.edu/tgn/",
        "ulan": "http://vocab.getty.edu/ulan/",
        "dcterms": "http://purl.org/dc/terms/",
        "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
        "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
        "owl": "http://www.w3.org/2002/07/owl#",
        "xsd": "http://www.w3.org/2001/XMLSchema#",
        "art": "https://w3id.org/artlod/ns#",
    }
)


class Namespace:
    """`CRM.E21_Person`, or `AAT["300404670"]`, as a term in angle brackets."""

    def __init__(self, prefix: str) -> None:
        self._uri = PREFIXES[prefix]

    def __getitem__(self, name: str) -> str:
        return f"<{self._uri}{name}>"

    def __getattr__(self, name: str) -> str:
        if name.startswith("__"):
            raise AttributeError(name)
        term = self.__dict__[name] = self[name]
        return term


CRM, LA, DIG, SCI, SKOS, AAT, TGN = map(Namespace, ("crm", "la", "dig", "sci", "skos", "aat", "tgn"))
DCTERMS, RDF, RDFS, OWL, XSD, ART = map(Namespace, ("dcterms", "rdf", "rdfs", "owl", "xsd", "art"))

_SPECIAL = re.compile(r'["\\\x00-\x1f\x7f\x85\u2028\u2029\ud800-\udfff\ufffe\uffff]')
_UNRESERVED = re.compile(r"[A-Za-z0-9][A-Za-z0-9._~-]*")
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t"}


def _escape(match: re.Match[str]) -> str:
    char = match.group()
    if char in _ESCAPES:
        return _ESCAPES[char]
    if char in "\x7f\x85\u2028\u2029":
        return f"\\u{ord(char):04X}"
    # XML cannot hold the rest, so RDF/XML and SPARQL results would be unreadable.
    return "\\n" if char in "\v\f" else "\ufffd"


def literal(text: str, lang: str = "") -> str:
    """A string. `lang` must be a well-formed language tag."""
    escaped = _SPECIAL.sub(_escape, text)
    return f'"{escaped}"@{lang.lower()}' if lang else f'"{escaped}"'


def integer(number: int) -> str:
    return f'"{number}"^^{XSD.integer}'


def decimal(number: float) -> str:
    """A number in the form in which the store keeps it."""
    digits = f"{number:.10g}"
    if "e" in digits:
        digits = f"{Decimal(digits):f}"
    return f'"{digits}"^^{XSD.decimal}'


def segment(text: str) -> str:
    """Any text as one segment of a path."""
    if _UNRESERVED.fullmatch(text):
        return text
    # Clients resolve "." and ".." away, even when they are percent-encoded.
    return f"{text}!" if text in (".", "..") else quote(text, safe="")
