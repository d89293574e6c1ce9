"""Mentions: how a record names the agents, terms, places, collections and other records that it links to."""

from collections.abc import Callable

import msgspec
from msgspec import Struct

from .document import Ref
from .record import Agent, Place, Term


class Circle(Struct, frozen=True, gc=False):
    """The unnamed people around an agent: a workshop, school or circle."""

    agent: Agent
    qualifier: str


class NamedSet(Struct, frozen=True, gc=False):
    """A collection known only by its name."""

    name: str


class Target(Struct, frozen=True, omit_defaults=True, gc=False):
    """Another record, by its id, by a further id that it carries, or by its title."""

    id: str
    kinds: tuple[str, ...]  # those it may be of, likeliest first
    source: str = ""  # whose id it is, where the relation says so

    @property
    def by_title(self) -> bool:
        return self.kinds == (BY_TITLE,)


BY_TITLE = "title"  # in place of a kind: the target is named by its title

Mention = Agent | Circle | Term | Place | NamedSet | Target
Refs = Callable[[Mention], Ref | None]  # None only for a target that is not in the catalogue

# A mention's first byte is its place here, and is stored: add only at the end.
_TYPES: tuple[type[Mention], ...] = (Agent, Circle, Term, Place, NamedSet, Target)


def encode(mention: Mention) -> bytes:
    return bytes([_TYPES.index(type(mention))]) + msgspec.msgpack.encode(mention)


def decode(data: bytes) -> Mention:
    mention: Mention = msgspec.msgpack.decode(data[1:], type=_TYPES[data[0]])
    return mention
