"""The crosswalk to WAAND, for agent records of other standards."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.record import Kind
from ...ontology.standards.waand import STANDARD
from ..record_view import Datum, RecordView, selector
from ..rows import expected
from ..selectors import names
from ..selectors.plain_text import datum, texts
from ..sheets import column
from ..tables.writer import StandardSheet


@selector("name", "agent_type")
def _NAME(view: RecordView) -> Iterator[Datum]:
    for value in view.values(Field.NAME):
        agent = next((maker.agent for maker in value.makers if maker.agent), None)
        born = agent and agent.born and agent.born.earliest
        died = agent and agent.died and agent.died.latest
        kind = "Organization of artists" if agent and agent.group else "Artist"
        yield datum(value, born=str(born or ""), died=str(died or ""), kind=kind)


@selector("birth or death")
def _EVENT(view: RecordView) -> Iterator[Datum]:
    for value in view.values(Field.EVENT):
        if value.type in ("birth", "death"):
            yield datum(value, type=f"Artist {value.type}", name="")


_COLUMNS = (
    column("entityType", _NAME.first, "kind"),
    expected(column("entityAuthName", _NAME.first)),
    column("entityAuthNameID", names.RECORD_ID),
    column("waandEnt005 entityNameDateStart", _NAME.first, "born"),
    column("waandEnt006 entityNameDateEnd", _NAME.first, "died"),
    column("entityVarName", _NAME.rest),
    column("entityHistoryNote", texts("biography", Field.BIOGRAPHY).joined),
    column("entityEventType", _EVENT, "type"),
    column("entityEventName", _EVENT, "name"),
    column("entityEventPlace", _EVENT, "place"),
)

FORMATS = (
    StandardSheet(
        name="waand", title=STANDARD.title, standard=STANDARD, rows=_COLUMNS, kinds=frozenset({Kind.AGENT})
    ),
)
