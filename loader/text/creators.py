"""Makers, from the line that names them."""

from ...ontology.record import Agent, Maker


def parse_creators(text: str) -> list[Maker]:
    names = (part.partition("(")[0].strip() for part in text.split(";"))
    return [Maker(Agent(name)) for name in names if name]
