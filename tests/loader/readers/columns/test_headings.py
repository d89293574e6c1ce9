"""Columns are recognised as collection systems and cataloguers head them."""

import json

import pytest
from tables import as_csv, read_text, texts

from artlod.loader.readers.columns.headings import detect
from artlod.ontology.standards import standards

MAIN = ("title", "creator", "date", "medium", "measurements")
CELLS = ["1901.7", "The Mill", "Anna Boch", "c. 1890", "oil on canvas", "50 x 61 cm"]

# The headings for id, title, maker, date, medium and size.
SYSTEMS = {
    "TMS": "ObjectNumber|Title|DisplayName|Dated|Medium|Dimensions",
    "TMS report": "Object No.|Title(s)|Constituents|Date|Medium|Dimensions",
    "EMu": "TitAccessionNo|TitMainTitle|CreCreatorRef_tab.NamFullName|CreDateCreated|PhyMedium_tab|PhyDimensions",
    "PastPerfect": "OBJECTID|TITLE|CREATOR|DATE|MEDIUM|IMAGESIZE",
    "Omeka Classic": "Item Id|Dublin Core:Title|Dublin Core:Creator|Dublin Core:Date|Dublin Core:Format"
    "|Item Type Metadata:Physical Dimensions",
    "Omeka S": "o:id|dcterms:title|dcterms:creator|dcterms:created|dcterms:medium|dcterms:extent",
    "CONTENTdm": "CONTENTdm number|Title|Creator|Date.Original|Format.Medium|Format-Extent",
    "DSpace": "id|dc.title[en_US]|dc.contributor.author|dc.date.issued|dc.format.medium|dc.format.extent",
    "Adlib": "object_number|title|creator|production.date|technique|dimensions",
    "JSTOR Forum": "SSID|Title[4601]|Creator[4599]|Date[4604]|Materials/Techniques[4608]|Measurements[4609]",
    "an API": "main_reference_number|title|artist_display|date_display|medium_display|dimensions",
    "another API": "objectInventoryNumber|objectTitle|objectCreator|objectCreationDate|objectMedium|objectSize",
    "a third API": "accessionNumber|_primaryTitle|_primaryMaker__name|_primaryDate|materialsAndTechniques|dims",
    "run together": "accessionnum|title|attribution|displaydate|medium|dimensions",
    "by hand": "Acc. #|Title of Artwork|Artist's Name|Date of Execution|Media/Materials|Size (H x W x D)",
    "by hand again": "Inv. No.|Name of Work|Artist (Last, First)|Year Made|Material(s)|Measurements in cm",
    "misspelt": "Accesion Number|Title *|Craetor|Date:|Medium|Dimentions",
    "no id by name": "Slide No|Title|Maker(s)|Dates|Medium|Size",
    "French": "N° d'inventaire|Titre de l'œuvre|Nom de l'artiste|Date de création|Technique|Dimensions",
    "Joconde": "Numero_inventaire|Titre|Auteur|Millesime_de_creation|Materiaux_techniques|Mesures",
    "Joconde codes": "INV|TITR|AUTR|MILL|TECH|DIMS",
    "German": "Inv.-Nr.|Titel|Künstler*in|Datierung|Material / Technik|Maße",
    "German capitals": "INVENTARNUMMER|WERKTITEL|KUENSTLER|ENTSTEHUNGSJAHR|TECHNIK|MASSE",
    "Dutch": "Objectnummer|Titel|Vervaardiger|Datering|Materiaal|Afmetingen",
    "Spanish": "Nº Inventario|Título de la obra|Autor/a|Fecha|Técnica|Medidas",
    "Italian": "N. inventario|Titolo dell'opera|Autore|Data|Materia e tecnica|Misure",
    "two languages": "Inventarnummer / Inventory no.|Titel / Title|Künstler / Artist|Datierung / Date"
    "|Technik / Medium|Maße / Dimensions",
}


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_main_columns(system, tmp_path):
    record = read_text(tmp_path, as_csv([SYSTEMS[system].split("|"), CELLS])).record
    assert [record.id, *map(record.text, MAIN)] == CELLS


def one_row(folder, **cells):
    return read_text(folder, as_csv([["ID", "Title", *cells], ["1", "The Mill", *cells.values()]]))


@pytest.mark.parametrize(
    "cells",
    [
        {
            "Insured Value": "12000",
            "Donor": "Mrs Ames",
            "Notes": "Ask first",
            "Curator": "Ann",
            "Owner Name": "B",
        },
        {
            "Donor Address": "1 High St",
            "City": "Leeds",
            "State": "Ohio",
            "Country": "USA",
            "Last Name": "Ames",
        },
        {"RECAS": "Gift", "SOURCE": "Mrs Ames", "PEOPLE": "Ames, Jo"},
        {"Location": "Room 2, rack C"},
        {
            "Date": "2019-12-03 15:02",
            "Date created": "2019-12-03",
            "Date modified": "2020",
            "data_date": "2019",
            "Metadata Date": "2019",
        },
        {"Creators": "1204", "Format": "image/jpeg", "Height": "tall", "URL": "ask"},
    ],
    ids=["unknown", "an address", "a donor", "a store", "the record's date", "other values"],
)
def test_what_is_not_known_to_describe_the_work_is_kept_in_private(cells, tmp_path):
    saved = one_row(tmp_path, **cells)
    assert [value.text for value in saved.record.without_private().values] == ["The Mill"]
    assert texts(saved.record, "unmapped") == list(cells.values())
    assert f"kept but not published: {', '.join(cells)}." in saved.accounts[0].lines[-1]


def test_the_day_of_cataloguing_does_not_date_the_work(tmp_path):
    saved = one_row(tmp_path, Date_creation="2004-03-12", Periode_de_creation="4e quart 19e siècle")
    assert texts(saved.record, "date") == ["4e quart 19e siècle"]
    assert [finding.column for finding in saved.findings("column in doubt")] == ["Date_creation"]


def test_a_bare_name_beside_the_full_attribution_makes_no_second_maker(tmp_path):
    record = one_row(
        tmp_path, artist_title="Rubens", artist_display="After Rubens", artist_titles="Rubens"
    ).record
    assert texts(record, "creator") == ["After Rubens"]
    assert texts(one_row(tmp_path, Artist="Rubens", Maker="Vorsterman").record, "creator") == [
        "Rubens",
        "Vorsterman",
    ]


def test_begin_and_end_are_the_makers_only_among_the_makers_details(tmp_path):
    maker = one_row(
        tmp_path, Artist="Anna Boch", Nationality="Belgian", BeginDate="1848", EndDate="1936"
    ).record
    assert dict(maker.first("creator").attributes) == {
        "nationality": "Belgian",
        "born": "1848",
        "died": "1936",
    }
    work = one_row(tmp_path, Artist="Anna Boch", Date="1880s", BeginDate="1880", EndDate="1889").record
    assert (work.text("earliest"), work.text("latest")) == ("1880", "1889")


def test_a_heading_gives_a_language_or_a_unit(tmp_path):
    record = one_row(tmp_path, **{"Titel (de)": "Die Mühle", "Höhe in mm": "500", "widthInches": "24"}).record
    assert [(value.text, value.lang) for value in record.all("title")] == [
        ("The Mill", ""),
        ("Die Mühle", "de"),
    ]
    assert [(v.type, v.attribute("unit")) for v in record.all("dimension")] == [
        ("height", "mm"),
        ("width", "in"),
    ]


def test_sizes_without_a_unit_are_said(tmp_path):
    assert [finding.cause for finding in one_row(tmp_path, Height="13.5").warnings] == ["sizes have no unit"]
    assert not one_row(tmp_path, Height="13.5", Units="in").warnings


def test_a_record_marked_as_not_public_is_not_accepted(tmp_path):
    saved = read_text(tmp_path, "o:id,dcterms:title,o:is_public\n1,Shown,1\n2,Draft,0\n")
    assert [record.text("administration") for record in saved.records] == ["accepted", "being edited"]
    assert [(finding.cause, finding.row) for finding in saved.warnings] == [("marked as not public", 3)]


@pytest.mark.parametrize(("status", "field"), [("Withdrawn", "administration"), ("On view", "unmapped")])
def test_a_status_is_that_of_the_lifecycle_only_if_its_values_say_so(status, field, tmp_path):
    assert texts(one_row(tmp_path, Status=status).record, field) == [status]


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("id,accession_number\n7,A1\n8,A2\n", ["A1", "A2"]),
        ("id,accession_number\n7,A1\n8,A1\n", ["7", "8"]),
        ("id,accession_number\n7,A1\n8,\n", ["7", "8"]),
        ("Record ID,Accession Number\n7,A1\n", ["7"]),
        ("ACCESSNO,OBJECTID\n1990.1,1990.1.4\n", ["1990.1.4"]),
        ("File name,Title\na.jpg,A\nb.jpg,B\n", ["a.jpg", "b.jpg"]),
        ("Box No,Ref Code,Title\n1,x,A\n1,y,B\n", ["x", "y"]),
        ("ID,Title\n,A\nNULL,B\nNA,C\n", ["", "", "NA"]),
    ],
)
def test_the_choice_of_ids(text, ids, tmp_path):
    assert read_text(tmp_path, text).ids == ids


@pytest.mark.parametrize(
    ("text", "id"),
    [
        ('ConstituentID,DisplayName,Nationality,BeginDate,EndDate\n7,"Boch, Anna",Belgian,1848,1936', "7"),
        ('Name,Nationality,Born,Died\n"Boch, Anna",Belgian,1848,1936', "Boch, Anna"),
        (
            "Artist ID,First Name,Last Name,Nationality,Year of Birth,Year of Death\n7,Anna,Boch,Belgian,1848,1936",
            "7",
        ),
        ("Nachname,Vorname,Nationalität,Geburtsjahr,Sterbejahr\nBoch,Anna,Belgian,1848,1936", "Boch, Anna"),
    ],
)
def test_a_table_of_artists(text, id, tmp_path):
    record = read_text(tmp_path, text).record
    assert (record.kind, record.id, record.label) == ("agent", id, "Boch, Anna")
    assert dict(record.first("name").attributes) == {"nationality": "Belgian", "born": "1848", "died": "1936"}


def test_nested_json(tmp_path):
    people = [
        {"name": "Anna Boch", "role": "Artist", "gender": None},
        {"name": "Eugène Boch", "gender": "male"},
    ]
    item = {
        "objectnumber": 1986.10,
        "titles": [{"title": "The Mill"}],
        "people": people,
        "tags": ["mills", "a; b"],
    }
    record = read_text(tmp_path, json.dumps({"records": [item]}).replace("1986.1", "1986.10")).record
    assert (record.id, record.label, texts(record, "subject")) == ("1986.10", "The Mill", ["mills", "a; b"])
    assert [value.attributes for value in record.all("creator")] == [
        (("role", "Artist"),),
        (("gender", "male"),),
    ]


def test_every_artstor_field_is_read_and_those_of_the_photograph_go_to_the_image(tmp_path):
    elements = standards()["artstor"].elements
    record = read_text(
        tmp_path, as_csv([[e.name for e in elements], [f"{e.name}!" for e in elements]])
    ).record
    (image,) = record.images
    assert (len(elements), record.profile, record.id, image.id) == (33, "artstor", "Record ID!", "Image ID!")
    of_image = {"Image Date!", "Image View Description!", "Photographer!", "Image Source!"}
    assert {value.text for value in image.values} == of_image
    assert {v.text for v in record.values} == {f"{e.name}!" for e in elements if not e.is_id} - of_image


@pytest.mark.parametrize("profile", ["artstor", "vra2", "vra4", "mile", "waand"])
def test_a_standard_is_told_by_its_headings(profile):
    standard = standards()[profile]
    assert detect([standard.key(element) for element in standard.elements]) is standard


@pytest.mark.parametrize(
    "headings",
    [
        "Simple Name|production.date.start|production.date.end|content.subject",
        "Sachbegriff|Herstellung Datum von|Herstellung Datum bis|Stichworte",
        "Building Type|Begin Date|End Date|Subject and Association Keywords",
        "objectnaam|vervaardiging.datum.begin|vervaardiging.datum.eind|inhoud.onderwerp",
    ],
)
def test_the_field_names_of_small_museums_systems(headings, tmp_path):
    cells = dict(zip(headings.split("|"), ["tile", "1625", "1650", "tulip"], strict=True))
    elements = {value.element for value in one_row(tmp_path, **cells).record.values}
    assert elements == {"Title", "Work Type", "Earliest Date", "Latest Date", "Subject"}
