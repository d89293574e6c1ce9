"""What a value means, decided once: a maker's share, the dates of the making, roles of places, relation targets.

The graph, the search index, the pages and the crosswalks all ask here, so that they cannot disagree.
Each function takes interpreted values.
"""

from collections.abc import Iterable, Iterator
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from .attributions import circle_and_doubt
from .fields import Field
from .labels import name_in_words
from .mentions import BY_TITLE, Circle, Mention, NamedSet, Target
from .record import Agent, Attribution, Form, Kind, Maker, Place, Value

# Makers

MAKER_FIELDS = (Field.CREATOR, Field.PUBLISHER)
_USUAL_QUALIFIERS = {
    Attribution.ATTRIBUTED: "attributed to",
    Attribution.FORMER: "formerly attributed to",
    Attribution.GROUP: "circle of",
    Attribution.INFLUENCE: "after",
}


class Share(NamedTuple):
    """Whom a maker's words name, and how surely."""

    actor: Agent | Circle | None
    role: str
    attribution: Attribution  # never GROUP if there is an actor: the group is then the actor
    qualifier: str  # the words of doubt or of influence; empty for an undoubted share and for a bystander


def share_of(maker: Maker) -> Share:
    """Of "attributed to the workshop of X", the actor is the workshop, and the doubt is about the making."""
    agent, attribution, qualifier = maker.agent, maker.attribution, qualifier_of(maker)
    if agent and attribution in (Attribution.GROUP, Attribution.FORMER):
        circle, doubt = circle_and_doubt(qualifier)
        if circle and doubt:
            doubted = Attribution.ATTRIBUTED if attribution is Attribution.GROUP else attribution
            return Share(Circle(agent, circle), maker.role, doubted, doubt)
        if attribution is Attribution.GROUP:
            return Share(Circle(agent, qualifier), maker.role, Attribution.MADE, "")
    return Share(agent, maker.role, attribution, qualifier)


def qualifier_of(maker: Maker) -> str:
    """All the words that go before the agent's own name, such as "attributed to workshop of"."""
    if maker.attribution is Attribution.MADE or is_bystander(maker):
        return ""
    return maker.qualifier or _USUAL_QUALIFIERS[maker.attribution]


def is_bystander(maker: Maker) -> bool:
    """A patron or a sitter had a part in the making, but the work is neither by nor after them."""
    return maker.attribution is Attribution.INFLUENCE and bool(maker.role) and not maker.qualifier


def undoubted_creators(values: Iterable[Value]) -> list[Agent | Circle]:
    """Those whom `dcterms:creator` names."""
    creators = (value for value in values if value.field is Field.CREATOR)
    shares = (share_of(maker) for value in creators for maker in value.makers)
    actors = (share.actor for share in shares if share.actor and share.attribution is Attribution.MADE)
    return list(dict.fromkeys(actors))


# Dates


class DateRole(Enum):
    """What a date's type says of it."""

    MAKING = auto()
    STAGE = auto()  # part of the making, and also an event of its own: a design
    STAND_IN = auto()  # dates a book, print or photograph that has no date of making: a publication
    OTHER = auto()


# A word of a date's type begins with one of these.
_DATE_STEMS = {
    DateRole.MAKING: ("creat", "produc", "execut", "manufact", "made", "making", "inclusive"),
    DateRole.STAGE: ("design", "construct"),
    DateRole.STAND_IN: ("publi", "issue", "print", "bulk", "view", "perform"),
}
# These say how a span of years was reckoned, and name no event.
SPAN_TYPES = ("inclusive", "bulk")


def date_role(value: Value) -> DateRole:
    if not value.type or value.form is Form.DISPLAY:
        return DateRole.MAKING
    return _role_of_type(value.type)


@lru_cache(maxsize=256)
def _role_of_type(date_type: str) -> DateRole:
    words = name_in_words(date_type).replace("-", " ").split()
    for role, stems in _DATE_STEMS.items():
        if any(word.startswith(stems) for word in words):
            return role
    return DateRole.OTHER


def dates_making(values: Iterable[Value]) -> list[Value]:
    """Those of one record's values that date its making."""
    dates = [value for value in values if value.field is Field.DATE]
    making = [value for value in dates if date_role(value) in (DateRole.MAKING, DateRole.STAGE)]
    if any(value.years for value in making):
        return making
    return making + [value for value in dates if value.years and date_role(value) is DateRole.STAND_IN]


def dates_an_event(value: Value) -> bool:
    """Whether a date is that of an event of its own, such as a design or a restoration."""
    return date_role(value) is not DateRole.MAKING and value.type.lower() not in SPAN_TYPES


# Places and keepers


class PlaceRole(Enum):
    MADE_AT = auto()
    FOUND_AT = auto()
    KEPT_AT = auto()
    BEEN_AT = auto()  # at some time; all that is certain of the site of either the making or the find
    INTENDED_FOR = auto()  # the work may never have been there


PLACE_ROLES = {
    Field.MADE_AT: PlaceRole.MADE_AT,
    Field.FOUND_AT: PlaceRole.FOUND_AT,
    Field.LOCATION: PlaceRole.KEPT_AT,
    Field.SITE: PlaceRole.BEEN_AT,
    Field.PLACE: PlaceRole.BEEN_AT,
}


def place_role(value: Value) -> PlaceRole | None:
    """None for a value of another field."""
    if value.field in PLACE_ROLES and value.type.lower() == "intended":
        return PlaceRole.INTENDED_FOR
    return PLACE_ROLES.get(value.field)


def linked_places(value: Value, kind: Kind) -> tuple[Place, ...]:
    """The places that a record is linked with. Only a physical work is found or kept anywhere."""
    role = place_role(value)
    if role is None:
        return value.places
    if role is PlaceRole.MADE_AT or (kind is Kind.WORK and role is not PlaceRole.INTENDED_FOR):
        return value.places
    return ()


class KeeperRole(NamedTuple):
    former: bool
    owner: bool  # as against a repository, which may only hold it


def keeper_role(value: Value) -> KeeperRole:
    """Of a REPOSITORY value, whose type may be `formerOwner` or `repository`."""
    keeper_type = value.type.lower()
    return KeeperRole(former=keeper_type.startswith("former"), owner=keeper_type.endswith("owner"))


def linked_keepers(value: Value, kind: Kind) -> list[Agent]:
    """Only a physical work has a keeper."""
    if kind is not Kind.WORK:
        return []
    return [maker.agent for maker in value.makers if maker.agent]


# Relations

# In these columns of a VRA table, a related work is as often named by its title as by its id.
_TITLED_RELATIONS = ("Related Work", "Relation")


def relation_target(value: Value) -> Target | None:
    """The record that a relation points at. It need not be in the catalogue."""
    if value.field is not Field.RELATION:
        return None
    record_id, kind = value.attribute("target"), value.attribute("target_kind")
    if record_id:
        kinds = (kind,) if kind else ("work", "image", "collection")
        return Target(record_id, kinds, value.attribute("target_source"))
    if value.text and value.form is Form.TEXT and value.element in _TITLED_RELATIONS:
        return Target(value.text, (BY_TITLE,))
    return None


# All of them together


def linked_mentions(value: Value, kind: Kind) -> Iterator[Mention]:
    """The concepts, places, agents, collections and records that a value links a record of this kind with."""
    yield from value.terms
    yield from linked_places(value, kind)
    if value.field is Field.REPOSITORY:
        yield from linked_keepers(value, kind)
    else:
        yield from (share.actor for share in map(share_of, value.makers) if share.actor)
    if value.field is Field.COLLECTION:
        yield NamedSet(value.text)
    target = relation_target(value)
    if target:
        yield target
