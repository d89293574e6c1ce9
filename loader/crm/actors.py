"""Map the life of a person or group: birth (P98i), death (P100i), events (P11i), names and residences (P74)."""

from collections.abc import Callable

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.labels import name_in_words
from ...ontology.rdf.terms import CRM, DIG, LA, RDFS, literal
from ...ontology.record import Value
from ...ontology.standards.waand import stage_of
from ..profiles.waand import periods
from . import statements, types
from .builder import Draft, outside
from .time_spans import time_span

_YEARS = frozenset({"earliest", "latest"})
_WHERE = frozenset({"city", "state", "country"})


def beginning(draft: Draft) -> str:
    if draft.path.startswith("group/"):
        return draft.node(draft.term, CRM.P95i_was_formed_by, CRM.E66_Formation, "formation")
    return draft.node(draft.term, CRM.P98i_was_born, CRM.E67_Birth, "birth")


def end(draft: Draft) -> str:
    if draft.path.startswith("group/"):
        return draft.node(draft.term, CRM.P99i_was_dissolved_by, CRM.E68_Dissolution, "dissolution")
    return draft.node(draft.term, CRM.P100i_died_in, CRM.E69_Death, "death")


def life_event(draft: Draft, value: Value) -> None:
    serial, stage = value.attribute("event_id"), stage_of(value.type)
    if stage:
        # Its years are the agent's own, settled from all that mention the agent.
        node = beginning(draft) if stage == "beginning" else end(draft)
        if value.text:
            statements.statement(
                draft, node, value.text, draft.concept("note-type", name_in_words(value.type))
            )
    else:
        node = _activity(draft, value, serial)
    if value.type and (serial or not stage):
        scheme = "waand-event-type" if serial else "event-type"
        draft.add(node, CRM.P2_has_type, draft.concept(scheme, name_in_words(value.type)))
    if serial:
        number = draft.node(node, CRM.P1_is_identified_by, CRM.E42_Identifier, "id", serial)
        draft.add(number, CRM.P2_has_type, statements.LOCAL_NUMBER)
        draft.add(number, CRM.P190_has_symbolic_content, literal(serial))
    for named in value.places:
        draft.add(node, CRM.P7_took_place_at, draft.ref(named).term)
    said = {"event_id"}
    if value.years:
        said |= _YEARS
    if value.places:
        said |= _WHERE
    statements.qualify(draft, node, value, frozenset(said))


def _activity(draft: Draft, value: Value, serial: str) -> str:
    """The text of a WAAND event, which has a serial number, is its name. That of any other is its date."""
    key = value.text + statements.value_key(value)
    node = draft.node(draft.term, CRM.P11i_participated_in, CRM.E7_Activity, "event", key)
    if serial and value.text:
        draft.add(node, RDFS.label, literal(value.text))
        statements.name(draft, node, value.text, statements.PRIMARY_NAME)
    dated = [value.text] if value.text and not serial else []
    if dated or value.years:
        time_span(draft, node, value.years, *dated)
    return node


def dated_name(draft: Draft, value: Value) -> None:
    """A name, and for each period of its use the activity of going by it."""
    used = list(periods(value))
    if not used:
        statements.other_name(draft, value)
        return
    bare = replace(value, attributes=tuple(pair for pair in value.attributes if pair[0] not in _YEARS))
    statements.other_name(draft, bare)
    name = statements.name(draft, draft.term, bare.text, statements.OTHER_NAME, statements.value_key(bare))
    for years in used:
        key = f"{years.earliest} {years.latest}"
        time_span(draft, draft.node(name, CRM.P16i_was_used_for, CRM.E7_Activity, "use", key), years)


def region(draft: Draft, value: Value) -> None:
    if not value.terms:
        statements.free_text(draft, value)
    for term in value.terms:
        draft.say(CRM.P74_has_current_or_former_residence, draft.ref(term).term)


def portrait(draft: Draft, value: Value) -> None:
    """A portrait or logo. One that is not on the web is kept as the text that names its file."""
    if outside(value.text) is None:
        statements.free_text(draft, value)
        return
    image = draft.node(draft.term, CRM.P138i_has_representation, CRM.E36_Visual_Item, "portrait", value.text)
    file = draft.node(image, LA.digitally_shown_by, DIG.D1_Digital_Object, "portrait-file", "")
    draft.add(file, CRM.P2_has_type, statements.DIGITAL_IMAGE)
    draft.link(file, LA.access_point, value.text, DIG.D1_Digital_Object)


PATTERNS: dict[Field, Callable[[Draft, Value], object]] = {
    Field.NAME: dated_name,
    Field.EVENT: life_event,
    Field.CULTURE: types.work_type,
    Field.STYLE: types.work_type,
    Field.PLACE: region,
    Field.FILE: portrait,
}
