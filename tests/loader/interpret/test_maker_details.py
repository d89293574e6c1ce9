"""A detail of a maker that a placeholder or a museum's convention drops is reported."""

import pytest
from tables import read_text

from artlod.loader.interpret.records import interpret
from artlod.ontology.settings import Settings

HEADINGS = ("Bio", "Born", "Died", "ID", "Role", "Nationality", "Gender")
CENTURY, ESTIMATES = "life dates are a century", "life dates are estimates"


def table(**details):
    headings = ",".join(f"Artist {heading}" for heading in HEADINGS)
    cells = ",".join(details.get(heading.lower(), "") for heading in HEADINGS)
    return f"Record ID,Title,Artist,{headings}\nw1,Vase,Ann Lee,{cells}\n"


def interpreted(folder, **details):
    record, findings = interpret(read_text(folder, table(**details)).record, Settings())
    (maker,) = record.first("creator").makers
    return maker, [(finding.severity, finding.cause, finding.value) for finding in findings]


@pytest.mark.parametrize(
    ("bio", "born", "died", "life", "findings"),
    [
        ("", "1800", "1900", [None, None], [("warning", CENTURY, "1800–1900")]),
        ("19th century", "1800", "1900", [None, None], [("info", CENTURY, "1800–1900")]),
        ("born 1800", "1800", "1900", [1800, None], [("info", CENTURY, "1900")]),
        ("active 1807-1828", "1807", "1828", [None, None], [("info", ESTIMATES, "1807–1828")]),
        ("born 1947", "1947", "2047", [1947, None], [("info", ESTIMATES, "2047")]),
        ("died 1650", "1500", "1650", [None, 1650], [("info", ESTIMATES, "1500")]),
        ("1947-9999", "", "", [1947, None], [("info", "placeholder", "9999")]),
        ("", "1820", "9999?", [1820, None], [("info", "placeholder", "9999?")]),
        # Nothing is lost in these.
        ("1800-1900", "1800", "1900", [1800, 1900], []),
        ("", "1801", "1901", [1801, 1901], []),
        ("born 1947", "1947", "2010", [1947, 2010], []),
        ("active 1807-1828", "", "", [None, None], []),
    ],
)
def test_life_dates(bio, born, died, life, findings, tmp_path):
    maker, found = interpreted(tmp_path, bio=bio, born=born, died=died)
    assert [years and years.earliest for years in (maker.agent.born, maker.agent.died)] == life
    assert found == findings


def test_other_details(tmp_path):
    details = {"id": "0", "role": "not recorded", "gender": "tbd", "nationality": "Nationality unknown"}
    maker, found = interpreted(tmp_path, **details)
    assert (maker.agent.local_id, maker.role, maker.agent.gender, maker.agent.nationality) == ("", "", "", "")
    assert found == [("info", "placeholder", text) for text in details.values()]


def test_an_id_that_reads_like_a_placeholder_is_kept(tmp_path):
    maker, found = interpreted(tmp_path, id="9999")
    assert (maker.agent.local_id, found) == ("9999", [])


def test_the_finding_has_its_place_in_every_row_and_holds_nothing_back(catalogue, tmp_path):
    rows = table(born="1800", died="1900")
    file = tmp_path / "works.csv"
    file.write_text(rows + rows.splitlines()[1].replace("w1", "w2"))
    report = catalogue.load(file)
    places = [(found.file, found.row, found.column, found.record) for found in report.findings]
    assert places == [(str(file), 2, "Artist", "w1"), (str(file), 3, "Artist", "w2")]
    assert (report.exit_status, report.loaded) == (0, 2)
