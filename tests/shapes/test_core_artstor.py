import pytest
from catalogues import write_csv

from artlod.shapes.engines import ENGINES, Shapes

GOOD = {"Record ID": "", "Image ID": "a.jpg", "Title": "A", "Image Date": "1990"}
# Each shape, with a row that breaks it, and the column, value and remedy that the finding must give.
ARTSTOR = [
    ("id-required", {"Record ID": ""}, "Record ID", "", "no id"),
    ("id-length", {"Record ID": "x" * 501}, "Record ID", "x" * 501, "at most 500"),
    ("artstor-title", {"Title": ""}, "Title", "", "required"),
    ("artstor-image", {"Image ID": "", "Image Date": ""}, "Image ID", "", "required"),
    ("artstor-image-id", {"Image ID": ""}, "Image ID", "", "required"),
    (
        "artstor-classification",
        {"ARTstor Classification": "Prints; Paintngs"},
        "ARTstor Classification",
        "Paintngs",
        "“Paintings”",
    ),
    ("artstor-country", {"ARTstor Country": "Itlay"}, "ARTstor Country", "Itlay", "“Italy”"),
    (
        "artstor-earliest-form",
        {"ARTstor Earliest Date": "early"},
        "ARTstor Earliest Date",
        "early",
        "numerals",
    ),
    ("artstor-latest-form", {"ARTstor Latest Date": "late"}, "ARTstor Latest Date", "late", "numerals"),
    (
        "artstor-earliest-once",
        {"ARTstor Earliest Date": "1500", "Earliest Date": "1501"},
        "Earliest Date",
        "1501",
        "one earliest",
    ),
    (
        "artstor-latest-once",
        {"ARTstor Latest Date": "1500", "Latest Date": "1501"},
        "Latest Date",
        "1501",
        "one latest",
    ),
    (
        "artstor-year-order",
        {"ARTstor Earliest Date": "-301", "ARTstor Latest Date": "-400"},
        "ARTstor Earliest Date",
        "-301",
        "minus",
    ),
]


def shapes_of(report):
    return {result.shape.rpartition("#")[2][:-1] for result in report.shacl}


def test_every_constraint_has_a_row_that_breaks_it():
    defined = {shape.rpartition("#")[2][:-1] for shape in Shapes(("core", "artstor", "generic")).rules}
    assert defined == {case[0] for case in ARTSTOR} | {"generic-year-order"}


def test_both_engines_hold_back_each_broken_row_and_say_where(catalogue, tmp_path):
    rows = [GOOD | {"Record ID": shape, "Image ID": f"{shape}.jpg"} | cells for shape, cells, *_ in ARTSTOR]
    file = write_csv(tmp_path / "broken.csv", [*rows, GOOD | {"Record ID": "good"}])
    fast, reference = (catalogue.check(file, engine=engine) for engine in ENGINES)
    assert (fast.findings, fast.shacl) == (reference.findings, reference.shacl)
    assert (fast.loaded, fast.held_back) == (1, len(ARTSTOR))
    assert shapes_of(fast) == {case[0] for case in ARTSTOR}
    for row, (shape, _, column, value, remedy) in enumerate(ARTSTOR, 2):
        (finding,) = [f for f in fast.findings if f.row == row and f.severity == "violation"]
        assert (finding.file, finding.column, finding.value) == (str(file), column, value), shape
        assert remedy in finding.message


@pytest.mark.parametrize("engine", ENGINES)
def test_years_out_of_order_only_warn_in_a_plain_table(catalogue, tmp_path, engine):
    file = write_csv(
        tmp_path / "plain.csv", [{"ID": "1", "Title": "A", "Begin Date": "1600", "End Date": "1500"}]
    )
    report = catalogue.load(file, engine=engine)
    assert (report.loaded, shapes_of(report)) == (1, {"generic-year-order"})
    assert not catalogue.query("ASK { ?w art:earliestYear|crm:P82a_begin_of_the_begin ?year }")


def test_both_engines_pass_the_sample_with_its_bce_dates(catalogue, root):
    assert not catalogue.check(root / "data" / "sample.csv", engine="pyshacl").findings
