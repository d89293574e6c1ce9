"""Write the documents of what records share: agents, their circles, places and named collections."""

from ...ontology.document import Document, Ref
from ...ontology.mentions import Refs
from ...ontology.rdf.terms import AAT, CRM, LA
from ...ontology.record import Agent
from .actors import beginning, end
from .builder import Draft, Drafts
from .statements import OTHER_NAME, PRIMARY_NAME, name
from .time_spans import time_span

PROFESSIONAL_ACTIVITY = AAT["300393177"]


def _named(base: str, refs: Refs, ref: Ref, cls: str) -> Draft:
    draft = Drafts(base, refs).open(ref.path, cls, ref.label)
    name(draft, draft.term, ref.label, PRIMARY_NAME)
    return draft


def _done(draft: Draft) -> Document:
    return draft.drafts.documents()[0]


def agent_document(base: str, refs: Refs, ref: Ref, agent: Agent) -> Document:
    cls = CRM.E74_Group if agent.group else CRM.E21_Person
    draft = _named(base, refs, ref, cls)
    for other in agent.other_names:
        name(draft, draft.term, other, OTHER_NAME)
    for scheme, label in (("nationality", agent.nationality), ("gender", agent.gender)):
        if label:
            draft.say(CRM.P2_has_type, draft.concept(scheme, label))
    if agent.born:
        time_span(draft, beginning(draft), agent.born)
    if agent.died:
        time_span(draft, end(draft), agent.died)
    if agent.active:
        activity = draft.node(draft.term, CRM.P14i_performed, CRM.E7_Activity, "activity")
        draft.add(activity, CRM.P2_has_type, PROFESSIONAL_ACTIVITY)
        time_span(draft, activity, agent.active)
    for uri in agent.links:
        draft.link(draft.term, LA.equivalent, uri, cls)
    return _done(draft)


def circle_document(base: str, refs: Refs, ref: Ref, qualifier: str, master: Ref) -> Document:
    draft = _named(base, refs, ref, CRM.E74_Group)
    draft.say(CRM.P2_has_type, draft.concept("attribution", qualifier))
    draft.add(beginning(draft), CRM.P15_was_influenced_by, master.term)
    return _done(draft)


def place_document(base: str, refs: Refs, ref: Ref, within: Ref | None, links: list[str]) -> Document:
    draft = _named(base, refs, ref, CRM.E53_Place)
    if within:
        draft.say(CRM.P89_falls_within, within.term)
    for uri in links:
        draft.link(draft.term, LA.equivalent, uri, CRM.E53_Place)
    return _done(draft)


def set_document(base: str, refs: Refs, ref: Ref) -> Document:
    return _done(_named(base, refs, ref, LA.Set))
