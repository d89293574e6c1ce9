"""Part of a table, loaded again, keeps the ids that the whole table was given."""

import pytest
from catalogues import catalogue_of, column, load_rows, write_csv


def work(number, accession, title=""):
    said = {
        "Title": title or f"Work {number}",
        "Artist": f"Ann Lee{'a' * number}",
        "Date": str(1900 + number),
    }
    return {"Object ID": str(number), "Accession No": accession} | said


def ids(catalogue):
    return column(catalogue, "SELECT ?id { ?w a crm:E22_Human-Made_Object ; dcterms:identifier ?id }")


def warnings(report):
    return [(finding.cause, finding.column) for finding in report.findings if finding.severity == "warning"]


WITH_A_GAP = [work(1, "A.1"), work(2, "3"), work(3, "")]


@pytest.mark.parametrize(
    "row",
    [work(1, "A.1", "Renamed"), work(1, "A.100"), work(2, "3", "Renamed"), work(3, "A.3")],
    ids=["title", "accession number", "a number that is another's id", "gap filled"],
)
@pytest.mark.parametrize("prefix", ["", "n-"])
def test_a_corrected_row_replaces_its_record(tmp_path, row, prefix):
    catalogue = catalogue_of(tmp_path, WITH_A_GAP, prefix=prefix)
    checked = catalogue.check(write_csv(tmp_path / "mended.csv", [row]), prefix=prefix)
    report = catalogue.load(tmp_path / "mended.csv", prefix=prefix)
    assert (report.added, report.replaced, warnings(report)) == (0, 1, [])
    assert checked.accounts == report.accounts
    assert "Record ids come from Object ID" in report.accounts[0].lines[1]


def test_a_new_gap_does_not_change_every_id(tmp_path):
    rows = [work(1, "A.1"), work(2, "A.2")]
    catalogue = catalogue_of(tmp_path, rows)
    report = load_rows(catalogue, [*rows, work(3, "")])
    assert (report.unchanged, report.held_back, ids(catalogue)) == (2, 1, ["A.1", "A.2"])


def test_a_column_that_only_stands_in_for_ids_is_kept_too(tmp_path):
    rows = [{"Box No": "7", "Slide No": f"s{n}", "Title": f"View {n}", "Date": "1950"} for n in range(3)]
    catalogue = catalogue_of(tmp_path, rows)
    assert load_rows(catalogue, [rows[1] | {"Title": "Renamed"}]).replaced == 1
    assert ids(catalogue) == ["s0", "s1", "s2"]


def test_another_museums_system_ids_replace_nothing(tmp_path):
    catalogue = catalogue_of(tmp_path, WITH_A_GAP)
    others = [work(n, f"B.{n}", "Vase") | {"Artist": "Bo Ek"} for n in (1, 2)]
    report = load_rows(catalogue, others, "other.csv")
    assert (report.added, report.replaced, warnings(report)) == (2, 0, [])


def test_a_mapping_that_changes_the_ids_is_followed_with_a_warning(tmp_path):
    catalogue = catalogue_of(tmp_path, WITH_A_GAP)
    (tmp_path / "ids.toml").write_text('id = "Accession No"')
    report = load_rows(catalogue, WITH_A_GAP[:1], mapping=tmp_path / "ids.toml")
    assert (report.added, warnings(report)) == (1, [("loaded before under other ids", "Object ID")])
