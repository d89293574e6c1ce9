"""The page of a work, image, collection, agent or place."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from flask import render_template

from ....crosswalks import formats
from ....ontology.fields import Field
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
    file: str
    path: str
    view: str
    rights: str


def render_entity(snapshot: Snapshot, entity: Entity) -> str:
    outline = DocumentTriples(snapshot, entity)
    record = snapshot.record(entity.path) if entity.kind != "visual" else None
    if record and record.kind is not Kind.AGENT:
        page = _catalogued(snapshot, entity, outline, record)
    else:
        page = _named(snapshot, entity, outline, record)
    shown = {entity.label, *_texts_and_paths(page["rows"]), *page.get("life", ())}
    return render_template(
        "entry.html",
        entity=entity,
        uri=snapshot.base + entity.path,
        noun=_NOUNS.get(entity.kind, ""),
        uses=uses_of(snapshot, entity.path),
        diagram=diagram(snapshot, entity, outline, shown),
        crosswalks=_crosswalks(record),
        version=snapshot.release or snapshot.version,
        **page,
    )


def _crosswalks(record: Record | None) -> dict[str, str]:
    offered = (formats()[name] for name in _CROSSWALKS)
    return {each.name: each.title for each in offered if record and record.kind in each.kinds}


def _catalogued(
    snapshot: Snapshot, entity: Entity, outline: DocumentTriples, record: Record
) -> dict[str, Any]:
    card = record_card(snapshot, record)
    rows = rows_of(snapshot, record)
    if record.kind is Kind.IMAGE:
        stated = set(_texts_and_paths(rows))
        shown = _items(snapshot, outline.follow(CRM.P138_represents))
        works = [
            item for item in shown if item.path.startswith(("object/", "set/")) and item.path not in stated
        ]
        rows = [EntryRow("Image of", works), *rows] if works else rows
    plates = [plate for plate, _ in zip(_plates(snapshot, record), range(_MOST_PICTURES), strict=False)]
    if unshown := [image for image in record.images if image.path not in {plate.path for plate in plates}]:
        rows.append(EntryRow("Image record", [ShownValue(image.label, image.path) for image in unshown]))
    title = record.first(Field.TITLE)
    return {
        "card": card,
        "lang": title.lang if title else "",
        "rows": rows,
        "plates": plates,
        "keeper": next(
            (
                v.text
                for v in displayed(record)
                if v.field is Field.REPOSITORY and not v.type.lower().startswith("former")
            ),
            "",
        ),
        "related": related(
            snapshot, record, (*(plate.path for plate in plates), *(image.path for image in record.images))
        ),
        "by_maker": by_the_same_maker(snapshot, record) if record.kind is Kind.WORK else None,
        "schema": schema_org.described(snapshot, entity, schema_org.work_facts(snapshot, record, card)),
    }


def _plates(snapshot: Snapshot, record: Record) -> Iterator[Plate]:
    for file, image in pictures_of(snapshot, record):
        texts = {value.field: value.text for value in reversed(displayed(image))}
        view = texts.get(Field.VIEW) or texts.get(Field.TITLE, "")
        yield Plate(file, image.path, view, texts.get(Field.RIGHTS) or texts.get(Field.CREDIT_LINE, ""))


def _named(
    snapshot: Snapshot, entity: Entity, outline: DocumentTriples, record: Record | None
) -> dict[str, Any]:
    """An agent, a place, or anything else that records name."""
    lived = life(outline, entity.kind == "group")
    rows, elsewhere = rows_of(snapshot, record) if record else [], []
    # The document would give away what a record's standard keeps off the page.
    if record is None or displayed(record) is record.values:
        elsewhere = [url for term in outline.follow(LA.equivalent) if (url := web(term[1:-1]))]
        links = EntryRow("Also described at", [ShownValue(url, url=url) for url in elsewhere])
        said = set(_texts_and_paths(rows)) - {""}
        for heading, items in (*_document_rows(snapshot, entity, outline), links):
            rows.append(
                EntryRow(heading, [item for item in items if said.isdisjoint((item.text, item.path))])
            )
    facts = schema_org.life_facts(lived) | {"sameAs": elsewhere}
    return {
        "life": (lived.began, lived.ended, lived.active),
        "card": Card(entity.path, entity.label, date=str(lived)),
        "rows": [row for row in rows if row.items],
        "schema": schema_org.described(snapshot, entity, facts),
    }


def _document_rows(snapshot: Snapshot, entity: Entity, outline: DocumentTriples) -> Iterator[EntryRow]:
    appellations = (node for node in outline.follow(CRM.P1_is_identified_by) if "#name" in node)
    names = dict.fromkeys(name for node in appellations for name in outline.read(_CONTENT, start=node))
    yield EntryRow("Also known as", [ShownValue(name) for name in names if name != entity.label])
    for heading, path in _LINKS.items():
        depicts = entity.kind == "visual" and heading == "Image of"
        yield EntryRow("Depicts" if depicts else heading, _items(snapshot, outline.follow(*path)))
    above = filter(None, map(snapshot.entity, search.ancestors(snapshot, entity.path)))
    yield EntryRow("Within", [ShownValue(place.label, place.path) for place in above])
    yield EntryRow(
        "Note",
        [ShownValue(text) for text in dict.fromkeys(outline.read(CRM.P67i_is_referred_to_by, _CONTENT))],
    )


def _items(snapshot: Snapshot, terms: list[str]) -> list[ShownValue]:
    entities = snapshot.lookup(term[1:-1] for term in terms).values()
    return [
        ShownValue(entity.label, entity.path) for entity in sorted(entities, key=lambda entity: entity.label)
    ]


def _texts_and_paths(rows: list[EntryRow]) -> Iterator[str]:
    for row in rows:
        for item in row.items:
            yield from (item.text, item.path, *item.notes, *(named.path for named in item.named))
