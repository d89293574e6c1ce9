"""Read text and number parameters from the query string or a form. A bad one gives 400."""

import re

from flask import abort, request

MAX_TEXT = 500  # characters in a query


def text_parameter(name: str) -> str:
    text = request.values.get(name, "").strip()
    if len(text) > MAX_TEXT:
        abort(400, f"{name} may have {MAX_TEXT} characters at most.")
    return text


def number_parameter(name: str, default: int) -> int:
    text = request.values.get(name) or str(default)
    if not re.fullmatch("[0-9]{1,9}", text):
        abort(400, f"{name} must be a whole number.")
    return int(text)
