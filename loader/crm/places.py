"""Where a thing was made, was found and is kept, and who keeps it."""

from ...ontology.fields import Field
from ...ontology.mentions import NamedSet
from ...ontology.rdf.terms import CRM, LA, SCI
from ...ontology.record import Place, Value
from .builder import Draft
from .production import making
from .statements import free_text
from .traits import qualified


def _made_at(draft: Draft, place: str) -> None:
    draft.add(making(draft), CRM.P7_took_place_at, place)


def _kept_at(draft: Draft, place: str) -> None:
    draft.say(CRM.P55_has_current_location, place)


def _found_at(draft: Draft, place: str) -> None:
    find = draft.node(draft.term, SCI.O19i_was_object_encountered_at, SCI.S19_Encounter_Event, "find")
    draft.add(find, CRM.P7_took_place_at, place)


def _has_been_at(draft: Draft, place: str) -> None:
    """All that is certain of a place that is the site of either the making or the find."""
    draft.say(CRM.P53_has_former_or_current_location, place)


_PLACES = {
    Field.MADE_AT: _made_at,
    Field.LOCATION: _kept_at,
    Field.FOUND_AT: _found_at,
    Field.SITE: _has_been_at,
    Field.PLACE: _has_been_at,
}
# By whether it is past, and whether it is ownership.
_KEEPING = {
    (False, False): CRM.P50_has_current_keeper,
    (True, False): CRM.P49_has_former_or_current_keeper,
    (False, True): CRM.P52_has_current_owner,
    (True, True): CRM.P51_has_former_or_current_owner,
}
_SAID_OF_PLACE = frozenset({"within.type"})
_SAID_OF_KEEPER = frozenset({"agent_type", "name.type"})


def place(draft: Draft, value: Value) -> None:
    free_text(draft, value, _SAID_OF_PLACE if value.places else frozenset())
    # A work may never have been where it was intended for.
    if (draft.kind == "object" or value.field is Field.MADE_AT) and value.type != "intended":
        for named in value.places:
            _PLACES[value.field](draft, draft.ref(named).term)
            _link_surroundings(draft, named, value)


def _link_surroundings(draft: Draft, named: Place, value: Value) -> None:
    """Give the places around a place the outside ids that the value has for them."""
    names, around = named.names, ""
    for key, text in value.attributes:
        if key == "within":
            around = text
            names = names[names.index(text, 1) :] if text in names[1:] else names
        elif key == "within.link" and names is not named.names and names[0] == around:
            draft.ref(Place(names, (text,)))


def repository(draft: Draft, value: Value) -> None:
    keepers = [maker.agent for maker in value.makers if maker.agent]
    if draft.kind != "object" or not keepers:
        free_text(draft, value)
        return
    kind = value.type.lower()
    predicate = _KEEPING[kind.startswith("former"), kind.endswith("owner")]
    for keeper in keepers:
        ref = draft.ref(keeper)
        draft.say(predicate, ref.term)
        qualified(draft, predicate, ref, value, _SAID_OF_KEEPER)


def collection(draft: Draft, value: Value) -> None:
    ref = draft.ref(NamedSet(value.text))
    draft.say(LA.member_of, ref.term)
    qualified(draft, LA.member_of, ref, value)
