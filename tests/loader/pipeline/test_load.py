import csv
import random

import pytest
from catalogues import BASE, catalogue_of, column, load_rows, stored, triples, write_csv

import artlod
from artlod.loader.pipeline import intake


def work(number, **more):
    return {"ID": f"w{number}", "Title": f"Work {number}"} | more


def ids(catalogue):
    return column(catalogue, "SELECT ?id { ?w a crm:E22_Human-Made_Object ; dcterms:identifier ?id }")


def counts(report):
    return report.read, report.loaded, report.held_back, report.added, report.replaced, report.unchanged


def test_a_load_says_what_it_added_replaced_and_left(catalogue):
    assert counts(load_rows(catalogue, [work(1), work(2)])) == (2, 2, 0, 2, 0, 0)
    report = load_rows(catalogue, [work(3), work(2, Title="Renamed"), work(1)])
    assert (counts(report), report.version) == ((3, 3, 0, 1, 1, 1), 2)


def test_the_same_records_in_another_order_and_file_make_no_version(tmp_path):
    rows = [work(1, Date="'57"), work(2, Date="1900")]
    catalogue = catalogue_of(tmp_path, rows)
    report = load_rows(catalogue, [dict(reversed(row.items())) for row in reversed(rows)], "again.csv")
    assert (report.version, report.unchanged, len(catalogue.history())) == (None, 2, 1)
    (warning,) = report.findings
    assert (warning.file, warning.row, warning.value) == (str(tmp_path / "again.csv"), 3, "'57")


def test_replacing_a_record_leaves_no_stale_triple_or_orphan(tmp_path):
    others = [work(n) for n in range(2, 40)]
    old = work(1, Artist="Ann Lee (1800-1850)", Medium="oil on canvas", URL="https://example.org/1")
    catalogue = catalogue_of(tmp_path, [old, *others])
    load_rows(catalogue, [work(1)])
    (tmp_path / "fresh").mkdir()
    assert (
        stored(catalogue)
        == triples(catalogue)
        == triples(catalogue_of(tmp_path / "fresh", [work(1), *others]))
    )


def test_an_id_used_twice_is_never_a_silent_overwrite(catalogue):
    report = load_rows(catalogue, [work(1), work(2), work(1, Title="Other"), work(3), work(2)])
    assert (counts(report), report.exit_status) == ((5, 4, 1, 3, 0, 1), 1)
    assert [(f.severity, f.row, f.column, f.value) for f in report.findings] == [
        ("violation", 4, "ID", "w1"),
        ("info", 6, "ID", "w2"),
    ]
    assert "Work 1" in column(catalogue, "SELECT ?t { ?w dcterms:title ?t }")


def test_a_record_that_is_held_back_leaves_nothing_and_keeps_its_earlier_self(catalogue):
    good = {"Record ID": "a", "Image ID": "a.jpg", "Title": "Kept", "Creator": "", "ARTstor Country": "Italy"}
    load_rows(catalogue, [good])
    before = triples(catalogue)
    report = load_rows(catalogue, [good | {"Creator": "Ann Lee", "ARTstor Country": "Itlay"}], prune=True)
    assert (report.held_back, report.version) == (1, None)
    assert triples(catalogue) == before


def test_strict_stores_nothing(catalogue, root):
    report = catalogue.load(root / "data" / "mistakes.csv", strict=True)
    assert (report.loaded, report.exit_status, catalogue.exists) == (0, 1, False)


def test_an_unreadable_file_does_not_stop_the_others(catalogue, tmp_path):
    report = catalogue.load(tmp_path / "absent.csv", write_csv(tmp_path / "works.csv", [work(1)]))
    assert (report.loaded, report.exit_status, report.findings[0].cause) == (1, 1, "file not found")
    assert catalogue.load(tmp_path / "absent.csv").exit_status == 2


def test_a_prefix_keeps_two_sources_apart(catalogue):
    load_rows(catalogue, [work(1)], prefix="north:")
    assert load_rows(catalogue, [work(1, Title="Other")], prefix="south:").added == 1
    assert ids(catalogue) == ["north:w1", "south:w1"]


def test_prune_removes_only_what_its_own_source_has_lost(catalogue):
    load_rows(catalogue, [work(1), work(2)], "paintings.csv")
    load_rows(catalogue, [work(3), work(4)], "prints-2025.csv", source="prints")
    assert load_rows(catalogue, [work(1)], "paintings.csv").removed == 0
    assert load_rows(catalogue, [work(1)], "paintings.csv", prune=True).removed == 1
    assert load_rows(catalogue, [work(3)], "prints-2026.csv", source="prints", prune=True).removed == 1
    assert ids(catalogue) == ["w1", "w3"]


def test_prune_removes_nothing_when_a_row_has_lost_its_id(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1), work(2), work(3)])
    report = load_rows(catalogue, [work(1), work(2, ID=""), work(3)], prune=True)
    assert "nothing removed" in [finding.cause for finding in report.findings]
    assert ids(catalogue) == ["w1", "w2", "w3"]


def test_check_finds_what_load_finds_and_stores_nothing(catalogue, root):
    checked = catalogue.check(root / "data" / "mistakes.csv")
    assert not catalogue.path.exists()
    loaded = catalogue.load(root / "data" / "mistakes.csv")
    assert (checked.findings, checked.loaded, checked.held_back) == (loaded.findings, 2, 7)


def test_a_load_changes_a_local_base_but_not_a_public_one(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1)])
    load_rows(catalogue, [work(1)], base_uri="https://example.org/art")
    assert column(catalogue, "SELECT ?w { ?w dcterms:title ?t }") == ["https://example.org/art/object/w1"]
    with pytest.raises(artlod.ArtlodError, match="artlod rebuild --base-uri"):
        load_rows(catalogue, [work(2)], base_uri=BASE)


def test_row_order_and_worker_processes_make_no_difference(sample, catalogue, root, monkeypatch):
    with (root / "data" / "sample.csv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    random.Random(1).shuffle(rows)
    monkeypatch.setattr(intake, "BATCH", 7)
    assert load_rows(catalogue, rows).ok
    assert stored(catalogue) == stored(sample) == triples(sample)


@pytest.mark.parametrize("text", ["ID,Title\n", "ID,Title\nother,Another museum's work\n"])
def test_prune_does_not_empty_a_source_for_an_empty_or_unrelated_file(tmp_path, text):
    catalogue = catalogue_of(tmp_path, [work(1), work(2)])
    (tmp_path / "works.csv").write_text(text)
    assert catalogue.load(tmp_path / "works.csv", prune=True).removed == 0
    assert {"w1", "w2"} <= set(ids(catalogue))


def test_a_file_name_need_not_be_utf8(catalogue):
    assert load_rows(catalogue, [work(1, Date="'57")], "caf\udce9.csv").loaded == 1
    assert catalogue.history()[0].note == "load caf\ufffd.csv"
