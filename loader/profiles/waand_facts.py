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
            held = {True: "Y", False: "N", None: value.text}[flag]
            yield text_fact("waand-history-held", held, value)
        elif value.element == "waandEntityNameID" and not value.derived:
            uri = authority_uri(value)
            if uri:
                yield ShapeFact(term("waand-authority-id"), f"<{uri}>", value)
            else:
                yield text_fact("waand-authority-id", value.text, value)
        elif value.field in (Field.NAME, Field.EVENT):
            for years in periods(value):
                if years.earliest is not None and years.latest is not None:
                    yield number_fact("waand-duration", years.latest - years.earliest, value)
            place = value.attribute("place")
            if place:
                yield text_fact("waand-place-of-event", place, value)
    for value in record.all(Field.NAME):
        agent = value.makers[0].agent if value.preferred and value.makers else None
        if agent and agent.born and agent.died and agent.born.earliest and agent.died.latest:
            yield number_fact("waand-lifespan", agent.died.latest - agent.born.earliest)
