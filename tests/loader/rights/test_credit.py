import pytest

from artlod.loader.rights.credit import credit_line

FACTS = {"supplier": "Library", "holder": "", "title": "Study {supplier} [1]"}


@pytest.mark.parametrize(
    ("template", "line"),
    [
        ("Photo: { Supplier }", "Photo: Library"),
        ("[© {holder} / ]{supplier}", "Library"),
        ("[via {supplier}]", "via Library"),
        ("{supplier} [sic]", "Library [sic]"),
        ("{title}", "Study {supplier} [1]"),
        ("{supplier.__class__} {0} {", "{supplier.__class__} {0} {"),
    ],
)
def test_templates(template, line):
    assert credit_line(template, FACTS) == line
