"""Map where a work was made (P7), was found (O19i) and is kept (P55, P53), and who keeps or owns it (P49 to P52)."""

from collections.abc import Callable

from ...ontology.meaning import KeeperRole, PlaceRole, keeper_role, linked_keepers, linked_places, place_role
from ...ontology.mentions import NamedSet
from ...ontology.rdf.terms import CRM, LA, SCI
from ...ontology.record import Place, Value
from .assignments import qualified
from .builder import Draft
from .production import making
from .statements import free_text


def _made_at(draft: Draft, place: str) -> None:
    draft.add(making(draft), CRM.P7_took_place_at, place)


def _kept_at(draft: Draft, place: str) -> None:
    draft.say(CRM.P55_has_current_location, place)


def _found_at(draft: Draft, place: str) -> None:
    find = draft.node(draft.term, SCI.O19i_was_object_encountered_at, SCI.S19_Encounter_Event, "find")
    draft.add(find, CRM.P7_took_place_at, place)


def _has_been_at(draft: Draft, place: str) -> None:
    draft.say(CRM.P53_has_former_or_current_location, place)


_PLACES: dict[PlaceRole | None, Callable[[Draft, str], None]] = {
    PlaceRole.MADE_AT: _made_at,
    PlaceRole.KEPT_AT: _kept_at,
    PlaceRole.FOUND_AT: _found_at,
    PlaceRole.BEEN_AT: _has_been_at,
}
_KEEPING = {
    KeeperRole(former=False, owner=False): CRM.P50_has_current_keeper,
    KeeperRole(former=True, owner=False): CRM.P49_has_former_or_current_keeper,
    KeeperRole(former=False, owner=True): CRM.P52_has_current_owner,
    KeeperRole(former=True, owner=True): CRM.P51_has_former_or_current_owner,
}
_SAID_OF_PLACE = frozenset({"within.type"})
_SAID_OF_KEEPER = frozenset({"agent_type", "name.type"})


def place(draft: Draft, value: Value) -> None:
    free_text(draft, value, _SAID_OF_PLACE if value.places else frozenset())
    for named in linked_places(value, draft.record_kind):
        _PLACES[place_role(value)](draft, draft.ref(named).term)
        _link_surroundings(draft, named, value)


def _link_surroundings(draft: Draft, named: Place, value: Value) -> None:
    """Give the places around a place the outside ids that the value has for them."""
    names, around = named.names, ""
    for key, text in value.attributes:
        if key == "within":
            around = text
            if text in names[1:]:
                names = names[names.index(text, 1) :]
        elif key == "within.link" and names is not named.names and names[0] == around:
            draft.ref(Place(names, (text,)))


def repository(draft: Draft, value: Value) -> None:
    keepers = linked_keepers(value, draft.record_kind)
    if not keepers:
        free_text(draft, value)
    predicate = _KEEPING[keeper_role(value)]
    for keeper in keepers:
        ref = draft.ref(keeper)
        draft.say(predicate, ref.term)
        qualified(draft, predicate, ref, value, _SAID_OF_KEEPER)


def collection(draft: Draft, value: Value) -> None:
    ref = draft.ref(NamedSet(value.text))
    draft.say(LA.member_of, ref.term)
    qualified(draft, LA.member_of, ref, value)
