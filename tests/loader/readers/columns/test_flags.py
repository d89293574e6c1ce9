"""Which rows a publish flag lets through, and which columns are no flags. The cases are model-labelled."""

import json
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tables import as_csv, read_text, reading, write_xlsx

from artlod.loader.readers import ReadOptions
from artlod.loader.readers.columns.mapping_writer import proposed_mapping
from artlod.loader.rights.lifecycle import lifecycle


def published(read):
    return [record.id for record in read.records if lifecycle(record).public(date.today())]


def table(heading, cells):
    return as_csv([["ID", "Title", heading], *([f"w{n}", f"Work {n}", cell] for n, cell in enumerate(cells))])


def assert_split(folder, heading, shown, withheld, **options):
    read = read_text(folder, table(heading, [*shown, *withheld]), **options)
    assert len(read.records) == len(shown) + len(withheld)
    assert published(read) == [f"w{n}" for n in range(len(shown))]
    assert bool(read.warnings) == bool(withheld)
    return read


# A heading, the cells that publish, and those that do not.
FLAGS = """
    Public: Yes,Y,TRUE,1 | No,TBC,,No - donor request,Yes?,private,f,0.0,yes (text only)
    Public: WAHR,ja | FALSCH,Nein
    Public: x,X | ,
    Public: checked | ,
    Public: Y | X
    Public: ✓ | ✗,
    Public:  | ,
    On web?: Yes | No,ask the curator,later,maybe
    Published: Yes | No
    Online (Y/N): Y | N
    Show on website (yes/no): yes | no
    OK to publish: x |
    WEBINCLUDE: T | F
    PublicAccess: 1,-1 | 0
    AdmPublishWebNoPassword: Yes | No
    visibility: open,Public | restricted,authenticated,
    publicationStatus: Published,published online | Unpublished,not published,Embargoed until 2040
    special_item_status: , | Hidden,Sensitive
    Status: Published,Final | Draft,,In review
    Status: Accessioned,On loan,Missing, | Draft
    Record status: Approved | Pending
    Privacy: Public | Private,
    Public/Private: public | private
    Access: Open | Staff only,Closed
    Approved: Yes | No
    Level: Public | Internal
    Private: ,, | Yes,x
    Restricted: No,No,N | Yes,?,
    Restrictions: None,, | Lender asks for no photographs
    Do not publish: , | x
    Keep off website: , | x
    Spare from web:  | x,,
    Sensitive - do not show online: No,No | Yes
    Not restricted: Yes | No
    Include in Web Export: Yes | No
    Show in online gallery: Y,Y | N
    eMuseum: 1 | 0
    Embargo until: , | 2040-01-01
    Not for web: FALSE | TRUE
    Suppress: 0 | 1
    Hide from website: ,No, | Yes
    Culturally sensitive: No | Yes
    Notes: Rim chipped,,Published in 1990 | DO NOT PUBLISH,Lender: not for the website
    Veröffentlichen: ja,j | nein,
    Internetfreigabe: x |
    Gesperrt: nein | ja
    Bearbeitungsstand: freigegeben | Entwurf,in Bearbeitung
    Nicht öffentlich: , | x
    En ligne: oui,VRAI | non,à voir
    Diffusable: O | N
    Ne pas publier: , | oui
    Statut: Publié | Brouillon
    Publiceren: ja | nee
    Vertrouwelijk: nee | ja
    Publicar: Sí,si | No
    No publicar: , | X
    Estado: Publicado | Borrador
    Pubblicabile: sì | no
    Riservato: no | sì
    Público: sim | não
    Publicerad: ja | nej
    Offentlig: ja | nei
    Julkinen: kyllä | ei
    Publiczny: tak | nie
    Veřejné: ano | ne
    Опубликовано: да | нет
    公開: 可,○ | 不可,×
    是否公开: 是 | 否
"""


@pytest.mark.parametrize("case", [line.strip() for line in FLAGS.strip().splitlines()])
def test_a_flag_publishes_only_its_yeses(tmp_path, case):
    heading, _, cells = case.partition(": ")
    shown, withheld = (part.strip() for part in cells.split("|"))
    shown = shown.split(",") if shown else []
    if heading == "PublicAccess":  # a database writes one or the other
        assert_split(tmp_path, heading, shown[1:], withheld.split(","))
        shown = shown[:1]
    assert_split(tmp_path, heading, shown, withheld.split(","))


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        *(
            (heading, ["Yes", "No", ""])
            for heading in ("Signed", "On view", "Framed", "On display", "On loan")
        ),
        *((heading, ["True", "False"]) for heading in ("Is Public Domain", "Open Access", "Is Highlight")),
        ("Published in the literature", ["Yes", "No"]),
        ("CuratorApproved", ["Y", "N"]),
        ("DisplayOrder", ["1", "1", "0", "2"]),
        ("Ausgestellt", ["ja", "nein"]),
        ("Published", ["1923", "Lee 1990, p. 4", ""]),
        ("Website", ["https://example.org/1", ""]),
        ("Website", ["", ""]),
        ("Status", ["On loan", "In store", ""]),
        ("Condition status", ["Good", "Pending"]),
        ("Copyright status", ["Restricted", "Open"]),
        ("Restrictions", ["Ask before copying", "Ask before copying"]),
        ("Ownership", ["Public", "Private"]),
        ("Notes", ["From a private collection", "A draft for the mural"]),
    ],
)
def test_other_columns_withhold_nothing(tmp_path, heading, cells):
    read = read_text(tmp_path, table(heading, cells))
    assert len(published(read)) == len(cells)


def test_each_kind_of_cell_has_its_own_finding(tmp_path):
    read = read_text(tmp_path, table("Public", ["Yes", "No", "", "TBC"]))
    assert [(finding.cause, finding.row, finding.value) for finding in read.warnings] == [
        ("marked as not public", 3, "No"),
        ("publish flag empty", 4, ""),
        ("publish flag not understood", 5, "TBC"),
    ]


def test_a_doubtful_flag_withholds_until_a_mapping_says(tmp_path):
    read = assert_split(tmp_path, "Cleared by director", ["Yes", "Yes"], ["No"])
    assert [finding.cause for finding in read.warnings] == ["may not be public"]
    printed = proposed_mapping([tmp_path / "table.csv"], ReadOptions())
    assert_split(tmp_path, "Cleared by director", ["Yes", "Yes"], ["No"], mapping=printed)
    dismissed = '[columns]\n"Cleared by director" = "unmapped"'
    assert_split(tmp_path, "Cleared by director", ["Yes", "No"], [], mapping=dismissed)
    negative = '[columns]\n"Cleared by director" = "Restricted"'
    assert_split(tmp_path, "Cleared by director", ["No"], ["Yes"], mapping=negative)


def test_a_mapping_lists_the_values_that_publish(tmp_path):
    mapping = '[columns]\nTier = { element = "Public", published = ["Gold", ""] }'
    assert_split(tmp_path, "Tier", ["gold", ""], ["Yes", "Tin"], mapping=mapping)


def test_every_flag_has_its_say(tmp_path):
    text = "ID,Title,Online,Restricted,Status\na,A,Y,N,accepted\nb,B,Y,Y,accepted\nc,C,N,N,accepted\nd,D,Y,N,withdrawn"
    assert published(read_text(tmp_path, text)) == ["a"]


def test_a_shifted_row_does_not_turn_the_flag_off(tmp_path):
    read = read_text(tmp_path, "ID,Title,Public\na,Ewer,Yes\nb,Lent drum,No\nc,Dish, green,Yes")
    assert (published(read), len(read.held_back)) == (["a"], 1)


def test_further_rows_of_a_record_may_leave_the_flag_empty(tmp_path):
    text = "ID,Title,Artist,Public\na,Ewer,Ann Lee,Yes\na,,Bo Ek,\nb,Drum,Ann Lee,Yes\nb,,Bo Ek,No"
    assert published(read_text(tmp_path, text)) == ["a"]


def test_a_flag_that_is_blank_in_the_first_thousands_of_rows(tmp_path):
    assert published(read_text(tmp_path, table("Website", [""] * 2100 + ["x"]))) == ["w2100"]


def test_a_flag_on_the_picture_leaves_the_record_public(tmp_path):
    read = read_text(tmp_path, "ID,Title,Photo,Image public?\na,Ewer,a.jpg,Yes\nb,Drum,b.jpg,No")
    assert published(read) == ["a", "b"]
    assert [lifecycle(record).hidden_images(date.today()) for record in read.records] == [set(), {"b"}]


def test_hidden_rows_and_columns_are_private(tmp_path):
    rows = [["ID", "Title", "Provenance"], ["a", "Ewer", "Quiet sale"], ["b", "Lent drum", ""]]
    book = write_xlsx(tmp_path / "a.xlsx", Works=rows)
    book["Works"].row_dimensions[3].hidden = True
    book["Works"].column_dimensions["A"].hidden = book["Works"].column_dimensions["C"].hidden = True
    book.save(tmp_path / "a.xlsx")
    read = reading(tmp_path / "a.xlsx")
    assert published(read) == ["a"]
    assert [value.text for value in read.records[0].without_private().values] == ["Ewer"]
    assert {(finding.column, finding.row) for finding in read.warnings} == {("Provenance", 1), ("", 3)}
    (tmp_path / "m.toml").write_text('hidden = "read"')
    read = reading(tmp_path / "a.xlsx", mapping=tmp_path / "m.toml")
    assert (published(read), len(read.records[0].without_private().values)) == (["a", "b"], 2)


def test_omekas_private_values_stay_private(tmp_path):
    notes = [{"is_public": True, "@value": "A gift"}, {"is_public": False, "@value": "Perhaps stolen"}]
    item = {
        "o:id": 1,
        "o:is_public": True,
        "dcterms:title": [{"@value": "Ewer"}],
        "dcterms:provenance": notes,
    }
    record = read_text(tmp_path, json.dumps([item]), name="items.json").record
    assert {value.text for value in record.without_private().values} == {"Ewer", "A gift"}


@settings(max_examples=60)
@given(
    st.lists(
        st.sampled_from(["Yes", "No", ""]) | st.text("abcxyz ?-,.01", max_size=8), min_size=1, max_size=8
    )
)
def test_no_cell_turns_a_no_into_a_yes(tmp_path_factory, cells):
    read = read_text(tmp_path_factory.getbasetemp(), table("On web?", ["Yes", "No", *cells]))
    shown = published(read)
    assert "w0" in shown
    assert not [n for n, cell in enumerate(["Yes", "No", *cells]) if cell in ("No", "") and f"w{n}" in shown]


def public_texts(read):
    return {value.text for record in read.records for value in record.without_private().values}


@pytest.mark.parametrize(
    "text",
    [
        "ID,Title,Location,Value,Source\na,Ewer,Long barn,900,Tom Vendry",
        "ID,Title,Location\na,Ewer,Attic",
        "ID,Title,Source\na,Ewer,Bought at a fair",
        "ID,Title,Owner,First Name,Last Name,City,E-mail\na,Ewer,lent,Ida,Quist,Ely,ida@example.org",
        "ID,Title,Insured for,Provenance\na,Ewer,900,Sold by T. Vendry for £40",
        "ID,Titel,Standort,Kaufpreis,Quelle\na,Ewer,Turm,900,Ida Quist",
    ],
)
def test_a_registers_stores_sellers_prices_and_owners_are_private(tmp_path, text):
    assert public_texts(read_text(tmp_path, text)) == {"Ewer"}


def test_a_museum_as_owner_makes_no_register(tmp_path):
    read = read_text(tmp_path, "ID,Title,Owner,Location\na,Ewer,Fenland Museum,Ely")
    assert public_texts(read) == {"Ewer", "Ely"}


def test_one_storage_place_among_thousands_of_towns_is_private(tmp_path):
    read = read_text(tmp_path, table("Location", ["Ely"] * 2100 + ["Cellar safe"]))
    assert {"Ely", "Cellar safe"} & public_texts(read) == {"Ely"}
    assert [(finding.cause, finding.row) for finding in read.warnings] == [("value in doubt", 2102)]


@pytest.mark.parametrize("heading", ["pid", "idno", "source_identifier"])
def test_the_ids_of_other_systems(tmp_path, heading):
    record = read_text(tmp_path, f"{heading},label,artist\nobj1,Ewer,Ann Lee").record
    assert (record.id, record.label) == ("obj1", "Ewer")
