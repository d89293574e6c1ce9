"""Facts for shapes/waand.ttl."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.record import Record
from ...ontology.standards.rights import flag_of
from .element_facts import ShapeFact, element_facts, number_fact, term, text_fact
from .waand import authority_uri, periods


def waand_facts(record: Record) -> Iterator[ShapeFact]:
    yield from element_facts(record)
    for value in record.values:
        if value.element == "entityHistory":
            flag = flag_of(value.text)
            yield text_fact("waand-history-held", value.text if flag is None else "NY"[flag], value)
        elif value.element == "waandEntityNameID" and not value.derived:
            uri = authority_uri(value)
            yield (
                ShapeFact(term("waand-authority-id"), f"<{uri}>", value)
                if uri
                else text_fact("waand-authority-id", value.text, value)
            )
        elif value.field in (Field.NAME, Field.EVENT):
            for years in periods(value):
                if years.earliest is not None and years.latest is not None:
                    yield number_fact("waand-duration", years.latest - years.earliest, value)
            if place := value.attribute("place"):
                yield text_fact("waand-place-of-event", place, value)
    for value in record.all(Field.NAME):
        agent = value.makers[0].agent if value.preferred and value.makers else None
        if agent and agent.born and agent.died and agent.born.earliest and agent.died.latest:
            yield number_fact("waand-lifespan", agent.died.latest - agent.born.earliest)
