import gzip
import io

import openpyxl
import pyoxigraph as ox
import pytest

from artlod.loader.vocab import is_vocabulary
from artlod.vocabularies.formats.triples import SkosWriter
from artlod.vocabularies.model import ConceptLink, Note, TaggedText

ANIMALS = [("Animals",), ("Birds", "Animals"), ("Crow", "Birds"), ("Fish", "Animals")]
SKOS = """
:s a skos:ConceptScheme; skos:prefLabel "Bêtes"@fr; skos:hasTopConcept :a .
:a a skos:Concept; skos:inScheme :s; skos:prefLabel "Animals"@en; skos:narrower :b, :f .
:b a skos:Concept; xl:prefLabel [ a xl:Label; xl:literalForm "Birds"@en ]; skos:related :f .
:f a skos:Concept; skos:prefLabel "Fish"@en .
:c a skos:Concept; skos:prefLabel "Crow"@en; skos:broader :b .
:g a skos:OrderedCollection; skos:prefLabel "Pets"@en; skos:memberList ( :f :c ) .
"""
ZTHES = """<?xml version="1.0" encoding="ISO-8859-1"?>
<!DOCTYPE Zthes SYSTEM "zthes.dtd">
<Zthes>
<term><termId>1</termId><termName>Vessels</termName><termQualifier>ships</termQualifier><termType>PT</termType>
  <termLanguage>eng</termLanguage><termNote>Not jugs.</termNote>
  <relation><relationType>NT</relationType><termId>2</termId><termName>Barges</termName></relation>
  <relation><relationType>UF</relationType><termId>8</termId><termName>Craft</termName></relation></term>
<term><termId>2</termId><termName>Barges</termName><termType>PT</termType><termLanguage>en</termLanguage>
  <relation><relationType>LE</relationType><termId>3</termId><termName>Péniches</termName></relation></term>
<term><termId>3</termId><termName>Péniches</termName><termType>PT</termType><termLanguage>fr</termLanguage></term>
<term><termId>4</termId><termName>Lighters</termName><termType>ND</termType><termLanguage>en</termLanguage>
  <relation><relationType>USE</relationType><termId>2</termId><termName>Barges</termName></relation></term>
</Zthes>"""


@pytest.mark.parametrize(
    "sheet",
    [
        "id,label,broader_id\n1,Animals,\n2,Birds,1\n3,Crow,2\n4,Fish,1\n",
        "My list;;\n\nCode;Term;Parent\nA;Animals;0\nA1;Birds;A\n;;\nA11;Crow;A1\nA2;Fish;A\n",
        "Term\tBT\nCrow\tbirds\nBirds\tAnimals\nFish\tAnimals\nAnimals\t\n",
        "Term,NT\nAnimals,Birds; Fish\nBirds,Crow\nCrow,\nFish,\n",
        "Level 1,Level 2,Level 3\nAnimals,Birds,Crow\nAnimals,Fish,\n",
        "id,label,parent\n1,Animals,\n2,Birds,1.0\n3,Crow,2.0\n4,Fish,1.0\n",
        "L1,L2,L3\nAnimals,Birds,Crow\nANIMALS,Fish,\n",
        "L1,L2,L3\nAnimals,,\n,Birds,\n,,Crow\n,Fish,\n",
        "Category,Subcategory,Term\nAnimals,Birds,Crow\n,Fish,\n",
        "Ebene 1;Ebene 2;Ebene 3\nAnimals;Birds;Crow\n;Fish;\n",
        "id,label,broader\n1,Animals,\n2,Birds,1\n3,Crow,2\n4,Fish,1\n".encode("utf-16"),
    ],
)
def test_sheets_as_people_keep_them(desk, sheet):
    assert desk.load(sheet).ok
    assert desk.outline() == ANIMALS
    assert is_vocabulary(desk.folder / "t.csv")


def test_every_kind_of_column(desk):
    report = desk.load(
        "ID,English,Label (German),label_fr,Synonyms (en),Misspellings,Scope note,AAT,Close match,Lat,Long,Shelf\n"
        '7,Oak,Eiche,Chêne,oakwood; oak timber,oke,Wood; not the tree,300012264,tgn:1,"51,5",-0.1,B2\n'
    )
    oak = desk.concepts()["7"]
    assert oak.preferred == (TaggedText("Chêne", "fr"), TaggedText("Eiche", "de"), TaggedText("Oak", "en"))
    assert oak.alternative == (TaggedText("oak timber", "en"), TaggedText("oakwood", "en"))
    assert oak.hidden == (TaggedText("oke"),)
    assert oak.notes == (Note("note", "Shelf: B2"), Note("scopeNote", "Wood; not the tree"))
    assert ConceptLink("exactMatch", "http://vocab.getty.edu/aat/300012264") in oak.links
    assert ConceptLink("closeMatch", "http://vocab.getty.edu/tgn/1") in oak.links
    assert (oak.latitude, oak.longitude) == ("51.5", "-0.1")
    assert ("column not known", "Shelf") in [(f.cause, f.column) for f in report.findings]


def test_a_row_for_each_parent_or_language_is_one_concept(desk):
    desk.load("id,label,language,broader\n1,A,en,\n2,B,en,\n3,C,en,1\n3,C,en,2\n3,Ce,German,\n")
    assert desk.outline() == [("A",), ("B",), ("C", "A", "B")]
    assert desk.concepts()["3"].label_in("de") == TaggedText("Ce", "de")


def test_one_label_under_two_levels_is_two_concepts(desk):
    desk.load("Level 1,Level 2\nBirds,Crane\nMachines,Crane\n")
    assert desk.outline() == [("Birds",), ("Crane", "Birds"), ("Crane", "Machines"), ("Machines",)]


def test_a_use_row_is_a_synonym(desk):
    desk.load("Term,USE\nCars,\nAutos,Cars\n", language="en")
    assert [c.alternative for c in desk.concepts().values()] == [(TaggedText("Autos", "en"),)]


def test_a_workbook_with_numbers_and_a_sheet_of_notes(desk):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in (
        ("id", "label", "broader"),
        (1, "Animals"),
        (2, "Birds", 1),
        (3, "Crow", 2.0),
        (4, "Fish", 1),
    ):
        book.active.append(row)
    book.create_sheet("Read me").append(["Kept by the library"])
    book.save(out)
    report = desk.load(out.getvalue(), "t.xlsx", language="en")
    assert desk.outline() == ANIMALS
    assert [(f.cause, f.sheet) for f in report.findings] == [("sheet not read", "Read me")]


@pytest.mark.parametrize(
    ("sheet", "cause", "row", "column"),
    [
        ("id,label,Lat\n1,A,\n2,B,95\n", "coordinate not understood", 3, "Lat"),
        ("id,label,Exact match\n1,A,see AAT\n", "not a URI", 2, "Exact match"),
        ("id,label,BT\n1,A,\n2,A,\n3,B,A\n", "ambiguous link", 4, "BT"),
        ("id,label,note\n1,A,\n,,lost\n", "label missing", 3, "label"),
        ("id,Name\n1,A\n1,B\n", "two preferred labels (S14)", 2, "Name"),
        ("x,y\n1,A\n2,A\n", "no label column", 1, ""),
    ],
)
def test_a_fault_in_a_sheet_is_placed_and_stops_the_load(desk, sheet, cause, row, column):
    report = desk.load(sheet)
    assert [(f.cause, f.row, f.column) for f in report.findings if f.severity == "violation"] == [
        (cause, row, column)
    ]
    assert desk.schemes == {}


@pytest.mark.parametrize(
    "suffix", ["ttl", "nt", "nq", "trig", "n3", "rdf", "xml", "jsonld", "json", "ttl.gz"]
)
def test_skos_in_every_syntax(desk, suffix):
    syntax = ox.RdfFormat.from_extension(suffix.removesuffix(".gz"))
    content = ox.serialize(ox.parse(path=desk.write("source.ttl", SKOS)), format=syntax)
    assert (
        desk.load(gzip.compress(content) if suffix.endswith("gz") else content, f"t.{suffix}").findings == []
    )
    assert is_vocabulary(desk.folder / f"t.{suffix}")
    assert desk.outline() == ANIMALS
    assert desk.concepts()["c"].uri == "http://t.example/c"
    assert desk.schemes["t"].collections[0].members == ("f", "c")


def test_links_are_completed(desk):
    desk.load(SKOS, "t.ttl")
    triples = "".join(SkosWriter(desk.schemes["t"], desk.base).everything())
    short = triples.replace("http://www.w3.org/2004/02/skos/core#", "").replace("http://t.example/", "")
    for triple in ("<b> <narrower> <c>", "<b> <broader> <a>", "<f> <related> <b>", "<a> <topConceptOf> <s>"):
        assert triple in short


def test_sub_properties_and_relative_uris(desk):
    desk.load(
        """:partOf <http://www.w3.org/2000/01/rdf-schema#subPropertyOf> skos:broader .
        <#a> a skos:Concept; skos:prefLabel "A"@en . <#b> a skos:Concept; skos:prefLabel "B"@en; :partOf <#a> .""",
        "t.ttl",
    )
    assert desk.outline() == [("A",), ("B", "A")]
    assert desk.concepts()["b"].uri == ""


def test_a_translation_in_a_second_file_joins_its_scheme(desk):
    german = desk.write("de.ttl", ':c skos:prefLabel "Krähe"@de .')
    assert desk.load_files([desk.write("t.ttl", SKOS), german], name="t").ok
    assert desk.outline() == ANIMALS
    assert desk.concepts()["c"].label_in("de").text == "Krähe"


def test_zthes(desk):
    assert desk.load(ZTHES.encode("latin-1"), "t.xml").ok
    vessels, barges = desk.concepts().values()
    assert desk.outline() == [("Barges", "Vessels (ships)"), ("Vessels (ships)",)]
    assert (vessels.alternative, vessels.notes) == (
        (TaggedText("Craft", "en"),),
        (Note("scopeNote", "Not jugs.", "en"),),
    )
    assert barges.preferred == (TaggedText("Barges", "en"), TaggedText("Péniches", "fr"))
    assert barges.alternative == (TaggedText("Lighters", "en"),)


ENTITIES = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))


@pytest.mark.parametrize(
    ("file", "content", "cause", "row"),
    [
        ("t.ttl", ":a a skos:Concept .\n:b skos:prefLabel .", "syntax error", 4),
        ("t.ttl", ":a :b :c .", "no concepts", None),
        ("t.xml", "<Zthes>\n<term></Zthes>", "syntax error", 2),
        ("t.xml", "<Zthes/>", "no concepts", None),
        ("t.xml", f'<!DOCTYPE Zthes [<!ENTITY e0 "x">{ENTITIES}]><Zthes>&e9;</Zthes>', "syntax error", 1),
        ("t.jsonld", "[" * 100_000, "nested too deeply", None),
        ("t.csv", "", "empty", None),
        ("t.csv", "id,label\n", "no concepts", None),
    ],
    ids=range(8),
)
def test_a_file_that_cannot_be_read(desk, file, content, cause, row):
    report = desk.load(content, file)
    assert [(f.cause, f.row) for f in report.findings] == [(cause, row)]
    assert report.exit_status == 2


@pytest.mark.parametrize(
    "sheet", ["id,title,parent\n1,Crow,\n", "id,name\n1,Blake\n", "Record ID,Subject\n1,x\n"]
)
def test_a_table_of_records_is_no_vocabulary(desk, sheet):
    assert not is_vocabulary(desk.write("t.csv", sheet))
