import csv
import json
from collections import Counter

import lxml.html
import openpyxl
import pytest
import rdflib
from rdflib.namespace import SH
from tables import as_csv, read_text, reading

from artlod.loader.pipeline.report import Coverage, Report
from artlod.loader.reports import check_report_path, summary, write_report
from artlod.ontology.findings import ArtlodError, Finding, Severity
from artlod.shapes.results import ShaclResult

MARKUP = '=HYPERLINK("x") <script>alert(1)</script>\x1b[2J'
ROWS = [
    ["Town Museum"],
    ["ID", "Title", "Subject", "Subject", "Date", "Price"],
    ["007", "", "cats", "dgos", "1900", "12"],
    [],
    ["008", "Mill", "owls", "", MARKUP, ""],
]


@pytest.fixture
def report(tmp_path):
    saved = read_text(tmp_path, as_csv(ROWS, delimiter=";"))
    file = saved.accounts[0].file
    findings = [
        *saved.findings("column not recognised"),
        Finding(Severity.WARNING, "date not understood", "Add a year.", file, "", 5, "Date", "008", MARKUP),
        Finding(Severity.WARNING, "odd term", "Did you mean dogs?", file, "", 3, "Subject", "007", "dgos"),
        Finding(Severity.VIOLATION, "title missing", "Title is required.", file, "", 3, "Title", "007"),
        Finding(Severity.VIOLATION, "empty", "The file is empty.", "other.csv"),
    ]
    title = "<http://purl.org/dc/terms/title>"
    result = ShaclResult(
        "<urn:x:007>",
        "<urn:x:shape>",
        "MinCountConstraintComponent",
        Severity.VIOLATION,
        "Title is required.",
        None,
        title,
    )
    coverage = Coverage(Counter({"Title": 1, "Date": 2, "Creator Role": 1}), Counter(Date=2), Counter(Date=1))
    return Report(
        read=2,
        loaded=1,
        held_back=1,
        added=1,
        version=3,
        findings=findings,
        accounts=saved.accounts,
        coverage=coverage,
        shacl=[result],
    )


def written(report, path):
    write_report(report, path)
    return path


def test_the_summary_names_file_row_column_value_and_remedy(report):
    text = summary(report)
    assert "table.csv, row 3, column Subject “dgos”: Did you mean dogs?" in text
    assert text.index("title missing") < text.index("odd term")
    assert "kept but not published: Price" in text
    assert "\x1b" not in text
    assert text.endswith("1 taken, 1 held back. 1 added, 0 replaced, 0 unchanged. Now at version 3.")


def test_the_summary_stays_short(report):
    report.accounts *= 200
    report.findings += [
        Finding(Severity.VIOLATION, f"cause {n % 50}", "Mend it.", "a.csv", row=n, value="long\n" * 999)
        for n in range(5000)
    ]
    lines = summary(report).splitlines()
    assert len(lines) <= 45
    assert "100 violations: cause 0" in lines
    assert any("--report" in line for line in lines)


def test_html_groups_findings_and_charts_the_fields(report, tmp_path):
    report.findings += [report.findings[1]] * 999
    page = lxml.html.parse(written(report, tmp_path / "r.HTML")).getroot()
    groups = [" ".join(node.text_content().split()) for node in page.xpath("//summary[strong]")]
    assert groups[1:3] == [
        "violation title missing: 1 · Title (1)",
        "warning date not understood: 1,000 · Date (1,000)",
    ]
    assert not page.xpath("//script")
    assert "<script>alert(1)</script>" in page.text_content()
    chart = [row.text_content().split() for row in page.xpath("//table[@class='chart']/tbody/tr")]
    assert chart == [["Date", "2", "100%", "50%"], ["Title", "1", "50%"]]
    assert page.xpath("//span[@class='missed']/@style") == ["width: 50.0%"]


def test_the_chart_shows_the_fields_of_a_standard_that_are_never_filled(tmp_path):
    accounts = read_text(tmp_path, "Record ID,Image ID,Title\n").accounts
    page = lxml.html.parse(written(Report(read=1, accounts=accounts), tmp_path / "r.html"))
    assert page.xpath("//tr[th='Provenance']/td/text()")[-2:] == ["0", "0%"]


def test_csv_lists_every_finding_and_runs_no_formula(report, tmp_path):
    with written(report, tmp_path / "r.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = {row["cause"]: row for row in csv.DictReader(file)}
    assert len(rows) == len(report.findings)
    assert [rows["date not understood"][key] for key in ("row", "column", "value")] == [
        "5",
        "Date",
        f"'{MARKUP}",
    ]


def test_turtle_is_a_validation_report(report, tmp_path):
    graph = rdflib.Graph().parse(written(report, tmp_path / "r.ttl"))
    assert [value.toPython() for value in graph.objects(None, SH.conforms)] == [False]
    results = {str(graph.value(node, SH.focusNode)): node for node in graph.objects(None, SH.result)}
    assert set(results) == {"urn:x:007", "other.csv"}
    assert graph.value(results["urn:x:007"], SH.sourceConstraintComponent) == SH.MinCountConstraintComponent
    assert graph.value(results["urn:x:007"], SH.resultPath) == rdflib.DCTERMS.title
    clean = rdflib.Graph().parse(written(Report(), tmp_path / "clean.ttl"))
    assert [value.toPython() for value in clean.objects(None, SH.conforms)] == [True]


def test_the_workbook_marks_and_comments_the_faulty_cells(report, tmp_path):
    book = openpyxl.load_workbook(written(report, tmp_path / "r.xlsx"))
    cells = [cell for row in book["table"].iter_rows() for cell in row]
    assert [cell.coordinate for cell in cells if cell.comment] == ["F2", "B3", "D3", "E5"]
    assert [cell.coordinate for cell in cells if cell.fill.fill_type] == ["F2", "B3", "D3", "E5"]
    assert "Did you mean dogs?" in book["table"]["D3"].comment.text
    assert book["table"]["E5"].data_type == "s"
    assert book["Findings"].max_row == len(report.findings) + 1


def test_the_marked_workbook_can_be_loaded_in_place_of_the_table(report, tmp_path):
    copy, original = reading(written(report, tmp_path / "r.xlsx")), reading(tmp_path / "table.csv")
    assert copy.content == original.content
    assert [record.origin.row for record in copy.records] == [3, 5]
    assert not copy.warnings


def test_every_record_that_a_check_holds_back_is_marked_and_has_one_result(root, catalogue, tmp_path):
    report = catalogue.check(root / "data" / "mistakes.csv")
    violations = [finding for finding in report.findings if finding.severity is Severity.VIOLATION]
    sheet = openpyxl.load_workbook(written(report, tmp_path / "r.xlsx"))["mistakes"]
    marked = {(cell.row, sheet.cell(1, cell.column).value) for row in sheet for cell in row if cell.comment}
    assert report.held_back and marked >= {(finding.row, finding.column) for finding in violations}
    graph = rdflib.Graph().parse(written(report, tmp_path / "r.ttl"))
    assert len(list(graph.subjects(SH.resultSeverity, SH.Violation))) == len(violations)


def test_json_is_marked_as_a_table(tmp_path):
    (account,) = read_text(tmp_path, json.dumps([{"id": 1}, {"id": 2, "tags": ["a", "b"]}])).accounts
    finding = Finding(Severity.WARNING, "odd term", "Mend it.", account.file, "", 2, "tags", "2", "b")
    sheet = openpyxl.load_workbook(
        written(Report(findings=[finding], accounts=[account]), tmp_path / "r.xlsx")
    ).active
    assert (sheet["B3"].value, sheet["B3"].comment.text) == ("a|b", "Warning: odd term. Mend it.")


@pytest.mark.parametrize(
    ("name", "words"),
    [("r.pdf", "ends in .html"), ("absent/r.csv", "no folder"), ("table.csv", "another name")],
)
def test_a_report_is_refused_a_path_that_it_must_not_take(name, words, report, tmp_path):
    with pytest.raises(ArtlodError, match=words):
        check_report_path(tmp_path / name, [tmp_path / "table.csv"])
    with pytest.raises(ArtlodError, match=words):
        write_report(report, tmp_path / name)
