"""Map the making (P108i, P94i): its makers (P14), attributions (E13), influences (P15) and dates (P4)."""

from ...ontology.fields import Field
from ...ontology.labels import name_in_words
from ...ontology.meaning import SPAN_TYPES, Share, dates_an_event, dates_making, share_of
from ...ontology.rdf.terms import ART, CRM, DCTERMS, SCI
from ...ontology.record import Attribution, Record, Term, Value, Years
from .builder import Draft
from .statements import free_text, qualify, value_key
from .time_spans import in_order, time_span, year_shortcuts

# What the agent's own document, or the part of the making, already says.
_SAID_OF_MAKER = frozenset({"id", "nationality", "gender", "born", "died", "agent_type", "name.type"})
_DATED = frozenset({Field.DATE, Field.EARLIEST, Field.LATEST})
_SAID_OF_DATE = frozenset({"earliest", "latest"})
_MODIFICATION = (CRM.P31i_was_modified_by, CRM.E11_Modification)
_EVENTS = {
    "alteration": _MODIFICATION,
    "restoration": _MODIFICATION,
    "destruction": (CRM.P13i_was_destroyed_by, CRM.E6_Destruction),
    "discovery": (SCI.O19i_was_object_encountered_at, SCI.S19_Encounter_Event),
}


def making(draft: Draft) -> str:
    """The production of a work, or the creation of an image or collection."""
    if draft.kind == "object":
        return draft.node(draft.term, CRM.P108i_was_produced_by, CRM.E12_Production, "production")
    return draft.node(draft.term, CRM.P94i_was_created_by, CRM.E65_Creation, "creation")


def makers(draft: Draft, value: Value) -> None:
    certain = bool(value.makers) and all(maker.attribution is Attribution.MADE for maker in value.makers)
    said = frozenset[str]()
    if any(maker.agent for maker in value.makers):
        said |= _SAID_OF_MAKER
    if certain:
        said |= {"role"}
    free_text(draft, value, said)
    for share in map(share_of, value.makers):
        _SHARES[share.attribution](draft, making(draft), share, value.field is Field.CREATOR)
    link = value.attribute("role.link")
    if link and len(value.makers) == 1 and value.makers[0].role:
        draft.ref(Term("role", value.makers[0].role, links=(link,)))  # gives the role's concept its match


def _part(draft: Draft, whole: str, share: Share, creator: bool) -> None:
    """One agent's undoubted share in one role."""
    if share.actor is None and not share.role:
        return
    actor = draft.ref(share.actor) if share.actor else None
    cls = CRM.E12_Production if draft.kind == "object" else CRM.E65_Creation
    actor_path = actor.path if actor else ""
    part = draft.node(whole, CRM.P9_consists_of, cls, "part", f"{actor_path} {share.role}")
    if share.role:
        draft.add(part, CRM.P2_has_type, draft.concept("role", share.role))
    if actor:
        draft.add(part, CRM.P14_carried_out_by, actor.term)
        draft.say(DCTERMS.creator if creator else DCTERMS.publisher, actor.term)


def _attribution(draft: Draft, whole: str, share: Share, creator: bool) -> None:
    """Someone's opinion of who made it."""
    if share.actor is None:
        return
    agent = draft.ref(share.actor)
    former = share.attribution is Attribution.FORMER
    key = f"{agent.path} {share.role} {share.qualifier}"
    node = draft.node(whole, CRM.P140i_was_attributed_by, CRM.E13_Attribute_Assignment, "attribution", key)
    draft.add(node, CRM.P177_assigned_property_of_type, CRM.P14_carried_out_by)
    draft.add(node, CRM.P141_assigned, agent.term)
    draft.add(node, CRM.P2_has_type, draft.concept("attribution", share.qualifier))
    if share.role:
        draft.add(node, CRM.P2_has_type, draft.concept("role", share.role))
    if creator and not former:
        draft.say(ART.attributedTo, agent.term)


def _influence(draft: Draft, whole: str, share: Share, creator: bool) -> None:
    if share.actor:
        draft.add(whole, CRM.P15_was_influenced_by, draft.ref(share.actor).term)


_SHARES = {
    Attribution.MADE: _part,
    Attribution.GROUP: _part,
    Attribution.ATTRIBUTED: _attribution,
    Attribution.FORMER: _attribution,
    Attribution.INFLUENCE: _influence,
}


def dates(draft: Draft, record: Record) -> None:
    draft.apply(_dates, record.years, tuple([value for value in record.values if value.field in _DATED]))
    if record.years:
        year_shortcuts(draft, record.years)


def _dates(draft: Draft, years: Years | None, values: tuple[Value, ...]) -> None:
    own = dates_making(values)
    for value in values:
        if value.field is not Field.DATE:
            if not _bounds(years, value):
                free_text(draft, value)
        elif dates_an_event(value):
            _event(draft, value)
        elif value not in own:
            free_text(draft, value)
    if not (own or years):
        return
    span = time_span(draft, making(draft), years, *(value.text for value in own if value.text))
    for value in own:
        if value.type.lower() in SPAN_TYPES:
            draft.add(span, CRM.P2_has_type, draft.concept("event-type", value.type.lower()))
        if not dates_an_event(value):
            qualify(draft, span, value, _said_by(years, value))


def _said_by(span: Years | None, value: Value) -> frozenset[str]:
    """A date's own ends are said by a time-span that has the same."""
    own = value.years
    same = span and own and in_order(own) and (span.earliest, span.latest) == (own.earliest, own.latest)
    return _SAID_OF_DATE if same else frozenset()


def _bounds(years: Years | None, value: Value) -> bool:
    """Whether an earliest or latest date says no more than the record's years do."""
    if years is None or not in_order(years):
        return False
    if value.field is Field.EARLIEST:
        return value.text == str(years.earliest)
    return value.text == str(years.latest)


def _event(draft: Draft, value: Value) -> None:
    link, cls = CRM.P12i_was_present_at, CRM.E5_Event
    if draft.kind == "object":
        link, cls = _EVENTS.get(value.type.lower(), (link, cls))
    node = draft.node(draft.term, link, cls, "event", value.text + value_key(value))
    draft.add(node, CRM.P2_has_type, draft.concept("event-type", name_in_words(value.type)))
    time_span(draft, node, value.years, *filter(None, [value.text]))
    qualify(draft, node, value, _said_by(value.years, value))
