"""The crosswalk to IEEE Learning Object Metadata (LOM) 1.0."""

import re
from collections.abc import Iterator

from ...ontology.standards.rights import Copyright, copyright_of
from ..format import XmlFormat
from ..record_view import Datum, RecordView, Selector, selector
from ..rows import CrosswalkRow, row
from ..selectors import content, links, names, places, plain_text, production, rights
from ..selectors.plain_text import labelled

_LOM = "LOMv1.0"
_STRING = "string[language={lang}]"


def _contributors(agents: Selector, default_role: str) -> Selector:
    """Each with a vCard, and a role: the record's own word, else LOM's."""

    def pick(view: RecordView) -> Iterator[Datum]:
        for agent in agents.pick(view):
            name = " ".join(re.sub(r"[\\,;]", r"\\\g<0>", agent.text).split())
            card = f"BEGIN:VCARD\nVERSION:3.0\nFN:{name}\nN:{name};;;;\nEND:VCARD"
            role = agent.detail("role") or default_role
            vocabulary = _LOM
            if role != default_role:
                vocabulary = f"{view.context.settings.base_uri}vocab/role"
            yield Datum(card, agent.values, {"role": role, "roles": vocabulary})

    return Selector(agents.name, pick, agents.says)


@selector("date, as displayed")
def _DATE(view: RecordView) -> Iterator[Datum]:
    """LOM's own form of date holds one year or day, of the common era."""
    for date in production.DATE_TEXT.joined.pick(view):
        first = date.detail("earliest")
        if first == date.detail("latest") and re.fullmatch(r"(?!0000)\d{4}(-.+)?", first):
            yield Datum(date.text, date.values, {"day": first})
        else:
            yield Datum(date.text, date.values)


@selector("related work", *links.RELATED.says)
def _RELATED(view: RecordView) -> Iterator[Datum]:
    """With LOM's word for the relation if it has one, else the record's own."""
    for other in links.RELATED.pick(view):
        kind, vocabulary = other.detail("refinement").lower(), _LOM
        if not kind:
            kind, vocabulary = other.detail("type"), f"{view.context.settings.base_uri}vocab/relation-type"
        yield Datum(other.text, other.values, {**other.details, "type": kind, "kinds": vocabulary})


@selector("copyright status and permissions")
def _RESTRICTED(view: RecordView) -> Iterator[Datum]:
    statuses = {copyright_of(status.text) for status in rights.RIGHTS.pick(view)}
    if Copyright.IN in statuses or any(rights.PERMISSIONS.pick(view)):
        yield Datum("yes")
    elif Copyright.OUT in statuses:
        yield Datum("no")


def _contribution(agents: Selector, *more: CrosswalkRow) -> CrosswalkRow:
    role = row("role", row("source", "{roles}"), row("value", "{role}"))
    return row("contribute", agents, role, row("entity"), *more)


@selector("date, where no maker is named")
def _WITHOUT_MAKER(view: RecordView) -> Iterator[Datum]:
    if not any(production.MAKER.pick(view)):
        yield from _DATE.pick(view)


_WHEN = (row("dateTime", "{day}"), row("description/string"))
_ROWS = (
    row(
        "general",
        row("identifier", names.URI, row("catalog", "URI"), row("entry")),
        row("identifier", names.RECORD_ID, row("catalog", "{catalogue}"), row("entry")),
        row("identifier", names.NUMBER, row("catalog", "{type}"), row("entry")),
        row("title", row(_STRING, names.TITLE)),
        row("description", row(_STRING, names.DESCRIPTION)),
        row("keyword", plain_text.CLASSIFICATION + plain_text.WORK_TYPE, row(_STRING)),
        row(
            "coverage",
            plain_text.STYLE + plain_text.CULTURE + places.ORIGIN + places.OTHER_PLACE,
            row(_STRING),
        ),
    ),
    row(
        "lifeCycle",
        _contribution(_contributors(production.MAKER, "author"), row("date", _DATE, *_WHEN)),
        row("contribute/date", _WITHOUT_MAKER, *_WHEN),
        _contribution(_contributors(production.PUBLISHER, "publisher")),
    ),
    row("technical", row("location", links.IMAGE_FILE + names.WEB_PAGE)),
    row(
        "rights",
        row("copyrightAndOtherRestrictions", _RESTRICTED, row("source", _LOM), row("value")),
        row(
            "description/string",
            (
                (rights.RIGHTS + rights.PERMISSIONS + rights.HOLDER).worded(labelled) + rights.CREDIT_LINE
            ).joined,
        ),
    ),
    row(
        "relation",
        _RELATED,
        row("kind", row("source", "{kinds}"), row("value", "{type}")),
        row(
            "resource",
            row("identifier", row("catalog", "URI"), row("entry", "{link}")),
            row("description/string"),
        ),
    ),
    row(
        "classification",
        content.SUBJECT,
        row("purpose", row("source", _LOM), row("value", "idea")),
        row("taxonPath", row("source/string", "{vocab}"), row("taxon/id", "{link}")),
        row(f"keyword/{_STRING}"),
    ),
)

FORMATS = (
    XmlFormat(
        name="lom",
        title="IEEE LOM",
        namespaces={"": "http://ltsc.ieee.org/xsd/LOM"},
        schema="http://ltsc.ieee.org/xsd/lomv1.0/lomLoose.xsd",
        root="lom",
        rows=_ROWS,
    ),
)
