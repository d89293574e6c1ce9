"""The examples in docs/text.md are true."""

import doctest
import re

from artlod.loader.text.dates.parse import parse_date


def test_the_session(root):
    outcome = doctest.testfile(str(root / "docs" / "text.md"), module_relative=False, encoding="utf-8")
    assert outcome.attempted and not outcome.failed


def test_the_table_of_dates(root):
    page = (root / "docs" / "text.md").read_text(encoding="utf-8")
    rows = re.findall(r"^\| `([^`]+)` \| (-?\d+|open) \| (-?\d+|open) \|", page, re.MULTILINE)
    found = [(text, parse_date(text)) for text, _, _ in rows]
    assert rows
    assert [
        (text, str(years.earliest or "open"), str(years.latest or "open")) for text, years in found
    ] == rows
