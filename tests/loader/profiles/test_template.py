import openpyxl
import pytest
from click.testing import CliRunner
from tables import reading

from artlod.cli.main import artlod
from artlod.loader.profiles.template import write_template
from artlod.ontology.findings import ArtlodError
from artlod.ontology.standards import standards


@pytest.mark.parametrize("profile", ["generic", "artstor", "vra2", "vra4", "mile", "waand"])
def test_a_template_is_read_as_its_profile_with_every_column_recognised(profile, tmp_path):
    write_template(profile, tmp_path / "t.xlsx")
    (account,) = (saved := reading(tmp_path / "t.xlsx")).items
    assert (account.profile, saved.records) == (profile, [])
    if profile != "generic":
        standard = standards()[profile]
        assert sorted(name for name, _ in account.columns) == sorted(map(standard.key, standard.elements))


def test_controlled_fields_have_drop_down_lists_and_cells_are_text(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert CliRunner().invoke(artlod, ["template", "--profile", "ARTstor"]).exit_code == 0
    book = openpyxl.load_workbook("artstor-template.xlsx")
    sheet, lists = book["Records"], {}
    for rule in sheet.data_validations.dataValidation:
        if rule.type == "list":
            heading = sheet.cell(1, next(iter(rule.sqref)).min_col).value
            lists[heading] = [cell.value for (cell,) in book["Lists"][rule.formula1.partition("!")[2]]]
    assert set(lists) == {"ARTstor Country", "ARTstor Classification"}
    assert len(lists["ARTstor Classification"]) == 16
    assert {"Italy", "Europe"} <= set(lists["ARTstor Country"])
    assert sheet.column_dimensions["A"].number_format == "@"


@pytest.mark.parametrize(
    ("profile", "name", "words"),
    [
        ("artstor", "filled.xlsx", "there already"),
        ("artstor", "t.csv", "ends in .xlsx"),
        ("artstor", "absent/t.xlsx", "cannot be written"),
        ("marc", "t.xlsx", "Use one of: artstor"),
    ],
)
def test_refusals(profile, name, words, tmp_path):
    (tmp_path / "filled.xlsx").write_text("a week's work")
    with pytest.raises(ArtlodError, match=words):
        write_template(profile, tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["a week's work"]
