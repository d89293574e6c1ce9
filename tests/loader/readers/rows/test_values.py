"""Lists in cells, the lists beside them, and rows that belong together."""

import pytest
from tables import as_csv, read_text, texts


def row(folder, *pairs):
    return read_text(folder, as_csv([["ID", *(p[0] for p in pairs)], ["1", *(p[1] for p in pairs)]]))


def makers(record):
    return [(value.text, *(text for _, text in value.attributes)) for value in record.all("creator")]


def test_a_heading_used_three_times_keeps_all_its_values(tmp_path):
    record = row(tmp_path, ("Subject", "cats"), ("Subject", "dogs; owls"), ("Subject", "bees")).record
    assert texts(record, "subject") == ["cats", "dogs", "owls", "bees"]


@pytest.mark.parametrize("mark", ["; ", ";", "|", " | ", "||", "^^"])
def test_two_makers_but_one_title(mark, tmp_path):
    names = ["Giambologna (Flemish; active in Italy)", "Tacca, Pietro"]
    record = row(tmp_path, ("Creator", mark.join(names)), ("Title", "Mercury; detail")).record
    assert (texts(record, "creator"), texts(record, "title")) == (names, ["Mercury; detail"])


@pytest.mark.parametrize(
    ("cells", "subjects"),
    [
        (["river, boats, dusk"] * 3, ["river", "boats", "dusk"]),
        (["Lincoln, Abraham, 1809-1865"] * 3, ["Lincoln, Abraham, 1809-1865"]),
        (["Arts &amp; crafts; wool"], ["Arts &amp; crafts", "wool"]),
        (["a; b|c", *["d|e"] * 5], ["a; b", "c"]),
    ],
)
def test_a_columns_separator_is_judged_by_all_its_cells(cells, subjects, tmp_path):
    saved = read_text(tmp_path, as_csv([["ID", "Subject"], *enumerate(cells)]))
    assert texts(saved.records[0], "subject") == subjects


@pytest.mark.parametrize(
    "pairs",
    [
        [("Artist", "Ann Ash|Bo Bell"), ("Role", "painter|printer"), ("Artist Birth Year", "1850|")],
        [("Artist", "Ann Ash; Bo Bell"), ("Role", "painter; printer"), ("Born", "1850; 0")],
        [("Artist", "Ann Ash, Bo Bell"), ("Role", "(painter) (printer)"), ("Born", "(1850) (0)")],
        [("Artist", "Ann Ash\nBo Bell"), ("Role", "painter\nprinter"), ("Born", "1850\n9999")],
        [
            ("Artist 1", "Ann Ash"),
            ("Artist 2", "Bo Bell"),
            ("Role 2", "printer"),
            ("Role 1", "painter"),
            ("Born 1", "1850"),
        ],
        [
            ("Artist", "Ann Ash"),
            ("Role", "painter"),
            ("Born", "1850"),
            ("Artist", "Bo Bell"),
            ("Role", "printer"),
        ],
    ],
)
def test_parallel_lists_stay_in_step(pairs, tmp_path):
    saved = row(tmp_path, ("Title", "Mill"), *pairs)
    assert makers(saved.record) == [("Ann Ash", "painter", "1850"), ("Bo Bell", "printer")]
    assert not saved.warnings


@pytest.mark.parametrize(
    ("names", "heading", "cell"),
    [
        ("Ann Ash|Bo Bell", "Role", "printer"),
        ("Ann Ash; Bo Bell", "Role", "a; b; c"),
        ("Ash Ltd", "Born", "1850; 1860"),
    ],
)
def test_lists_of_different_lengths_are_kept_but_not_paired(names, heading, cell, tmp_path):
    saved = read_text(
        tmp_path, as_csv([["Object ID", "Artist", heading], ["1", names, cell], ["2", names, cell]])
    )
    for record in saved.records:
        assert not any(value.attributes for value in record.all("creator"))
        assert texts(record, "note") == [cell]
    assert [(f.row, f.column, f.value) for f in saved.warnings] == [
        (2, "Artist", names),
        (3, "Artist", names),
    ]


def test_forename_and_surname_in_columns_of_their_own(tmp_path):
    parts = [("Artist First Name", "Vincent"), ("Artist Last Name", "van Gogh")]
    assert texts(row(tmp_path, *parts).record, "creator") == ["van Gogh, Vincent"]
    assert texts(row(tmp_path, *parts, ("Artist", "Vincent van Gogh")).record, "creator") == [
        "Vincent van Gogh"
    ]


def test_sizes_as_lists_of_type_value_and_unit(tmp_path):
    pairs = [("dimension.type", "height; width"), ("dimension.value", "50,5; 61,2"), ("dimension.unit", "cm")]
    sizes = row(tmp_path, ("Title", "A"), *pairs).record.all("dimension")
    assert [(v.type, v.text, v.attribute("unit")) for v in sizes] == [
        ("height", "50.5", "cm"),
        ("width", "61.2", "cm"),
    ]


def test_outside_ids_become_links(tmp_path):
    saved = row(
        tmp_path,
        *[("Title", "A"), ("Artist", "Ann Ash|Bo Bell"), ("ULAN", "500000001|12")],
        *[("Tags", "Birds"), ("Tags AAT URL", "http://vocab.getty.edu/page/aat/300000002")],
        ("Object Wikidata URL", "https://www.wikidata.org/wiki/Q3"),
    )
    assert [value.links for value in saved.record.all("creator", "subject")] == [
        ("http://vocab.getty.edu/ulan/500000001",),
        (),
        ("http://vocab.getty.edu/aat/300000002",),
    ]
    assert saved.record.text("same_as") == "http://www.wikidata.org/entity/Q3"
    assert [(f.cause, f.value) for f in saved.warnings] == [("outside id not understood", "12")]


def test_placeholders_are_empty_and_counted(tmp_path):
    saved = read_text(
        tmp_path, "ID,Title,Latest Date,Depth cm,Medium\n1,None,9999,0,NULL\n2,0,9999,#DIV/0!,n/a\n"
    )
    assert [[value.text for value in record.values] for record in saved.records] == [["None"], ["0"]]
    assert [(found.row, found.column, found.value) for found in saved.findings("placeholder")] == [
        (2, "Latest Date", "9999"),
        (2, "Depth cm", "0"),
        (2, "Medium", "NULL"),
        (3, "Depth cm", "#DIV/0!"),
        (3, "Medium", "n/a"),
    ]


def test_a_placeholder_that_fills_a_column_is_one_finding(tmp_path):
    rows = "".join(f"{number},Vase,(not assigned)\n" for number in range(300))
    saved = read_text(tmp_path, f"ID,Title,Classification\n{rows}")
    (finding,) = saved.findings("placeholder")
    assert (finding.row, finding.column, finding.value) == (2, "Classification", "(not assigned)")
    assert "300 cells" in finding.message
    assert not any(texts(record, "classification") for record in saved.records)


@pytest.mark.parametrize(
    ("table", "dropped"),
    [
        ("Record ID,Title\nNULL,Vase", [("Record ID", "NULL")]),
        ("ID,Title,Subject\n1,Vase,N/A|dogs|None|N/A", [("Subject", "N/A"), ("Subject", "None")]),
        ("ID,Date,Year\n1,c. 1850,9999", [("Year", "9999")]),
        ("ID,Date,Year\n1,c. 1850,0", [("Year", "0")]),
        ("ID,Date,Year\n1,c. 1850,N/A", [("Year", "N/A")]),
        ("ID,Date,Year\n1,c. 900,900", []),
    ],
)
def test_no_placeholder_is_dropped_in_silence(table, dropped, tmp_path):
    found = read_text(tmp_path, f"{table}\n").findings("placeholder")
    assert [(finding.column, finding.value) for finding in found] == dropped


@pytest.mark.parametrize(
    ("cells", "years"), [("-100,0", ["-100", "0"]), ("0,200", ["0", "200"]), ("0,1950", ["", "1950"])]
)
def test_zero_is_a_year_only_beside_antiquity(cells, years, tmp_path):
    record = read_text(tmp_path, f"ID,Earliest Date,Latest Date\n1,{cells}").record
    assert [record.text("earliest"), record.text("latest")] == years


@pytest.mark.parametrize(
    ("cells", "dates", "notes"),
    [("c.1850,1850", ["c.1850"], []), ("c.1850,1848", ["c.1850"], ["1848"]), (",1850", ["1850"], [])],
)
def test_a_year_beside_a_date_is_no_second_date(cells, dates, notes, tmp_path):
    record = read_text(tmp_path, f"ID,Date,Year\n1,{cells}").record
    assert (texts(record, "date"), texts(record, "note")) == (dates, notes)


def test_the_parts_of_a_place_are_one_place(tmp_path):
    record = row(
        tmp_path, ("Country", "USA"), ("State", "Ohio"), ("City", "Akron"), ("Geography Type", "Made in")
    ).record
    assert texts(record, "made_at") == ["Akron, Ohio, USA"]


def test_consecutive_rows_add_makers_and_images(tmp_path):
    saved = read_text(
        tmp_path,
        "Record ID,Title,Creator,Image ID,Photographer\n"
        "1,Mill,Ann Ash,a.jpg,Cy\n1,Mill,Bo Bell,a.jpg,Cy\n1,,,b.jpg,Di\n2,Barn,Ann Ash,c.jpg,\n",
    )
    mill, barn = saved.records
    assert [(value.text, value.row) for value in mill.values] == [("Mill", 2), ("Ann Ash", 2), ("Bo Bell", 3)]
    assert [(image.id, texts(image, "creator")) for image in mill.images] == [
        ("a.jpg", ["Cy"]),
        ("b.jpg", ["Di"]),
    ]
    assert [value.row for value in barn.values] == [None, None]
    assert [finding.row for finding in saved.findings("rows joined")] == [3]


def test_rows_that_share_an_id_but_describe_different_works_stay_apart(tmp_path):
    assert [r.label for r in read_text(tmp_path, "ID,Title\n1,Mill\n1,Barn\n").records] == ["Mill", "Barn"]


def test_each_image_address_is_an_image(tmp_path):
    record = row(
        tmp_path, ("Image URL", "https://x.test/a.jpg|https://x.test/b.jpg"), ("Photo Credit", "Cy")
    ).record
    assert [(image.id, image.text("file")[-5:], image.text("rights")) for image in record.images] == [
        ("1", "a.jpg", "Cy"),
        ("1~2", "b.jpg", "Cy"),
    ]
