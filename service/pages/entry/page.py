"""Render the HTML page of a work, image, collection, agent or place (entry.html)."""

from collections.abc import Iterator
from itertools import islice
from typing import Any, NamedTuple

from flask import render_template

from ....crosswalks import formats
from ....ontology.fields import Field
from ....ontology.meaning import keeper_role
from ....ontology.rdf.terms import CRM, LA
from ....ontology.record import Kind, Record
from ....ontology.visibility import displayed
from ....store import search
from ....store.snapshot import Entity, Snapshot
from ...http.addresses import web
from .. import schema_org
from ..cards import Card, record_card
from ..lives import life
from ..pictures import pictures_of
from ..triples import DocumentTriples
from .diagram import diagram
from .related import by_the_same_maker, related
from .rows import EntryRow, rows_of
from .uses import uses_of
from .values import ShownValue

_CONTENT = CRM.P190_has_symbolic_content
_MOST_PICTURES = 12
_CROSSWALKS = ("dc", "cdwalite", "lido", "vra4", "marc")  # those that readers most often take away
_NOUNS = {
    "object": "Work",
    "image": "Image",
    "visual": "Visual content",
    "set": "Collection",
    "person": "Person",
    "group": "Group",
    "place": "Place",
}
# For what has no record of its own: the heading of each link in its document.
_LINKS = {
    "Shown by": [CRM.P65i_is_shown_by],
    "Image of": [CRM.P138_represents],
    "About": [CRM.P129_is_about],
    "Described as": [CRM.P2_has_type],
    "Formed around": [CRM.P95i_was_formed_by, CRM.P15_was_influenced_by],
}


class Plate(NamedTuple):
    """A picture with its caption."""

    file: str
    path: str
    view: str
    rights: str


def render_entity(snapshot: Snapshot, entity: Entity) -> str:
    document = DocumentTriples(snapshot, entity)
    record = None
    if entity.kind != "visual":
        record = snapshot.record(entity.path)
    if record and record.kind is not Kind.AGENT:
        page = _record_page(snapshot, entity, document, record)
    else:
        page = _authority_page(snapshot, entity, document, record)
    shown = {entity.label, *_texts_and_paths(page["rows"]), *page.get("life", ())}
    return render_template(
        "entry.html",
        entity=entity,
        uri=snapshot.base + entity.path,
        noun=_NOUNS.get(entity.kind, ""),
        uses=uses_of(snapshot, entity.path),
        diagram=diagram(snapshot, entity, document, shown),
        crosswalks=_crosswalks(record),
        version=snapshot.release or snapshot.version,
        **page,
    )


def _crosswalks(record: Record | None) -> dict[str, str]:
    offered = (formats()[name] for name in _CROSSWALKS)
    return {each.name: each.title for each in offered if record and record.kind in each.kinds}


def _record_page(
    snapshot: Snapshot, entity: Entity, document: DocumentTriples, record: Record
) -> dict[str, Any]:
    """The template's values for a work, an image or a collection."""
    card = record_card(snapshot, record)
    rows = rows_of(snapshot, record)
    if record.kind is Kind.IMAGE:
        works = _further_works_shown(snapshot, document, rows)
        if works:
            rows = [EntryRow("Image of", works), *rows]
    plates = list(islice(_plates(snapshot, record), _MOST_PICTURES))
    pictured = [plate.path for plate in plates]
    unshown = [image for image in record.images if image.path not in pictured]
    if unshown:
        rows.append(EntryRow("Image record", [ShownValue(image.label, image.path) for image in unshown]))
    title = record.first(Field.TITLE)
    by_maker = None
    if record.kind is Kind.WORK:
        by_maker = by_the_same_maker(snapshot, record)
    return {
        "card": card,
        "lang": title.lang if title else "",
        "rows": rows,
        "plates": plates,
        "keeper": _current_keeper(record),
        "related": related(snapshot, record, (*pictured, *(image.path for image in record.images))),
        "by_maker": by_maker,
        "schema": schema_org.described(snapshot, entity, schema_org.work_facts(snapshot, record, card)),
    }


def _further_works_shown(
    snapshot: Snapshot, document: DocumentTriples, rows: list[EntryRow]
) -> list[ShownValue]:
    """The works and collections that an image represents, but that its own rows do not name."""
    stated = set(_texts_and_paths(rows))
    shown = _linked_values(snapshot, document.follow(CRM.P138_represents))
    return [item for item in shown if item.path.startswith(("object/", "set/")) and item.path not in stated]


def _current_keeper(record: Record) -> str:
    for value in displayed(record):
        if value.field is Field.REPOSITORY and not keeper_role(value).former:
            return value.text
    return ""


def _plates(snapshot: Snapshot, record: Record) -> Iterator[Plate]:
    for file, image in pictures_of(snapshot, record):
        texts = {value.field: value.text for value in reversed(displayed(image))}
        view = texts.get(Field.VIEW) or texts.get(Field.TITLE, "")
        yield Plate(file, image.path, view, texts.get(Field.RIGHTS) or texts.get(Field.CREDIT_LINE, ""))


def _authority_page(
    snapshot: Snapshot, entity: Entity, document: DocumentTriples, record: Record | None
) -> dict[str, Any]:
    """The template's values for an agent, a place, or anything else that records name."""
    lived = life(document, entity.kind == "group")
    rows, elsewhere = [], []
    if record:
        rows = rows_of(snapshot, record)
    # The document would give away what a record's standard keeps off the page.
    if record is None or displayed(record) is record.values:
        elsewhere = [term[1:-1] for term in document.follow(LA.equivalent) if web(term[1:-1])]
        links = EntryRow("Also described at", [ShownValue(url, url=url) for url in elsewhere])
        stated = set(_texts_and_paths(rows)) - {""}
        for heading, items in (*_document_rows(snapshot, entity, document), links):
            rows.append(
                EntryRow(heading, [item for item in items if stated.isdisjoint((item.text, item.path))])
            )
    properties = schema_org.life_facts(lived) | {"sameAs": elsewhere}
    return {
        "life": (lived.began, lived.ended, lived.active),
        "card": Card(entity.path, entity.label, date=str(lived)),
        "rows": [row for row in rows if row.items],
        "schema": schema_org.described(snapshot, entity, properties),
    }


def _document_rows(snapshot: Snapshot, entity: Entity, document: DocumentTriples) -> Iterator[EntryRow]:
    names = dict.fromkeys(document.names())
    yield EntryRow("Also known as", [ShownValue(name) for name in names if name != entity.label])
    for heading, path in _LINKS.items():
        if entity.kind == "visual" and heading == "Image of":
            heading = "Depicts"
        yield EntryRow(heading, _linked_values(snapshot, document.follow(*path)))
    above = filter(None, map(snapshot.entity, search.ancestors(snapshot, entity.path)))
    yield EntryRow("Within", [ShownValue(place.label, place.path) for place in above])
    yield EntryRow(
        "Note",
        [ShownValue(text) for text in dict.fromkeys(document.read(CRM.P67i_is_referred_to_by, _CONTENT))],
    )


def _linked_values(snapshot: Snapshot, terms: list[str]) -> list[ShownValue]:
    entities = snapshot.lookup(term[1:-1] for term in terms).values()
    return [
        ShownValue(entity.label, entity.path) for entity in sorted(entities, key=lambda entity: entity.label)
    ]


def _texts_and_paths(rows: list[EntryRow]) -> Iterator[str]:
    for row in rows:
        for item in row.items:
            yield from (item.text, item.path, *item.notes, *(named.path for named in item.named))
