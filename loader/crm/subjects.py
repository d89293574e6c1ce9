"""Map what a work shows (P65): its styles (P2) and subjects (P129, P138)."""

from ...ontology.mentions import Mention
from ...ontology.rdf.terms import CRM, DCTERMS
from ...ontology.record import Value
from .assignments import link_terms, qualified
from .builder import Draft


def visual(draft: Draft) -> Draft:
    """What a work shows, as against what it is made of. An image is that already."""
    if draft.kind != "object":
        return draft
    path = "visual" + draft.path.removeprefix("object")
    shown = draft.drafts.by_path.get(path)
    if shown is None:
        shown = draft.drafts.open(path, CRM.E36_Visual_Item, f"Visual content of {draft.label}")
        draft.say(CRM.P65_shows_visual_item, shown.uri)
        shown.say(CRM.P65i_is_shown_by, draft.uri)
    return shown


def style(draft: Draft, value: Value) -> None:
    """A style, period or culture."""
    link_terms(visual(draft), value, visual(draft).term, CRM.P2_has_type)


def subject(draft: Draft, value: Value) -> None:
    shown = visual(draft)
    for term in value.terms:
        _shows(draft, shown, CRM.P129_is_about, term, value)
    if value.places or value.makers:
        predicate = CRM.P129_is_about if draft.kind == "set" else CRM.P138_represents
        depicted: list[Mention] = [*value.places, *(maker.agent for maker in value.makers if maker.agent)]
        for mention in depicted:
            _shows(draft, shown, predicate, mention, value)


def _shows(draft: Draft, shown: Draft, predicate: str, mention: Mention, value: Value) -> None:
    ref = draft.ref(mention)
    shown.say(predicate, ref.term)
    draft.say(DCTERMS.subject, ref.term)
    qualified(shown, predicate, ref, value)
