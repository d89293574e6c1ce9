"""Each research question, against the rows that a reading of the sample files leads one to expect."""

import csv

import pytest
from catalogues import BASE, write_csv

import artlod
from artlod.queries import library

ANIMALS = """
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix : <https://example.org/beasts/> .
:scheme a skos:ConceptScheme ; skos:prefLabel "Beasts"@en .
:fauna a skos:Concept ; skos:inScheme :scheme ; skos:prefLabel "fauna"@en ; skos:altLabel "bêtes"@fr .
:mammals a skos:Concept ; skos:inScheme :scheme ; skos:prefLabel "mammals"@en ; skos:broader :fauna .
:dogs a skos:Concept ; skos:inScheme :scheme ; skos:prefLabel "dogs"@en ; skos:broader :mammals .
"""


def works(*numbers):
    return [f"S-{number:03}" for number in numbers]


# name, parameters, the columns compared, and the rows in any order
FROM_THE_SAMPLE = [
    ("works-by-maker", {"maker": "Johannes Vermeer"}, "work", works(5, 6)),
    ("works-by-region", {"region": "turkey"}, "work", works(20, 63, 86)),
    ("works-by-date", {"from": -10, "to": 10}, "work earliest latest", ["S-049 -20 15"]),
    ("works-by-date", {"from": -200, "to": -140}, "work", works(47, 98, 101)),
    ("works-within-dates", {"from": -200, "to": -100}, "work", works(47, 98)),
    ("works-by-role", {"role": "Designer"}, "work maker", ["S-075 william-morris"]),
    (
        "attributions-of-maker",
        {"maker": "Johannes Vermeer"},
        "work standing",
        ["S-005 undoubted", "S-006 undoubted", "S-007 attributed"],
    ),
    ("attributions-of-maker", {"maker": "Robert Campin"}, "work standing", ["S-011 workshop or circle"]),
    ("attributions-of-maker", {"maker": "Myron"}, "work standing", ["S-048 after"]),
    ("doubtful-attributions", {}, "work", works(4, 7, 13, 21, 44, 47, 61, 64, 83, 94)),
    ("doubtful-attributions", {"words": "goya"}, "work qualifier", ["S-013 attributed to"]),
    ("tallest-works", {"height": 11}, "work", works(54, 76, 77)),
    ("prolific-makers", {"least": 3}, "maker works", ["albrecht-durer 3"]),
    ("collaborators", {"least": 2}, "one", []),
    ("works-by-size", {"height": 17, "width": 21}, "work heightCm", ["S-077 10.2", "S-088 16.7"]),
    ("works-by-subject", {"subject": "Dogs"}, "work", works(10, 12)),
    ("works-by-type", {"type": "Photographs"}, "work", works(88, 89, 90)),
    ("works-by-material", {"material": "basalt"}, "work", works(46, 57, 59)),
    ("works-by-style", {"style": "Art Nouveau"}, "work", works(96, 97, 99)),
    ("subjects-together", {"subject": "dogs"}, "other works", ["portraits 2", "interiors 1", "children 1"]),
    ("works-by-keeper", {"words": "louvre"}, "work", works(1, 46, 47)),
    ("words-in-title", {"words": "MERODE"}, "work", works(11)),
    ("artists-alive-in", {"year": 1455}, "name", ["Leonardo da Vinci", "Sandro Botticelli", "Jean Colombe"]),
    ("image-rights", {"words": "public DOMAIN"}, "work", works(*range(1, 103))),
    ("images-without-rights", {}, "image", []),
]
# name, the columns compared, and the first rows in order
LEADERS = [
    ("tallest-works", "work heightCm", ["S-061 14660.0", "S-064 7300.0", "S-063 5560.0"]),
    ("count-by-classification", "classification works", ["paintings 29", "sculpture-and-installations 18"]),
    ("count-by-century", "century works", ["-28000 1", "-15100 1", "-3500 1"]),
    (
        "collaborators",
        "one other works",
        ["morris-co william-morris 1", "anthemius-of-tralles isidore-of-miletus 1"],
    ),
]
FROM_ALL_SAMPLES = [
    ("works-by-subject", {"subject": "bêtes"}, "work", works(10, 12)),
    (
        "related-works",
        {},
        "work relation other",
        ["V-1 copy is V-3", "V-3 copy after V-1", "w_1 study is w_2", "w_2 study for w_1"],
    ),
    ("related-works", {"words": "Copy after"}, "work other", ["V-3 V-1"]),
    ("images-without-rights", {"prefix": "bare"}, "image", ["bare.jpg"]),
    (
        "events-of-artist",
        {"artist": "Mary Cassatt"},
        "kind",
        ["beginning", "end", "Major exhibition", "National or international award"],
    ),
    (
        "place-depicted-or-housed",
        {"place": "Delft"},
        "work connection",
        ["S-005 has been there", "S-006 has been there", "X-1 depicts it", "X-2 is kept there"],
    ),
]
OTHERWISE_TESTED = {"works-with-gaps", "terms-without-match", "work-as-triples"}


def rows(catalogue, name, parameters, columns):
    found = catalogue.query(name, parameters)
    return [" ".join(str(row[column]).rpartition("/")[2] for column in columns.split()) for row in found]


@pytest.fixture(scope="module")
def sheet(root):
    with (root / "data" / "sample.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(scope="module")
def all_samples(tmp_path_factory, root):
    folder = tmp_path_factory.mktemp("library")
    (folder / "beasts.ttl").write_text(ANIMALS, encoding="utf-8")
    more = [
        {"Record ID": "X-1", "Title": "View of Delft", "Subject": "Delft", "Image ID": "bare.jpg"},
        {"Record ID": "X-2", "Title": "Tomb", "Location": "Delft, Netherlands", "Image ID": "tomb.jpg"},
    ]
    catalogue = artlod.Catalogue(folder / "catalogue")
    files = [root / "data" / name for name in ("sample.csv", "vra2.csv", "vra4.xml", "waand.json")]
    assert catalogue.vocab.load([folder / "beasts.ttl"]).ok
    assert catalogue.load(files, write_csv(folder / "more.csv", more)).ok
    return catalogue


@pytest.mark.parametrize(("name", "parameters", "columns", "expected"), FROM_THE_SAMPLE)
def test_rows_from_the_sample(sample, name, parameters, columns, expected):
    assert sorted(rows(sample, name, parameters, columns)) == sorted(expected)


@pytest.mark.parametrize(("name", "columns", "expected"), LEADERS)
def test_first_rows_from_the_sample(sample, name, columns, expected):
    assert rows(sample, name, {}, columns)[: len(expected)] == expected


@pytest.mark.parametrize(("name", "parameters", "columns", "expected"), FROM_ALL_SAMPLES)
def test_rows_that_need_the_other_samples(all_samples, name, parameters, columns, expected):
    assert sorted(rows(all_samples, name, parameters, columns)) == sorted(expected)


def test_a_region_finds_the_works_of_its_countries(sample):
    found = set(rows(sample, "works-by-region", {"region": "Europe"}, "work"))
    assert found >= set(works(1, 3, 20))
    assert found.isdisjoint(works(21, 44))


def test_gaps_are_those_of_the_sheet(sample, sheet):
    found = set(rows(sample, "works-with-gaps", {}, "work lacks"))
    assert {row for row in found if row.endswith("size")} == {
        f"{row['Record ID']} size" for row in sheet if not row["Measurements"]
    }
    assert {row.split()[0] for row in found if row.endswith("maker")} == {
        row["Record ID"]
        for row in sheet
        if row["Creator"].startswith(("Unknown", "after ")) and ";" not in row["Creator"]
    }


def test_unmatched_terms_are_counted(sample, sheet):
    found = {
        row["term"].removeprefix(f"{BASE}vocab/"): row["works"] for row in sample.query("terms-without-match")
    }
    assert found["subject/women"] == sum("women" in row["Subject"].split("; ") for row in sheet)
    matched = sample.query("SELECT ?term { ?term skos:exactMatch [] }")
    assert matched and not any(row["term"].removeprefix(f"{BASE}vocab/") in found for row in matched)


def test_one_work_as_triples(sample):
    triples = sample.query("work-as-triples", {"id": "S-003"})
    assert {row["subject"] for row in triples} == {f"{BASE}object/S-003"}
    assert {"The Night Watch", 1642} <= {row["object"] for row in triples}


def test_every_question_is_described_and_tested():
    tested = {case[0] for case in FROM_THE_SAMPLE + LEADERS + FROM_ALL_SAMPLES} | OTHERWISE_TESTED
    assert tested == set(library.questions())
    for question in library.questions().values():
        assert question.title and question.description
        assert len(question.slots) == question.text.count("VALUES")
