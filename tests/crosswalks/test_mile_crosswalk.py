"""Section 9 of MILE's guide: one case for each row of its table, and a test for each of its notes."""

import json
import subprocess

import pytest
from catalogues import write_csv
from crossing import BASE, exported, records_of, table, texts, tree
from minimal import MILE
from PIL import Image

from artlod.crosswalks import Context
from artlod.crosswalks.embedding import embed

ROW = MILE | {
    "Title": "The Thinker",
    "1.2.2 Language": "en",
    "Primary?": "false",
    "Title 2": "Le Penseur",
    "1.2.2 Language 2": "fr",
    "Primary? 2": "true",
    "Description": "Un homme assis",
    "1.3.2 Language": "fr",
    "Description 2": "A seated man",
    "1.3.2 Language 2": "en",
    "Creator": "Auguste Rodin",
    "Creator's role": "sculptor",
    "Earliest date": "1904",
    "Latest date": "1904",
    "Display date": "cast 1904",
    "New id": "EXA900001",
    "Previous id(s)": "EXA900002",
    "Source id(s)": "Musée Rodin: S.1295",
    "Image supplier": "Supplier Ltd",
    "Copyright handler": "Handler Ltd",
    "Copyright holder": "Holder Ltd",
    "Copyright status": "In copyright",
    "Permissions": "Editorial use",
    "Bacs agency": "Collector Ltd",
    "Withdrawal date": "2999-01-01",
    "Credit line": "Short credit",
    "Extended credit line": "Long credit",
    "Dimensions": "Figure: 180cm x 98cm",
    "Orientation": "portrait",
    "Image location": "Musée Rodin, Paris",
    "Work type": "sculpture",
    "Materials": "bronze",
    "Medium": "patinated bronze",
    "Image type": "artefact",
    "Style/period": "Symbolist",
    "Category": "history",
    "Category scheme": "Boxes",
    "Uncontrolled terms": "chin on hand",
    "Event depicted": "Last Judgement",
    "Event type depicted": "trials",
    "Personality depicted": "Dante Alighieri",
    "Location depicted": "Florence",
    "Design element depicted": "acanthus",
    "Object depicted": "rocks",
    "Activity depicted": "thinking",
    "Abstract concept depicted": "doubt",
    "Organism depicted": "laurel",
    "Organisation depicted": "Arte dei Medici",
    "People depicted": "poets",
    "4.4.12.1 Number": "1",
    "4.4.12.2 Gender": "male",
    "4.4.12.3 Ethnicity": "Tuscan",
    "4.4.12.4 Age group": "adults",
    "Date/era depicted": "Middle Ages",
    "Work of art depicted": "Divine Comedy",
    "5.1.1 Image": "EXA000002",
    "Relation type": "part of",
    "Image set": "Bronzes",
}
RELATED = MILE | {"Image id": "EXA000002", "Title": "The Gates of Hell"}
OTHER = f"{BASE}object/EXA000002"
CARD = "BEGIN:VCARD\nVERSION:3.0\nFN:Auguste Rodin\nN:Auguste Rodin;;;;\nEND:VCARD"


def subject(term, vocabulary, **more):
    named = f"{term} [{vocabulary}]" if vocabulary else term
    shared = {"qdc": ("subject", named), "cdwalite": ("subjectTerm", term), "egms": ("subject", named)}
    return shared | {"lom": ("classification/keyword/string", term), "iptc": ("Subject", term)} | more


def facet(term, name, spectrum="", iptc="", vocabulary=""):
    more = {"spectrum": (f"Content - {spectrum}", term)} if spectrum else {}
    more |= {"iptc": (iptc, term)} if iptc else {}
    return subject(term, vocabulary or f"Subject Thesaurus: {name}", **more)


# For each row: where each format puts it, and the text that stands there.
MAPPED = {
    "1.1 Image id": {
        "qdc": ("identifier", "Image id: EXA000001"),
        "lom": ("general/identifier/entry", "EXA000001"),
        "egms": ("identifier", "Image id: EXA000001"),
        "spectrum": ("Object number", "EXA000001"),
    },
    "1.2 Title group": {
        "qdc": ("title", "Le Penseur"),
        "iptc": ("Title", "Le Penseur"),
        "egms": ("title", "The Thinker"),
    },
    "1.2.1 Title": {
        "cdwalite": ("title", "The Thinker"),
        "lom": ("title/string", "The Thinker"),
        "spectrum": ("Title", "Le Penseur | The Thinker"),
    },
    "1.2.2 Language": {
        "cdwalite": ("title[@lang='fr']", "Le Penseur"),
        "lom": ("title/string[@language='fr']", "Le Penseur"),
        "spectrum": ("Object name/title language", "fr | en"),
    },
    "1.2.3 Primary?": {"cdwalite": ("title[@pref='preferred']", "Le Penseur")},
    "1.3 Description group": {
        "qdc": ("description", "A seated man"),
        "cdwalite": ("descriptiveNote", "A seated man"),
        "iptc": ("Description", "A seated man"),
        "egms": ("description", "A seated man"),
        "spectrum": ("Brief description", "A seated man | Un homme assis"),
    },
    "1.3.1 Description": {"lom": ("general/description/string", "A seated man")},
    "1.3.2 Language": {"lom": ("general/description/string[@language='fr']", "Un homme assis")},
    "1.4 Creator group": {
        "qdc": ("creator", "Auguste Rodin"),
        "cdwalite": ("displayCreator", "Auguste Rodin (sculptor)"),
        "egms": ("creator", "Auguste Rodin"),
        "spectrum": ("Object production person", "Auguste Rodin"),
    },
    "1.4.1 Creator": {
        "cdwalite": ("nameCreator", "Auguste Rodin"),
        "lom": ("contribute/entity", CARD),
        "iptc": ("Creator ImageCreatorName", "Auguste Rodin"),
    },
    "1.4.2 Creator's role": {
        "cdwalite": ("roleCreator", "sculptor"),
        "lom": ("contribute/role/value", "sculptor"),
    },
    "1.5.1 Earliest date": {"cdwalite": ("earliestDate", "1904")},
    "1.5.2 Latest date": {"cdwalite": ("latestDate", "1904")},
    "1.5.3 Display date": {
        "qdc": ("created", "cast 1904"),
        "cdwalite": ("displayCreationDate", "cast 1904"),
        "lom": ("contribute/date/description/string", "cast 1904"),
        "iptc": ("DateCreated", "1904"),
        "egms": ("created", "cast 1904"),
        "spectrum": ("Object production date", "cast 1904"),
    },
    "2.3 Source id(s)": {
        "qdc": ("identifier", "Source id: Musée Rodin: S.1295"),
        "cdwalite": ("workID", "Musée Rodin: S.1295"),
        "egms": ("identifier", "Source id: Musée Rodin: S.1295"),
        "spectrum": ("Other number", "Musée Rodin: S.1295"),
    },
    "2.4 Image supplier": {
        "qdc": ("rightsHolder", "Supplier Ltd"),
        "iptc": ("ImageSupplierName", "Supplier Ltd"),
    },
    "2.5 Copyright handler": {"qdc": ("rightsHolder", "Handler Ltd"), "egms": ("custodian", "Handler Ltd")},
    "2.6 Copyright holder": {
        "qdc": ("rightsHolder", "Holder Ltd"),
        "iptc": ("Source CopyrightOwnerName", "Holder Ltd"),
        "egms": ("copyright", "Holder Ltd"),
        "spectrum": ("Rights in holder", "Holder Ltd"),
    },
    "2.7 Copyright status": {
        "qdc": ("rights", "In copyright"),
        "lom": ("rights/copyrightAndOtherRestrictions/value", "yes"),
        "iptc": ("Rights", "In copyright"),
        "egms": ("copyright", "In copyright"),
    },
    "2.8 Permissions": {"qdc": ("license", "Editorial use"), "iptc": ("UsageTerms", "Editorial use")},
    "2.9 Bacs agency": {"qdc": ("rights", "Bacs agency: Collector Ltd")},
    "2.11 Withdrawal date": {
        "qdc": ("rights", "Withdrawal date: 2999-01-01"),
        "egms": ("disposal", "2999-01-01"),
    },
    "2.13 Extended credit line": {
        "cdwalite": ("rightsWork", "Long credit"),
        "iptc": ("Credit", "Short credit; Long credit"),
        "spectrum": ("Credit line", "Short credit | Long credit"),
    },
    "3.1 Dimensions": {
        "qdc": ("extent", "Figure: 180cm x 98cm"),
        "cdwalite": ("displayMeasurements", "Figure: 180cm x 98cm"),
        "egms": ("extent", "Figure: 180cm x 98cm"),
        "spectrum": ("Dimension value", "180 | 98"),
    },
    "3.2 Orientation": {
        "qdc": ("description", "Orientation: portrait"),
        "cdwalite": ("descriptiveNote", "Orientation: portrait"),
        "egms": ("description", "Orientation: portrait"),
    },
    "3.3 Image location": {
        "qdc": ("provenance", "Current location: Musée Rodin, Paris"),
        "cdwalite": ("locationName", "Musée Rodin, Paris"),
        "egms": ("location", "Musée Rodin, Paris"),
    },
    "3.4 Work type group": {
        "qdc": ("type", "sculpture"),
        "cdwalite": ("objectWorkType", "sculpture"),
        "egms": ("type", "sculpture"),
    },
    "3.5 Materials": {"qdc": ("medium", "bronze"), "cdwalite": ("termMaterialsTech", "bronze")},
    "3.6 Medium": {
        "qdc": ("format", "patinated bronze"),
        "cdwalite": ("displayMaterialsTech", "patinated bronze"),
    },
    "4.1 Image type": {"qdc": ("type", "artefact"), "egms": ("type", "artefact")},
    "4.2 Style/period": {
        "qdc": ("temporal", "Symbolist"),
        "cdwalite": ("style", "Symbolist"),
        "lom": ("coverage/string", "Symbolist"),
        "egms": ("temporal", "Symbolist"),
        "spectrum": ("Associated cultural affinity", "Symbolist"),
    },
    "4.3 Category group": {
        "qdc": ("subject", "history [Boxes]"),
        "cdwalite": ("classification[@termsource='Boxes']", "history"),
        "lom": ("general/keyword/string", "history"),
        "egms": ("subject", "history [Boxes]"),
    },
    "4.4.1 Uncontrolled terms": subject("chin on hand", ""),
    "4.4.2 Event depicted": facet("Last Judgement", "", "event name", "Event", "Event CV"),
    "4.4.3 Event type depicted": facet("trials", "event type"),
    "4.4.4 Personality depicted": facet("Dante Alighieri", "", "person", "PersonInImage", "Personality CV"),
    "4.4.5 Location depicted": facet(
        "Florence", "", "place", "LocationShownLocationName", "Location/Landmarks CV"
    ),
    "4.4.6 Design element depicted": facet("acanthus", "design element"),
    "4.4.7 Object depicted": facet("rocks", "object", "object", "ArtworkTitle"),
    "4.4.8 Activity depicted": facet("thinking", "activity", "activity"),
    "4.4.9 Abstract concept depicted": facet("doubt", "concept", "concept"),
    "4.4.10 Organism depicted": facet("laurel", "organism"),
    "4.4.11 Organisation depicted": facet(
        "Arte dei Medici", "organisation", "organisation", "OrganisationInImageName"
    ),
    "4.4.12 People depicted": facet("poets", "people", "people"),
    "4.4.13 Date/era depicted": facet("Middle Ages", "", "date", vocabulary="Style/Period/Movement CV"),
    "4.4.14 Work of art depicted": facet("Divine Comedy", "", "", "ArtworkTitle", "Named works CV"),
    "5.1 Related image group": {
        "qdc": ("isPartOf", f"part of: The Gates of Hell ({OTHER})"),
        "cdwalite": ("labelRelatedWork", "The Gates of Hell"),
        "lom": ("relation/resource/description/string", "The Gates of Hell"),
        "egms": ("relation", f"part of: The Gates of Hell ({OTHER})"),
    },
    "5.1.1 Image": {"lom": ("relation/resource/identifier/entry", OTHER)},
    "5.1.2 Relation type": {"lom": ("relation/kind/value", "ispartof")},
}
# Simple Dublin Core has only the element that each of these refines.
BROADER = {
    "created": "date",
    "extent": "format",
    "temporal": "coverage",
    "isPartOf": "relation",
    "rightsHolder": "rights",
    "license": "rights",
    "provenance": "description",
    "medium": "format",
}
PRIVATE = {
    "2.1 New id": "EXA900001",
    "2.2 Previous id(s)": "EXA900002",
    "2.10 Status": "accepted",
    "2.14 Comp copies?": "false",
}
# The table's rows without a mapping, which an export names as not carried.
UNMAPPED = ("Significance", "Number", "Gender", "Ethnicity", "Age group")


def public(folder, *rows):
    return [record.without_private() for record in records_of(write_csv(folder / "mile.csv", rows))]


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    return public(tmp_path_factory.mktemp("mile"), ROW, RELATED)


@pytest.fixture(scope="module")
def trees(records):
    return {name: tree(name, records) for name in ("dc", "qdc", "cdwalite", "lom", "egms")}


@pytest.fixture(scope="module")
def embedded(records, needs, tmp_path_factory):
    folder = tmp_path_factory.mktemp("embedded")
    Image.new("RGB", (8, 8)).save(folder / "EXA000001.jpg")
    embed([folder / "EXA000001.jpg"], records, folder / "out", Context())
    return json.loads(subprocess.check_output([needs("exiftool"), "-json", "-XMP:all", folder / "out"]))[0]


@pytest.mark.parametrize("row", MAPPED)
def test_row(row, records, trees, embedded):
    for name, (place, text) in MAPPED[row].items():
        if name == "spectrum":
            assert table(name, records)[0][place] == text
        elif name == "iptc":
            for found in map(embedded.get, place.split()):
                assert text in (found if isinstance(found, list) else [str(found)])
        else:
            assert text in texts(trees[name], place), name
        if name == "qdc":
            assert any(text in found for found in texts(trees["dc"], BROADER.get(place, place)))


@pytest.mark.parametrize("row", PRIVATE)
def test_private_row(row, trees):
    for root in trees.values():
        assert PRIVATE[row] not in "".join(root.itertext())


@pytest.mark.parametrize("row", UNMAPPED)
def test_row_without_a_mapping(row, records):
    for name in ("qdc", "cdwalite", "lom", "egms", "spectrum"):
        assert row in exported(name, records)[1].not_carried


def test_each_part_of_a_dimension_has_a_spectrum_unit(records):
    row = table("spectrum", records)[0]
    units = ("Dimension", "Dimension measured part", "Dimension measurement unit")
    assert [row[unit].lower() for unit in units] == ["height | width", "figure | figure", "cm | cm"]


def test_the_primary_title_comes_first(trees):
    for name in ("dc", "qdc", "egms", "cdwalite"):
        assert texts(trees[name], "title")[:2] == ["Le Penseur", "The Thinker"]
    assert texts(trees["dc"], "title/@lang")[:2] == ["fr", "en"]
    assert texts(trees["cdwalite"], "title/@pref")[:2] == ["preferred", "alternate"]


def test_the_english_description_comes_first(trees):
    assert texts(trees["dc"], "description")[:2] == ["A seated man", "Un homme assis"]


def test_a_description_is_the_title_where_there_is_none(tmp_path):
    untitled = public(
        tmp_path, {key: text for key, text in ROW.items() if not key.startswith(("Title", "1.2", "Prim"))}
    )
    assert texts(tree("cdwalite", untitled), "title[@type='descriptive']") == ["A seated man"]
    assert texts(tree("dc", untitled), "title") == ["A seated man"]


def test_the_type_says_that_the_library_holds_an_image(trees):
    note = "photograph or digitisation of the work, not the work itself"
    assert {"StillImage", note} <= set(texts(trees["dc"], "type"))
    assert note in texts(trees["cdwalite"], "descriptiveNote")


def test_a_missing_display_date_is_made_from_the_years(tmp_path):
    undisplayed = public(tmp_path, MILE | {"Earliest date": "-0345", "Latest date": "-0300"})
    assert texts(tree("dc", undisplayed), "date")[0].replace("–", "-") in ("345 BCE-300 BCE", "345-300 BCE")
