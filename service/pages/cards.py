"""Cards: a work, agent, place or concept in a few lines, as it stands in a list."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ...ontology.fields import Field
from ...ontology.meaning import dates_making, is_bystander, qualifier_of
from ...ontology.record import Attribution, Form, Kind, Maker, Record, Value, Years
from ...ontology.visibility import displayed
from ...store import search
from ...store.snapshot import Entity, Snapshot
from ..http.addresses import href
from . import phrases
from .lives import life
from .pictures import pictures_of
from .triples import DocumentTriples

_OUTLINE = 56  # the longer side of the outline that stands for a missing image, in hundredths


@dataclass(frozen=True)
class Card:
    path: str
    title: str
    maker: str = ""
    date: str = ""
    detail: str = ""
    number: str = ""
    picture: str = ""
    caption: str = ""
    height: float | None = None  # in centimetres
    width: float | None = None
    years: Years | None = None

    @property
    def address(self) -> str:
        return href(self.path)

    @property
    def outline(self) -> tuple[float, float]:
        width, height = (self.width, self.height) if self.width and self.height else (4, 5)
        longer = max(width, height)
        return max(round(_OUTLINE * width / longer), 1), max(round(_OUTLINE * height / longer), 1)


def cards(snapshot: Snapshot, paths: Iterable[str]) -> list[Card]:
    found = (card(snapshot, path) for path in paths)
    return [each for each in found if each]


def card(snapshot: Snapshot, path: str) -> Card | None:
    record = snapshot.record(path) if path.startswith(("object/", "image/", "set/")) else None
    if record:
        return record_card(snapshot, record)
    entity = snapshot.entity(path)
    return _entity_card(snapshot, entity) if entity else None


def record_card(snapshot: Snapshot, record: Record) -> Card:
    shown: dict[Field, list[Value]] = {}
    for value in displayed(record):
        shown.setdefault(value.field, []).append(value)
    sizes = {
        size.axis: size.cm
        for field in (Field.MEASUREMENTS, Field.DIMENSION)
        for value in shown.get(field, ())
        for size in value.sizes
        if size.main and record.kind is Kind.WORK
    }
    picture = next(pictures_of(snapshot, record), None)
    described = (Field.MEDIUM, Field.MATERIAL, Field.WORK_TYPE, Field.CLASSIFICATION, Field.VIEW)
    return Card(
        record.path,
        record.label,
        _makers(shown.get(Field.CREATOR, ())) or _texts(shown.get(Field.CULTURE, ())),
        _texts(dates_making(shown.get(Field.DATE, ()))) or phrases.years(shown_years(record)),
        next((_texts(shown[field]) for field in described if field in shown), ""),
        _texts(shown.get(Field.ACCESSION_NUMBER, ())) or record.id,
        picture.file if picture else "",
        height=sizes.get("height"),
        width=sizes.get("width"),
        years=record.years,
    )


def shown_years(record: Record) -> Years | None:
    """The years of the making, unless they come from fields that are not displayed."""
    ends = (Field.EARLIEST, Field.LATEST)
    withheld = any(record.all(*ends)) and not any(value.field in ends for value in displayed(record))
    return None if withheld else record.years


def _makers(values: Sequence[Value]) -> str:
    """A former attribution is told only if there is no other, and a patron is not a maker."""
    credited = [(maker, value) for value in values for maker in value.makers if not is_bystander(maker)]
    if not any(maker.agent for maker, _ in credited):
        return phrases.capital(_texts(values))
    current = [(maker, value) for maker, value in credited if maker.attribution is not Attribution.FORMER]
    told = current or credited
    names = list(dict.fromkeys(filter(None, (_credit(maker, value) for maker, value in told))))
    text = "; ".join(names)
    if len(names) > 3:
        text = f"{names[0]}; {names[1]} and {len(names) - 2} others"
    first_maker, _ = told[0]
    return phrases.capital(text) if qualifier_of(first_maker) else text


def _credit(maker: Maker, value: Value) -> str:
    if maker.agent is None:
        return value.text
    return f"{qualifier_of(maker)} {maker.agent.name}".strip()


def _texts(values: Sequence[Value]) -> str:
    """Those meant for display if there are any, and else all."""
    wanted = [value for value in values if value.form is Form.DISPLAY] or values
    return "; ".join(dict.fromkeys(value.text for value in wanted if value.text))


def _entity_card(snapshot: Snapshot, entity: Entity) -> Card:
    date = detail = ""
    if entity.kind in ("person", "group"):
        date = str(life(DocumentTriples(snapshot, entity), entity.kind == "group"))
        made = search.count(snapshot, search.Linked(search.Link.MAKER, entity.path))
        if made:
            detail = f"{made:,} in the collection"
    elif entity.kind == "concept":
        scheme = snapshot.entity(entity.path.rpartition("/")[0])
        detail = scheme.label if scheme else ""
    elif entity.kind == "place":
        above = filter(None, map(snapshot.entity, search.ancestors(snapshot, entity.path)))
        detail = ", ".join(place.label for place in above)
    return Card(entity.path, entity.label, date=date, detail=detail)
