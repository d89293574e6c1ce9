"""Dates as cataloguers type them."""

import re

from ...ontology.record import Years


def parse_date(text: str, circa: int = 5) -> Years | None:
    years = [int(year) for year in re.findall(r"\b\d{4}\b", text)]
    return Years(min(years), max(years)) if years else None
