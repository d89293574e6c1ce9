import json
from datetime import date

import pytest
from catalogues import load_rows, write_csv
from minimal import MILE

from artlod import Catalogue, create_app
from artlod.loader.interpret.records import interpret
from artlod.loader.readers import ReadOptions, read
from artlod.ontology.fields import Field
from artlod.ontology.record import Record, Years
from artlod.ontology.settings import Settings
from artlod.ontology.standards.mile import STANDARD


@pytest.fixture(scope="module")
def library(root, tmp_path_factory):
    catalogue = Catalogue(tmp_path_factory.mktemp("mile"))
    catalogue.agencies.load(root / "data/agencies.csv")
    report = catalogue.load(root / "data/mile.csv")
    assert (report.loaded, [f for f in report.findings if f.severity != "info"]) == (11, [])
    return catalogue


def numbers(catalogue, pattern):
    query = (
        f"SELECT DISTINCT ?id {{ ?work a crm:E22_Human-Made_Object ; dcterms:identifier ?id . {pattern} }}"
    )
    return sorted(int(row["id"][3:]) for row in catalogue.query(query))


def only_record(path):
    [record] = (item for item in read(path, ReadOptions()) if isinstance(item, Record))
    return interpret(record, Settings())[0]


def record(tmp_path, **changes):
    row = MILE | {name.replace("_", " "): text for name, text in changes.items()}
    return only_record(write_csv(tmp_path / "one.csv", [row]))


def test_every_element_of_the_guide_is_in_the_table(shared):
    crosswalk = (shared / "specs/mile-image-metadata.txt").read_text().partition("In-house schema\t")[2]
    rows = (line.partition("\t")[0].partition(". ") for line in crosswalk.splitlines() if "\t" in line)
    listed = {number for number, _, name in rows if "." in number and not name.endswith(" group")}
    assert listed | {"4.4.12.4"} == {element.number for element in STANDARD.elements} - {""}


SHOWS = "crm:P65_shows_visual_item"
VIENNA = 'crm:P89_falls_within*/rdfs:label "Vienna"'


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("", [1, 2, 3, 4, 5, 6, 7, 9]),
        (f"?work {SHOWS}/crm:P138_represents/{VIENNA}", [3]),
        (f"?work crm:P55_has_current_location/{VIENNA}", [1, 2]),
        (f'?work {SHOWS}/crm:P2_has_type/rdfs:label "Renaissance"', [1, 2, 4, 5]),
        ("?work art:earliestYear ?year FILTER (?year < 1600)", [1, 2, 5]),
        (f'?work {SHOWS}/crm:P129_is_about/rdfs:label "Renaissance"', [4]),
        (f"?work {SHOWS}/crm:P138_represents/a crm:E21_Person", [3, 4]),
        (f"?work {SHOWS}/crm:P138_represents/a crm:E74_Group", [3]),
        (
            f'?work {SHOWS}/crm:P140i_was_attributed_by [ crm:P141_assigned/rdfs:label "hunters" ;'
            ' crm:P2_has_type/rdfs:label "people" ; crm:P67i_is_referred_to_by'
            ' [ crm:P2_has_type/rdfs:label "number" ; crm:P190_has_symbolic_content "3" ] ]',
            [1],
        ),
        ('?work dcterms:subject/skos:inScheme ?s FILTER STRENDS(STR(?s), "/uncontrolled")', [1]),
        (
            '?work art:classification [ rdfs:label "history" ; skos:inScheme/rdfs:label "Category themes" ]',
            [3],
        ),
        ('?work la:member_of/rdfs:label "Winter scenes"', [1, 2]),
        ('?work crm:P140i_was_attributed_by/crm:P2_has_type/rdfs:label "detail of"', [2]),
        ('?work crm:P140i_was_attributed_by/crm:P2_has_type/rdfs:label "detail is"', [1]),
        ('?work crm:P104_is_subject_to/crm:P2_has_type/rdfs:label "In copyright"', [7]),
        ('?work crm:P104_is_subject_to/crm:P2_has_type/rdfs:label "Out of copyright"', [1, 2, 3, 4, 5, 6, 9]),
        (
            "?work crm:P138i_has_representation/crm:P104_is_subject_to/crm:P75i_is_possessed_by/rdfs:label"
            ' "Example Artist\'s Estate"',
            [7],
        ),
        ('?work rdfs:label "Le Berceau" ; dcterms:title "The Cradle"@en', [9]),
        ('?work rdfs:label ?label FILTER STRSTARTS(?label, "Skaters on")', [2]),
    ],
)
def test_the_sample_answers(library, pattern, expected):
    assert numbers(library, pattern) == expected


def test_addresses_follow_the_lifecycle(library):
    client = create_app(library.path).test_client()
    answers = [client.get(f"/object/EXA0000{number:02}") for number in (8, 9, 10, 11)]
    assert [answer.status_code for answer in answers] == [301, 200, 410, 404]
    assert answers[0].location.endswith("/object/EXA000009")


def test_a_public_record_can_be_superseded_withdrawn_and_restored(catalogue):
    def answers(*changes):
        assert load_rows(
            catalogue, [MILE | {"Image id": f"EXA00000{n}"} | change for n, change in changes]
        ).ok
        return [client.get(f"/{folder}/EXA000001").status_code for folder in ("object", "image")]

    load_rows(catalogue, [MILE])
    client = create_app(catalogue.path).test_client()
    successor = {"Previous id(s)": "EXA000001"}
    assert answers((2, successor | {"Status": "being edited"})) == [200, 200]
    assert answers((2, successor)) == [301, 301]
    assert answers((2, {})) == [301, 301]
    assert answers((2, {"Previous id(s)": ""}), (1, {"Status": "withdrawn"})) == [410, 410]
    assert answers((1, {})) == [200, 200]
    assert answers((1, {"Status": "being edited"})) == [410, 410]


def test_the_page_gives_credit_and_says_how_the_status_was_reached(library):
    page = create_app(library.path).test_client().get("/object/EXB000007?format=html").text
    for text in ("Estate / Example Photo Archive", "Written consent", "In copyright", "died in 1986"):
        assert text in page


@pytest.mark.parametrize(
    ("changes", "years", "display"),
    [
        ({}, Years(1851, 1851), "1851"),
        ({"Latest_date": "1852"}, Years(1851, 1852), "1851–1852"),
        ({"Earliest_date": "1851-01-01"}, Years(1851, 1851, (1, 1), (1, 1)), "1 January 1851"),
        ({"Earliest_date": "14 July 1851"}, Years(1851, 1851, (7, 14), (7, 14)), "14 July 1851"),
        ({"Earliest_date": "1852-02"}, Years(1852, 1852, (2, 1), (2, 29)), "February 1852"),
        ({"Earliest_date": "-0050", "Latest_date": "50"}, Years(-50, 50), "50 BCE–50 CE"),
        ({"Display_date": "c. 1850"}, Years(1851, 1851), "c. 1850"),
        ({"Earliest_date": "1582-10-04 (Julian)"}, Years(1582, 1582, (10, 14), (10, 14)), "14 October 1582"),
        ({"Earliest_date": "1500-02-29 O.S."}, Years(1500, 1500, (3, 10), (3, 10)), "10 March 1500"),
        ({"Earliest_date": "-0044-03-15 Julian"}, Years(-44, -44, (3, 13), (3, 13)), "13 March 44 BCE"),
        (
            {"Earliest_date": "1499-12-25", "Calendar": "Julian"},
            Years(1500, 1500, (1, 3), (1, 3)),
            "3 January 1500",
        ),
        ({"Earliest_date": "1499", "Calendar": "Julian"}, Years(1499, 1499), "1499"),
    ],
)
def test_dates(tmp_path, changes, years, display):
    found = record(tmp_path, **changes)
    assert (found.years, found.text(Field.DATE)) == (years, display)
    assert interpret(found, Settings())[0] == found


def test_medium_defaults_to_the_materials(tmp_path):
    assert record(tmp_path).text(Field.MEDIUM) == "oil paint, canvas"
    assert record(tmp_path, Medium="oil on canvas").text(Field.MEDIUM) == "oil on canvas"


@pytest.mark.parametrize(
    ("text", "sizes"),
    [
        ('10" x 20"', [("", "height", 25.4), ("", "width", 50.8)]),
        ("100cm x 3m x 20cm", [("", "height", 100), ("", "width", 300), ("", "depth", 20)]),
        ("2' x ?", [("", "height", 60.96)]),
        ("? x 2'", [("", "width", 60.96)]),
        ("32cm", [("", "diameter", 32)]),
        (
            "Left panel: 3cm x 6cm; Lid: 2cm",
            [("left panel", "height", 3), ("left panel", "width", 6), ("lid", "diameter", 2)],
        ),
    ],
)
def test_dimensions(tmp_path, text, sizes):
    found = record(tmp_path, Dimensions=text).first(Field.MEASUREMENTS).sizes
    assert [(size.part, size.axis, round(size.cm, 2)) for size in found] == sizes


TITLES = [("Le Penseur", "fr", True), ("The Thinker", "en", False)]


@pytest.mark.parametrize(
    "titles",
    [
        {"Title": "Le Penseur|The Thinker", "1.2.2": "fr|en", "1.2.3 Primary?": "1|0"},
        {"Title": "Le Penseur; The Thinker", "Title language": "fr; en", "Primary?": "Yes; No"},
        {"Title group": [{"Title": t, "Language": lang, "Primary?": p} for t, lang, p in TITLES]},
        {"titles": [{"title": t, "language": lang, "primary": p} for t, lang, p in TITLES]},
        {
            "1.2 Title group": [
                {"1.2.1 Title": t, "1.2.2 Language": g, "1.2.3 Primary?": p} for t, g, p in TITLES
            ]
        },
        {
            f"{n} {at}": v
            for at, row in enumerate(TITLES, 1)
            for n, v in zip(("Title", "Title language", "Primary"), row, strict=True)
        },
    ],
)
def test_ways_to_write_a_group(tmp_path, titles):
    others = {name: text for name, text in MILE.items() if name not in ("Title", "1.2.2 Language")}
    (path := tmp_path / "one.json").write_text(json.dumps([others | titles]))
    assert [
        (value.text, value.lang, value.preferred) for value in only_record(path).all(Field.TITLE)
    ] == TITLES


def test_a_semicolon_in_a_lone_title_stays(tmp_path):
    assert record(tmp_path, Title="Snow Storm; a sketch").label == "Snow Storm; a sketch"


def test_terms_are_controlled_candidate_or_uncontrolled(tmp_path):
    catalogue = Catalogue(tmp_path / "catalogue")
    catalogue.vocab.load(
        write_csv(tmp_path / "nature.csv", [{"id": "1", "prefLabel": "willows", "broader": ""}])
    )
    row = MILE | {"Organism depicted": "willows; poppies", "Uncontrolled terms": "bathtub"}
    catalogue.load(write_csv(tmp_path / "one.csv", [row]))
    rows = catalogue.query("SELECT * { [] dcterms:subject [ rdfs:label ?term ; skos:inScheme ?scheme ] }")
    schemes = {row["term"]: row["scheme"].rpartition("/")[2] for row in rows}
    assert schemes == {"willows": "nature", "poppies": "subject", "bathtub": "uncontrolled"}
    sheet = catalogue.vocab.candidates().decode()
    assert [term for term in schemes if term in sheet] == ["poppies"]


def test_refresh_applies_what_time_has_changed(tmp_path):
    catalogue = Catalogue(tmp_path / "catalogue")
    recent = MILE | {"Creator": "Ann Smith (British, 1930-2020)", "Earliest date": "1963"}
    leaving = MILE | {"Image id": "EXA000002", "Withdrawal date": "2080-01-01"}
    catalogue.load(write_csv(tmp_path / "two.csv", [recent, leaving]))
    protected = '?work crm:P104_is_subject_to/crm:P2_has_type/rdfs:label "In copyright"'
    client = create_app(catalogue.path).test_client()

    assert catalogue.refresh(date(2079, 12, 31)) is None
    assert client.get("/object/EXA000002").status_code == 200
    assert catalogue.refresh(date(2080, 1, 1)) == 2
    assert client.get("/object/EXA000002").status_code == 410
    assert numbers(catalogue, protected) == [1]
    assert catalogue.refresh(date(2091, 1, 1)) == 3
    assert numbers(catalogue, protected) == []
