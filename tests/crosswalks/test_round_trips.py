"""Leaving by the standard that a record came in by, and coming in again."""

import csv
import io
from xml.sax.saxutils import escape, quoteattr

import openpyxl
import pytest
from catalogues import triples, write_csv
from crossing import exported, graph, records_of, table
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from minimal import MILE, WAAND

import artlod
from artlod.ontology.fields import Field
from artlod.ontology.standards import standards

ARTSTOR = {"Record ID": "1", "Image ID": "1.jpg", "Title": "Vase"}
LEAST = {
    "artstor": ARTSTOR,
    "vra2": {"Record ID": "1", "W2 Title": "Vase"},
    "mile": MILE | {"Description": "A river"},
    "waand": WAAND,
}
FORMULAS = ["=1+1", "+44 20", "-ism", "@home", "'=quoted", '=HYPERLINK("http://example.org")', "<r>a & b</r>"]


def again(records, name, path):
    path.write_bytes(exported(name, records, path.suffix)[0])
    return records_of(path)


def private(records):
    return sorted((record.id, value.text) for record in records for value in record.values if value.private)


def test_each_official_vra_example(shared, tmp_path):
    files = sorted((shared / "samples" / "vra4-official-examples").glob("*.xml"))
    assert len(files) == 34
    for file in files:
        records = records_of(file)
        assert graph(again(records, "vra4", tmp_path / file.name)) == graph(records), file.name


def test_the_official_vra_examples_through_two_catalogues(shared, tmp_path):
    first, second = artlod.Catalogue(tmp_path / "first"), artlod.Catalogue(tmp_path / "second")
    first.load(shared / "samples" / "vra4-official-examples")
    assert first.export("vra4", tmp_path / "all.xml")[-1] == "Every field was carried."
    assert second.load(tmp_path / "all.xml").ok
    assert triples(second) == triples(first)


@pytest.mark.parametrize(
    ("file", "name", "suffix"),
    [
        ("sample.csv", "artstor", ".csv"),
        ("sample.csv", "artstor", ".xlsx"),
        ("vra2.csv", "vra2", ".tsv"),
        ("vra4.xml", "vra4", ".xml"),
        ("mile.csv", "mile", ".csv"),
        ("waand.json", "waand", ".csv"),
    ],
)
def test_our_own_samples(file, name, suffix, root, tmp_path):
    records = records_of(root / "data" / file)
    back = again(records, name, tmp_path / f"back{suffix}")
    assert graph(back) == graph(records)
    assert private(back) == private(records)


def test_real_artstor_files_with_their_further_columns(shared, tmp_path):
    for file in (shared / "samples" / "artstor-unc-artists-books").glob("*.csv"):
        records = records_of(file, 50)
        back = again(records, "artstor", tmp_path / file.name)
        assert graph(back) == graph(records)
        assert private(back) == private(records) != []


def test_private_fields_leave_only_in_the_owners_copy(catalogue, tmp_path):
    catalogue.load(
        write_csv(tmp_path / "in.csv", [MILE | {"Previous id(s)": "EXA777777", "Insured for": "£9m"}])
    )
    public = catalogue.export("mile")
    assert "EXA777777" not in public and "£9m" not in public
    catalogue.export("mile", tmp_path / "full.csv", include_private=True)
    copy = artlod.Catalogue(tmp_path / "copy")
    assert copy.load(tmp_path / "full.csv").ok
    assert triples(copy, include_private=True) == triples(catalogue, include_private=True)
    assert "£9m" in copy.export("mile", include_private=True)


@pytest.fixture
def formulas(tmp_path):
    rows = [
        ARTSTOR | {"Record ID": text, "Title": text, "ARTstor Earliest Date": "-345"} for text in FORMULAS
    ]
    book = openpyxl.Workbook()
    for cells in [rows[0], *(row.values() for row in rows)]:
        book.active.append(list(cells))
    for cell in (cell for row in book.active for cell in row):
        cell.data_type = "s"
    book.save(tmp_path / "formulas.xlsx")
    return records_of(tmp_path / "formulas.xlsx")


@pytest.mark.parametrize("name", ["artstor", "vra2", "mile", "spectrum", "reach"])
def test_no_cell_is_a_formula(name, formulas):
    for row in csv.reader(io.StringIO(exported(name, formulas)[0].decode())):
        assert not [cell for cell in row if cell.startswith(tuple("=+-@")) and not cell[1:].isdigit()]
    sheet = openpyxl.load_workbook(io.BytesIO(exported(name, formulas, ".xlsx")[0])).active
    assert {cell.data_type for row in sheet for cell in row if cell.value} == {"s"}
    assert "=1+1" in [cell.value for cell in sheet[2]]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_text_like_a_formula_comes_back_and_a_year_stays_a_year(suffix, formulas, tmp_path):
    back = again(formulas, "artstor", tmp_path / f"back{suffix}")
    assert [record.text(Field.TITLE) for record in back] == [record.text(Field.TITLE) for record in formulas]
    assert set(FORMULAS[:4]) < {record.id for record in back}
    assert {record.years.earliest for record in back} == {-345}
    assert table("artstor", formulas)[0]["ARTstor Earliest Date"] == "-345"


PIECES = [
    *FORMULAS,
    "oil",
    "Rosa Bonheur",
    "after Titian",
    "Paris, France",
    "1850",
    "-345",
    "3 x 4 cm",
    "x (a; b)",
    "é漢",
    '"',
    "<&>",
    "true",
    "en",
]
TEXT = st.lists(st.sampled_from(PIECES), min_size=1, max_size=3).flatmap(
    lambda pieces: st.sampled_from([" ", "; ", " | ", ", ", "\n"]).map(lambda mark: mark.join(pieces))
)


def rows_of(name):
    standard = standards()[name]
    keys = [standard.key(each) for each in standard.elements if not each.is_id or each.on_image]
    taken = {"vra2": ["Title"], "waand": ["entityEventID"]}.get(name, [])
    cells = st.dictionaries(st.sampled_from([key for key in keys if key not in taken]), TEXT, max_size=8)
    return cells.map(lambda more: [LEAST[name] | more])


@pytest.mark.parametrize("name", LEAST)
@settings(max_examples=20, phases=[Phase.generate])
@given(data=st.data())
def test_any_row(name, tmp_path_factory, data):
    folder = tmp_path_factory.mktemp("row")
    records = records_of(write_csv(folder / "in.csv", data.draw(rows_of(name))))
    assert [record.profile for record in records] == [name]
    assert graph(again(records, name, folder / "back.csv")) == graph(records)


def element(tag, *children, types=(), text=None, **more):
    """A strategy for one XML element, whose attributes and children may each be absent."""
    attributes = {
        "vocab": st.just("AAT"),
        "refid": st.just("300033618"),
        "source": TEXT,
        "pref": st.just("true"),
    }
    attributes = {} if tag.endswith("Date") or tag == "dates" else attributes | {"xml:lang": st.just("de")}
    attributes |= more | ({"type": st.sampled_from(types.split())} if types else {})
    content = (
        st.tuples(*(st.just("") | child for child in children)).map("".join)
        if children
        else (TEXT if text is None else text).map(escape)
    )
    return st.builds(
        lambda named, inner: (
            f"<{tag}{''.join(f' {key}={quoteattr(value)}' for key, value in named.items())}>{inner}</{tag}>"
        ),
        st.fixed_dictionaries({}, optional=attributes),
        content,
    )


ENDS = [
    element(end, text=st.sampled_from(["-0345", "1850", "1850-03-02"]), circa=st.just("true"))
    for end in ("earliestDate", "latestDate")
]
ELEMENTS = {
    "agent": element(
        "agent",
        element("name", types="personal corporate"),
        element("culture"),
        element("dates", *ENDS, types="life activity other"),
        element("role"),
        element("attribution"),
    ),
    "date": element("date", *ENDS, types="creation alteration"),
    "inscription": element(
        "inscription", element("author"), element("position"), element("text", types="mark")
    ),
    "location": element(
        "location",
        element("name", types="corporate geographic"),
        element("name", types="geographic"),
        element("refid", types="accession other"),
        types="repository site creation",
    ),
    "measurements": element("measurements", types="height", unit=st.just("cm")),
    "relation": element("relation", types="partOf imageIs", relids=st.just("w1")),
    "rights": element("rights", element("rightsHolder"), element("text"), types="copyrighted"),
    "source": element("source", element("name", types="book"), element("refid", types="ISBN")),
    "stateEdition": element(
        "stateEdition", element("name"), element("description"), types="state", num=st.just("2")
    ),
    "subject": element("subject", element("term", types="personalName conceptTopic")),
    "title": element("title", types="cited translated"),
}
SETS = st.sampled_from(sorted(ELEMENTS)).flatmap(
    lambda tag: st.tuples(
        st.just("") | element("display"),
        st.just("") | element("notes"),
        st.lists(ELEMENTS[tag], min_size=1, max_size=2).map("".join),
    ).map(lambda parts: f"<{tag}Set>{''.join(parts)}</{tag}Set>")
)


@settings(max_examples=50, phases=[Phase.generate])
@given(SETS)
def test_any_vra_set(tmp_path_factory, markup):
    folder = tmp_path_factory.mktemp("set")
    document = (
        f'<vra xmlns="http://www.vraweb.org/vracore4.htm"><work id="w1"/><work id="w2">{markup}</work></vra>'
    )
    (folder / "in.xml").write_text(document, "utf-8")
    records = records_of(folder / "in.xml")
    assert graph(again(records, "vra4", folder / "back.xml")) == graph(records)
