"""The document: the triples that one URI answers with."""

from msgspec import Struct


class Ref(Struct, frozen=True, gc=False):
    """A resource that records point to."""

    term: str  # its URI in angle brackets
    path: str  # where it is served, percent-encoded and relative to the base: "person/albrecht-durer"
    label: str


class Document(Struct, frozen=True, gc=False):
    """What one owner says at one path. Where several owners speak, the document is their union."""

    path: str
    kind: str  # object, image, visual, set, person, group, place, concept, scheme or ontology
    label: str
    triples: str  # N-Triples, one to a line, without blank nodes
    uri: str = ""  # only for a resource that keeps an outside URI
