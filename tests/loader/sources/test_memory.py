"""A source is recognised, and read as it was before."""

import json
import tomllib

import pytest
from catalogues import run, unpacked
from registers import causes, finding, load, public, said, write

import artlod

FULL = (
    "Accession No,Title,Artist,Public / 7.1,Ewer,Ann Lee,Yes / 7.2,Lent drum,Bo Ek,No / 7.3,Dish,Ann Lee,Yes"
)
SALES = "Accession No,Title,Provenance / 7.1,Ewer,Quiet sale / 7.2,Dish,Hushed gift"
PRIVATE = '[columns]\nProvenance = { element = "Provenance", private = true }'


def lines(report):
    return " ".join(report.accounts[0].lines)


def test_renamed_columns_are_read_as_before_whatever_the_file_is_called(catalogue):
    load(catalogue, FULL)
    renamed = FULL.replace("Accession No,Title,Artist,Public", "Ours,Called,Who did it,Go").replace(
        "Lee,Yes", "Lee,No", 1
    )
    report = load(catalogue, renamed, "march.csv")
    assert (public(catalogue), report.added, report.replaced) == ({"7.3": "Dish"}, 0, 1)
    assert "Ann Lee" in said(catalogue)
    assert "Artist → Who did it, Public → Go" in lines(report)
    (source,) = catalogue.sources()
    assert source[:5] == ("works.csv", 3, ("march.csv", "works.csv"), ("Ours",), ("Go",))


@pytest.mark.parametrize(
    ("later", "shown"),
    [("Restricted / a,Ewer, / b,Drum,", "a"), ("Hide online / a,Ewer,Yes / b,Drum,No", "b")],
)
def test_a_flag_that_is_turned_round_answers_the_old_one_only_in_so_many_words(catalogue, later, shown):
    load(catalogue, "ID,Title,Show online / a,Ewer,Yes / b,Drum,No")
    load(catalogue, f"ID,Title,{later}")
    assert set(public(catalogue)) == {shown}


def test_new_and_gone_columns_are_named(catalogue):
    load(catalogue, "ID,Title,Artist / a,Ewer,Ann Lee")
    report = load(catalogue, "ID,Title,Medium / a,Ewer,pewter")
    assert "New columns: Medium. Columns gone: Artist." in lines(report)


def test_a_forgotten_mapping_still_holds_until_another_says_otherwise(catalogue):
    load(catalogue, SALES, mapping=PRIVATE)
    assert load(catalogue, SALES, "again.csv").version is None
    load(catalogue, SALES.replace("Provenance", "Description"))
    load(catalogue, "Accession No,Title,Provenance / 9.9,Cup,Secret swap", "additions.csv")
    assert not [text for text in ("Quiet sale", "Secret swap") if text in said(catalogue)]
    report = load(catalogue, SALES, mapping='[columns]\nProvenance = "Provenance"')
    assert "Quiet sale" in said(catalogue)
    assert "were not public, and now are: Provenance" in lines(report)


def test_a_mapping_is_remembered_for_headings_that_mean_nothing(catalogue):
    mapping = (
        'id = "k"\ndelimiter = "~"\n[columns]\nt = "Title"\nm = { element = "Creator", separator = "+" }'
    )
    load(catalogue, "k~t~m / a~Ewer~Ann Lee+Bo Ek", mapping=mapping)
    assert load(catalogue, "k~t~m / a~Ewer~Ann Lee+Bo Ek / b~Dish~Bo Ek").unchanged == 1
    assert public(catalogue) == {"a": "Ewer", "b": "Dish"}


def test_a_column_made_private_leaves_releases_and_rollbacks(catalogue):
    load(catalogue, SALES)
    catalogue.release("early")
    load(catalogue, SALES.partition(" / 7.2")[0], "one.csv", mapping=PRIVATE)
    assert not [version for version in ("", "early") if "Hushed gift" in said(catalogue, version)]
    catalogue.rollback()
    load(catalogue, SALES)
    assert "Quiet sale" not in said(catalogue)


def test_a_rollback_forgets_a_mistaken_mapping(catalogue):
    load(catalogue, FULL)
    load(catalogue, FULL, mapping='[columns]\nArtist = "Subject"')
    catalogue.rollback()
    assert load(catalogue, FULL).unchanged == 3


def test_a_column_in_doubt_is_not_judged_again_by_one_row(catalogue):
    load(catalogue, "ID,Title,Location / 1,Ewer,Store 4 / 2,Dish,Store 5 / 3,Ring,Ely")
    load(catalogue, "ID,Title,Location / 3,Gold ring,Ely", "mended.csv")
    assert public(catalogue)["3"] == "Gold ring"
    assert '"Ely"' not in said(catalogue)


def test_a_new_heading_publishes_a_maker_but_no_prose(catalogue):
    load(catalogue, "ID,Title,Wer,Gossip / 1,Ewer,Ann Lee,Probably a fake")
    load(catalogue, "ID,Title,Artist,Description / 1,Ewer,Ann Lee,Probably a fake")
    assert ("Ann Lee" in said(catalogue), "a fake" in said(catalogue)) == (True, False)


def test_a_value_that_omeka_makes_private_is_no_renamed_column(catalogue):
    def items(is_public):
        sale = [{"is_public": is_public, "@value": "Quiet sale"}]
        return json.dumps([{"o:id": n, "dcterms:title": "Ewer", "dcterms:provenance": sale} for n in (1, 2)])

    load(catalogue, items(True), "items.json")
    assert "Quiet sale" in said(catalogue)
    load(catalogue, items(False), "items.json")
    assert "Quiet sale" not in said(catalogue)


def test_the_id_column_is_kept(catalogue):
    load(catalogue, "Object ID,Title / 51,Ewer / 52,Dish")
    load(catalogue, "Object ID,Accession No,Title / 51,7.1,Ewer / 52,7.2,Dish", "next.csv")
    load(catalogue, "Key,Accession No,Title / 51,7.1,Ewer / 52,7.2,Dish", "later.csv")
    assert public(catalogue) == {"51": "Ewer", "52": "Dish"}
    report = load(catalogue, "Accession No,Title / 7.1,Ewer / 7.2,Dish", source="works.csv")
    assert "“Key”" in finding(report, "id column gone").message
    assert "number may have changed" in causes(report)


def test_a_source_keeps_a_reading_for_each_of_its_layouts(catalogue):
    others = "ID,Titel,Technik,Inschrift / a,Krug,Zinn,Geheimtext"
    load(catalogue, SALES, mapping=PRIVATE, source="museum")
    load(catalogue, others, mapping='[columns]\nTechnik = "unmapped"', source="museum")
    assert [load(catalogue, text, source="museum").unchanged for text in (SALES, others)] == [2, 1]


def test_files_of_one_record_are_one_source(catalogue, tmp_path):
    for n, more in enumerate([{}, {"medium": "tin"}, {"location": "Ely"}]):
        write(tmp_path, f"items/{n}.json", json.dumps({"id": f"w{n}", "title": f"Work {n}"} | more))
    catalogue.load(tmp_path / "items")
    again = catalogue.load(tmp_path / "items")
    assert (again.unchanged, causes(again)) == (3, set())
    assert [source[:2] for source in catalogue.sources()] == [("items/", 3)]


def test_the_commands_show_what_is_remembered(catalogue, tmp_path):
    load(catalogue, SALES, mapping=PRIVATE)
    listed = run("sources", cwd=tmp_path).stdout
    assert (
        listed
        == "works.csv: 2 records, read with a mapping\n  ids from: Accession No\n  not published: Provenance\n"
    )
    for arguments in (["works.csv"], ["--source", "works.csv"]):
        printed = tomllib.loads(run("map", *arguments, cwd=tmp_path).stdout)
        assert printed["columns"]["Provenance"] == {"element": "Provenance", "private": True}
    with pytest.raises(artlod.ArtlodError, match="artlod sources"):
        catalogue.mapping(source="other")


def test_a_format_1_catalogue_gets_its_readings_from_its_records(root, tmp_path):
    """The archive was made by e7ed1b5, from the files that it holds."""
    catalogue = unpacked(root / "tests/loader/sources/register-format-1.tar.xz", tmp_path)
    before = catalogue.sources()
    assert before[0].private_columns == ("Location", "Provenance")
    assert (before[0].id_columns, before[0].flags) == (("Accession No",), ("Public",))
    assert catalogue.load(tmp_path / "register.csv", dry_run=True).unchanged == 3
    assert json.loads((catalogue.path / "published.json").read_text())["format"] == 1

    catalogue.refresh()
    assert json.loads((catalogue.path / "published.json").read_text())["format"] == 2
    assert catalogue.sources() == before
    for version in ("", "first"):
        assert "drum.png" not in said(catalogue, version)  # it stood on its own, although its work is private
    client = artlod.create_app(catalogue.path).test_client()
    assert client.get("/image/ewer.png").location.endswith("/image/7.1")

    header = "Object ID,Accession No,Title,Location,Provenance"
    load(
        catalogue,
        f"{header} / 52,7.2,Lent drum,Ely,Quiet sale / 53,7.3,Dish,Ely,Quiet sale / 54,7.4,Cup,,",
        "more.csv",
    )
    assert public(catalogue) == {"7.1": "Ewer", "7.3": "Dish"}
    assert not [text for text in ('"Ely"', "Quiet sale") if text in said(catalogue)]
    load(catalogue, f"{header} / 51,8.1,Ewer,,", "renumbered.csv", source="register.csv")
    assert "7.1" not in public(catalogue)


@pytest.mark.parametrize("options", [{}, {"source": "n-"}])
def test_a_forgotten_prefix_still_holds(catalogue, options):
    load(catalogue, FULL, prefix="n-")
    report = load(catalogue, "Accession No,Title / 7.2,Lent drum", "mended.csv", **options)
    assert (report.added, "the prefix n-" in lines(report)) == (0, True)
    load(catalogue, FULL.replace("Ewer,Ann Lee,Yes", "Ewer,Ann Lee,No"), **options)
    assert public(catalogue) == {"n-7.3": "Dish"}


def test_a_table_with_more_columns_and_new_rows_takes_the_mapping(catalogue):
    load(catalogue, SALES, mapping=PRIVATE)
    load(
        catalogue,
        "Accession No,Title,Provenance,Medium,Date,Artist / 8.1,Cup,Secret swap,tin,1900,Bo Ek",
        "new.csv",
    )
    assert ("8.1" in public(catalogue), "Secret swap" in said(catalogue)) == (True, False)


@pytest.mark.parametrize(
    ("text", "options", "shown"),
    [
        ("Accession No,Title,Artist,Go / 8.1,Cup,Bo Ek,no / 8.2,Urn,Bo Ek,yes", {}, {"8.2"}),
        ("Accession No,Title,Artist / 8.1,Cup,Bo Ek", {}, set()),
        ("Accession No,Title,Artist / 8.1,Cup,Bo Ek", {"source": "prints"}, {"8.1"}),
        ("Accession No,Title / 8.1,Cup", {"update": True}, set()),
    ],
)
def test_new_rows_in_a_sources_layout_need_its_flag(catalogue, text, options, shown):
    load(catalogue, FULL)
    load(catalogue, text, "new.csv", **options)
    assert set(public(catalogue)) == {"7.1", "7.3"} | shown


@pytest.mark.parametrize("later", ["a new heading", "a correction", "the printed reading"])
def test_a_price_in_a_registers_prose_stays_private(catalogue, later):
    register = "ID,Title,Provenance,Insured for / a,Ewer,Sold for £40,9 / b,Cup,A gift,9 / c,Urn,Found,9"
    load(catalogue, register)
    if later == "a new heading":
        load(catalogue, register.replace("Provenance", "Story"))
    elif later == "a correction":
        load(catalogue, "ID,Title,Provenance / a,Ewer,Sold for £40", "mended.csv")
    else:
        load(catalogue, register, mapping=catalogue.mapping(source="works.csv"))
    assert ("£40" in said(catalogue), "A gift" in said(catalogue)) == (False, True)
    load(catalogue, register, mapping='[columns]\nProvenance = "Provenance"')
    assert "£40" in said(catalogue)
