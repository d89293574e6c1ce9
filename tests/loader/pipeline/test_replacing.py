"""What was not public stays so, and nothing is overwritten or removed unawares."""

import json

import pytest
from catalogues import run
from registers import causes, finding, load, photo, public, said, write
from tables import write_xlsx

import artlod
from artlod.loader.reports import write_report

FULL = (
    "Accession No,Title,Artist,Public / 7.1,Ewer,Ann Lee,Yes / 7.2,Lent drum,Bo Ek,No / 7.3,Dish,Ann Lee,Yes"
)
POTS = "ID,Title,Artist / 1,Ewer,Ann Lee / 2,Dish,Ann Lee / 3,Crock,Ann Lee"
PRINTS = "ID,Title,Artist / 3,Quay,Cy Roe / 4,Weir,Cy Roe"


def test_a_correction_without_the_flag_publishes_nothing(catalogue):
    load(catalogue, FULL)
    report = load(catalogue, "Accession No,Title / 7.2,Lent drum (mended) / 7.4,New cup", "mended.csv")
    assert set(public(catalogue)) == {"7.1", "7.3"}
    assert causes(report) == {"still not public", "publish flag missing", "field dropped"}
    assert finding(report, "field dropped").column == "Artist"
    assert (report.public, report.not_public) == (2, 2)
    load(catalogue, "Accession No,Title,Online / 7.2,Lent drum,Yes", "cleared.csv")
    assert "7.2" in public(catalogue)


def test_a_yes_under_one_flag_does_not_answer_another(catalogue):
    load(catalogue, "ID,Title,Online,Restricted / a,Drum,Yes,Yes / b,Ewer,Yes,No / c,Cup,No,No")
    for text in ("ID,Title / a,Drum", "ID,Title,Online / a,Drum,Yes"):
        load(catalogue, text, "mended.csv")
        assert "a" not in public(catalogue)
    load(catalogue, "ID,Title / a,Drum", "mended.csv", mapping='[columns]\nRestricted = "Restricted"')
    assert "a" not in public(catalogue)
    load(catalogue, "ID,Title / a,Drum", "mended.csv", mapping='[columns]\nRestricted = "ignore"')
    assert "a" in public(catalogue)


def test_a_withdrawn_record_stays_out_of_releases_and_rollbacks(catalogue):
    load(catalogue, "ID,Title / a,Drum / b,Ewer")
    catalogue.release("early")
    load(catalogue, "ID,Title,Status / a,Drum,withdrawn", "gone.csv")
    catalogue.rollback()
    load(catalogue, "ID,Title / a,Drum / b,Ewer")
    assert public(catalogue) == public(catalogue, "early") == {"b": "Ewer"}


def test_a_damaged_row_that_says_no_takes_its_record_down(catalogue):
    load(catalogue, FULL)
    report = load(catalogue, FULL.replace("Dish,Ann Lee,Yes", "Dish, green,Ann Lee,No"))
    assert (set(public(catalogue)), report.held_back, report.public) == ({"7.1"}, 1, 1)
    load(catalogue, "Accession No,Title / 7.3,Dish", "mended.csv")
    assert "7.3" not in public(catalogue)
    load(catalogue, FULL)
    assert "7.3" in public(catalogue)


def test_a_hidden_row_stays_private_in_the_sheets_csv_and_its_report(catalogue, tmp_path):
    book = write_xlsx(tmp_path / "works.xlsx", Works=[["ID", "Title"], ["a", "Ewer"], ["b", "Lent drum"]])
    book["Works"].row_dimensions[3].hidden = True
    book.save(tmp_path / "hidden.xlsx")
    assert run("load", "hidden.xlsx", "--report", "marked.xlsx", cwd=tmp_path).returncode == 0
    catalogue.load(tmp_path / "marked.xlsx")
    load(catalogue, "ID,Title / a,Ewer / b,Lent drum")
    assert public(catalogue) == {"a": "Ewer"}
    catalogue.load(tmp_path / "works.xlsx")
    assert "b" in public(catalogue)


def test_another_sources_object_is_held_back(catalogue):
    load(catalogue, POTS, "pots/export.csv")
    assert "id of another object" in causes(
        catalogue.check(write(catalogue.path.parent, "prints/export.csv", PRINTS))
    )
    report = load(catalogue, PRINTS, "prints/export.csv", prune=True)
    assert public(catalogue) == {"1": "Ewer", "2": "Dish", "3": "Crock", "4": "Weir"}
    clash = finding(report, "id of another object")
    assert (report.exit_status, clash.row, clash.file.endswith("prints/export.csv")) == (1, 2, True)
    assert all(
        text in clash.message for text in ("pots/export.csv, row 4", "--prefix", "--source export.csv")
    )
    assert load(catalogue, POTS, "pots/export.csv", prune=True).removed == 0
    assert load(catalogue, PRINTS, "prints/export.csv", prefix="p").added == 2
    assert causes(load(catalogue, PRINTS, "prints/export.csv", source="export.csv")) >= {
        "may be another object"
    }
    assert public(catalogue)["3"] == "Quay"


@pytest.mark.parametrize("row", ["3,Crock with lid,Ann Lee", "3,Storage jar,Ann Lee", "3,Crock,Bo Ek"])
def test_a_correction_is_no_other_object(catalogue, row):
    load(catalogue, POTS)
    report = load(catalogue, f"ID,Title,Artist / {row}", "mended.csv")
    assert (report.exit_status, report.replaced) == (0, 1)


def test_ids_that_count_rows_are_noticed_and_so_is_their_shifting(catalogue):
    assert causes(load(catalogue, "No.,Title,Artist / 1,Ewer,Ann Lee / 2,Drum,Bo Ek")) == {
        "ids are row numbers"
    }
    report = load(catalogue, "No.,Title,Artist / 1,Creel,Di Orr / 2,Ewer,Ann Lee / 3,Drum,Bo Ek", "next.csv")
    assert "ids have shifted" in causes(report)


def test_a_changed_accession_number_redirects_and_keeps_its_privacy(catalogue):
    def export(number, flag="Yes"):
        return f"Object ID,Accession No,Title,Public / 51,{number},Ewer,{flag} / 52,7.2,Dish,Yes"

    load(catalogue, export("T.4"))
    catalogue.release("early")
    assert causes(load(catalogue, export("9.1"), "next.csv")) == {"number changed"}
    assert public(catalogue) == {"9.1": "Ewer", "7.2": "Dish"}
    load(catalogue, export("9.2"))
    client = artlod.create_app(catalogue.path).test_client()
    assert client.get("/object/T.4").location.endswith("/object/9.2")
    assert "T.4" in public(catalogue, "early")
    load(catalogue, export("9.2", "No"))
    assert "T.4" not in public(catalogue, "early")
    assert client.get("/object/T.4").status_code == 410
    catalogue.remove("9.2", purge=True)
    assert "Ewer" not in catalogue.export("dc", include_private=True, version="early")


def test_without_a_system_id_a_changed_number_draws_a_warning(catalogue):
    load(catalogue, FULL)
    report = load(catalogue, FULL.replace("7.3", "9.1"))
    assert "7.3" in finding(report, "number may have changed").message


@pytest.mark.parametrize("id", ["NEW", "tbc", "?"])
def test_a_number_that_is_still_to_come_is_no_id(catalogue, id):
    report = load(catalogue, f"Accession No,Title / 7.1,Ewer / {id},Cup")
    assert (public(catalogue), report.held_back) == ({"7.1": "Ewer"}, 1)


def test_prune_under_a_new_file_name_says_how_to_remove(catalogue):
    load(catalogue, POTS, "january.csv")
    february = POTS.rpartition(" / ")[0]
    report = load(catalogue, february, "february.csv", prune=True)
    assert (report.removed, "--source january.csv" in finding(report, "nothing removed").message) == (0, True)
    assert load(catalogue, february, "february.csv", prune=True, source="january.csv").removed == 1


def test_prune_reaches_a_record_that_was_corrected_from_another_file(catalogue):
    load(catalogue, POTS)
    assert (
        load(catalogue, "ID,Title,Artist / 3,Crock with lid,Ann Lee", "mended.csv", prune=True).removed == 0
    )
    assert load(catalogue, POTS.rpartition(" / ")[0], prune=True).removed == 1


def test_update_changes_only_the_columns_that_the_file_has(catalogue):
    header = "ID,Title,Artist,Artist nationality,Medium,Photo,Public"
    load(catalogue, f"{header} / a,Ewer,Ann Lee,Welsh,pewter,a.jpg,Yes / b,Drum,Bo Ek,,oak,,No")
    assert load(catalogue, "ID,Title,Artist / a,Ewer,Ann Lee", "same.csv", update=True).unchanged == 1
    report = load(catalogue, "ID,Title,Medium / a,Tall ewer, / b,Big drum,ash", "mended.csv", update=True)
    assert "field dropped" not in causes(report)
    text = catalogue.export("nt", ids=["a"]) + catalogue.export("dc")
    assert [word in text for word in ("Tall ewer", "Ann Lee", "a.jpg", "pewter")] == [True, True, True, False]
    assert (public(catalogue), "Welsh" in said(catalogue)) == ({"a": "Tall ewer"}, True)


def test_a_dry_run_tells_what_the_load_then_does(catalogue, tmp_path):
    assert (load(catalogue, FULL, dry_run=True).changes.newly_public, catalogue.path.exists()) == (
        ["7.1", "7.3"],
        False,
    )
    load(catalogue, FULL)
    write(
        tmp_path,
        "works.csv",
        "Accession No,Title,Artist,Public / 7.1,Ewer,Ann Lee,No / 7.2,Lent drum,Bo Ek,Yes / 7.4,Cup,,Yes",
    )
    photo(tmp_path, "7.4.png")
    files = {path: path.read_bytes() for path in catalogue.path.rglob("*") if path.is_file()}
    done = run("load", ".", "--prune", "--dry-run", "--json", cwd=tmp_path)
    assert {path: path.read_bytes() for path in catalogue.path.rglob("*") if path.is_file()} == files
    assert "Would be newly public: 7.4, 7.2." in done.stderr
    assert done.stderr.endswith(
        "Nothing was stored. The catalogue would have 2 records public and 1 not public.\n"
    )
    tried = json.loads(done.stdout)
    assert tried.pop("changes") == {
        "added": ["7.4"],
        "replaced": ["7.1", "7.2"],
        "removed": ["7.3"],
        "newly_public": ["7.4", "7.2"],
        "newly_public_photos": ["7.4.png"],
        "no_longer_public": ["7.1"],
    }
    done = run("load", ".", "--prune", "--json", cwd=tmp_path)
    assert json.loads(done.stdout) == tried | {"version": 2}
    assert done.stderr.endswith("The catalogue has 2 records public and 1 not public.\n")


def test_a_folders_catalogues_reports_and_mappings_are_passed_over(catalogue, tmp_path):
    photo(tmp_path, "7.2.png")
    load(catalogue, FULL, mapping="")
    report = catalogue.load(tmp_path)
    for suffix in ("csv", "xlsx", "html", "ttl"):
        write_report(report, tmp_path / f"findings.{suffix}")
    catalogue.backup(tmp_path / "copies" / "monday")
    again = catalogue.load(tmp_path)
    assert (again.files_read, again.files_refused, again.version) == (2, 0, None)


def test_a_second_row_of_one_object_that_says_no_is_obeyed(catalogue):
    report = load(catalogue, f"{FULL} / 7.1,Ewer,Ann Lee,No")
    assert (report.held_back, set(public(catalogue))) == (1, {"7.3"})


def test_a_rollback_names_what_stays_private(catalogue, tmp_path):
    load(catalogue, FULL)
    load(catalogue, FULL.replace("Dish,Ann Lee,Yes", "Dish,Ann Lee,"))
    assert "Still not public, as a later file said: 7.3." in run("rollback", cwd=tmp_path).stderr


def test_a_sheet_whose_name_says_no_is_withheld(catalogue, tmp_path):
    names = ("Objects", "Do not publish", "Deaccessioned", "Private press books")
    write_xlsx(tmp_path / "a.xlsx", **{name: [["ID", "Title"], [name[:3], "Ewer"]] for name in names})
    assert causes(catalogue.load(tmp_path / "a.xlsx")) == {"sheet not public"}
    assert set(public(catalogue)) == {"Obj", "Pri"}
