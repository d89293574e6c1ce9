"""Measurements as cataloguers type them."""

import re

from ...ontology.record import Size


def parse_measurements(text: str) -> list[Size]:
    match = re.search(r"(\d{1,9}(?:\.\d+)?) x (\d{1,9}(?:\.\d+)?) (cm|mm)", text)
    if not match:
        return []
    per_cm = 10 if match[3] == "mm" else 1
    numbers = {"height": float(match[1]), "width": float(match[2])}
    return [Size(axis, n, match[3], cm=n / per_cm, main=True) for axis, n in numbers.items()]
