"""What the formats say of a record, and what an export says of itself."""

import csv
import io
import runpy
import tracemalloc

import pymarc
import pytest
from catalogues import run, write_csv
from crossing import BASE, exported, records_of, table, texts, tree
from msgspec.structs import replace

from artlod.crosswalks import Context, formats, write
from artlod.ontology.fields import Field
from artlod.ontology.findings import ArtlodError
from artlod.ontology.record import Kind, Record, Value

VRA2 = {
    "Record ID": "7",
    "W1 Work Type": "altarpiece",
    "W2 Title": "Adoration",
    "W3 Measurements": "39.5 x 67.4 cm",
    "W4 Material": "poplar",
    "W5 Technique": "gilding",
    "W6 Creator": "Lippi, Filippo; Fra Angelico",
    "W7 Role": "painter; designer",
    "W8 Date": "ca. 1450",
    "W9 Repository Name": "Albertina",
    "W10 Repository Place": "Vienna, Austria",
    "W11 Repository Number": "1967.776",
    "W12 Current Site": "Piazza Navona",
    "W13 Original Site": "Tarquinia, Italy",
    "W14 Style/Period/Group/Movement": "Renaissance",
    "W15 Nationality/Culture": "Florentine",
    "W16 Subject": "Magi",
    "W17 Related Work": "The Medici Chapel",
    "W18 Relationship Type": "part of",
    "W19 Notes": "Reworked",
    "V1 Type": "slide",
    "V2 Format": "lantern slide",
    "V3 Measurements": "35mm",
    "V4 Date": "1983",
    "V5 Owner": "Frick Library",
    "V6 Owner Number": "A4536.2",
    "V7 View Description": "detail of hand",
    "V8 Subject": "hands",
    "V9 Source": "Scala",
}
# Each category of VRA Core 2, with its place in MARC and in REACH.
MAPPINGS = {
    "W1": ("655a", "Type of Object"),
    "W2": ("245a", "Object Name/Title"),
    "W3": ("340b", "Dimensions"),
    "W4": ("340a", "Medium/Materials"),
    "W5": ("340d", "Techniques/Process"),
    "W8": ("260c", "Date of Creation/Date Range"),
    "W9": ("535a", "Current Repository Name"),
    "W10": ("535b", "Current Repository Place"),
    "W11": ("035a", "Current Object ID Number"),
    "W12": ("651a", ""),
    "W13": ("651a", "Place of Origin/Discovery"),
    "W14": ("655y", "Style/Period/Group/Movement/School"),
    "W15": ("655x", "Nationality/Culture of Creator/Maker"),
    "W16": ("650a", "Subject Matter"),
    "W17": ("787t", "Related Objects"),
    "W18": ("787g", ""),
    "W19": ("500a", "Notes"),
    "V1": ("533a", ""),
    "V2": ("533e", ""),
    "V3": ("533e", ""),
    "V4": ("533d", ""),
    "V5": ("533c", ""),
    "V6": ("533n", ""),
    "V7": ("520a", ""),
    "V8": ("650a", ""),
    "V9": ("541a", ""),
}


@pytest.fixture
def works(tmp_path):
    return lambda *rows: records_of(write_csv(tmp_path / "works.csv", rows))


@pytest.fixture(scope="module")
def vra2(tmp_path_factory):
    return records_of(write_csv(tmp_path_factory.mktemp("vra2") / "works.csv", [VRA2]))


def marc(records):
    return next(pymarc.MARCReader(exported("marc", records, ".mrc")[0]))


@pytest.mark.parametrize("category", MAPPINGS)
def test_vra_2_mapping(category, vra2):
    (place, element), text = MAPPINGS[category], next(VRA2[key] for key in VRA2 if key.split()[0] == category)
    found = [each for field in marc(vra2).get_fields(place[:3]) for each in field.get_subfields(place[3])]
    assert text in "; ".join(found).split("; ")
    assert not element or table("reach", vra2)[0][element] == text


def test_makers_and_roles_in_marc_and_reach(vra2):
    record = marc(vra2)
    assert (record["100"].indicator1, record["100"]["a"], record["100"]["e"]) == (
        "1",
        "Lippi, Filippo",
        "painter",
    )
    assert (record["700"]["a"], record["700"]["e"]) == ("Fra Angelico", "designer")
    assert table("reach", vra2)[0]["Creator/Maker"] == "Filippo Lippi | Fra Angelico"


def test_a_long_note_is_continued_in_binary_marc(works):
    text = " ".join(["Ünïcode"] * 3000)
    record = marc(works({"Record ID": "1", "Title": "Vase", "Description": text}))
    assert " ".join(field["a"] for field in record.get_fields("520")) == text


def test_a_title_too_long_for_binary_marc_is_reported(works):
    outcome = exported("marc", works({"Record ID": "1", "Title": "x" * 10_000}), ".mrc")[1]
    assert "field 245, too long" in outcome.lines()[-1]


def test_no_format_says_that_a_model_made_the_work(works):
    copy = works({"Record ID": "1", "Title": "Venus", "Artist": "after Titian"})
    assert texts(tree("dc", copy), "creator") == ["after Titian"]
    assert texts(tree("cdwalite", copy), "attributionQualifierCreator") == ["after"]
    assert texts(tree("lido", copy), "attributionQualifierActor") == ["after"]
    assert texts(tree("vra4", copy), "agent/attribution") == ["after"]
    assert marc(copy).get("100") is None
    assert marc(copy)["700"]["j"] == "after"


def test_a_patron_is_a_contributor(works):
    model = works(
        {"Record ID": "1", "Title": "Model", "Artist": "Leo X; Michelangelo", "Role": "patron; architect"}
    )
    root = tree("dc", model)
    assert (texts(root, "creator"), texts(root, "contributor")) == (["Michelangelo"], ["Leo X (patron)"])
    assert marc(model)["100"]["a"] == "Michelangelo"


def test_years_bce_keep_their_number(works):
    vase = works({"Record ID": "1", "Title": "Vase", "Date": "345-300 BCE"})
    for name in ("cdwalite", "museumdat", "lido", "vra4"):
        assert texts(tree(name, vase), "earliestDate") == ["-0345"]
    assert (marc(vase)["046"]["b"], marc(vase)["046"]["d"]) == ("345", "300")
    assert table("artstor", vase)[0]["ARTstor Earliest Date"] == "-345"


def test_a_linked_subject_names_its_vocabulary(works):
    work = works({"Record ID": "1", "Title": "Vase", "Subject": "paintings", "Subject AAT": "300033618"})
    link = "http://vocab.getty.edu/aat/300033618"
    assert texts(tree("dc", work), "subject") == ["paintings [AAT]"]
    assert texts(tree("cdwalite", work), "subjectTerm[@termsource='AAT']/@termsourceID") == [link]
    assert texts(tree("lido", work), "subjectConcept/conceptID") == [link]
    assert texts(tree("vra4", work), "term[@vocab='AAT']/@refid") == ["300033618"]
    assert (marc(work)["650"].indicator2, marc(work)["650"]["2"]) == ("7", "aat")


def test_what_a_format_requires_is_reported_and_not_made_up(works):
    bare = works({"Record ID": "1", "Title": "Vase"})
    assert texts(tree("cdwalite", bare), "descriptiveMetadata//text()[normalize-space()]") == ["Vase"]
    outcome = exported("cdwalite", bare)[1]
    (finding,) = outcome.findings
    assert (finding.record, finding.row) == ("1", 2)
    for element in (
        "objectWorkType",
        "displayCreator",
        "displayMaterialsTech",
        "displayCreationDate",
        "locationName",
    ):
        assert element in finding.message
        assert any(element in line and "1 record (1)" in line for line in outcome.lines())


def test_europeana_takes_only_a_stated_rights_statement(works):
    statement = "http://rightsstatements.org/vocab/InC/1.0/"
    work = {"Record ID": "1", "Title": "Vase", "Image URL": "https://example.org/a b.jpg", "Type": "vase"}
    stated = works(work | {"Rights": f"In copyright ({statement})"})
    assert not exported("edm", stated, publisher="The Museum")[1].findings
    root = tree("edm", stated, publisher="The Museum")
    assert texts(root, "Aggregation/rights/@resource") == [statement]
    assert (
        texts(root, "isShownBy/@resource")
        == texts(root, "WebResource/@about")
        == ["https://example.org/a%20b.jpg"]
    )
    assert (
        "rights"
        in exported("ese", works(work | {"Rights": "© the artist"}), publisher="M")[1].findings[0].message
    )


def test_an_export_names_the_fields_that_it_could_not_carry(works):
    rows = [{"Record ID": id, "Image ID": id, "Title": "Vase", "Condition": "Chipped"} for id in "12"]
    assert exported("dc", works(*rows))[1].lines()[-1].endswith(": Condition (2).")
    assert exported("lido", works(*rows))[1].not_carried == {}


def test_mets_ties_each_file_to_its_record(works):
    root = tree(
        "mets", works({"Record ID": "1 a", "Title": "Vase", "Image URL": "https://example.org/a.jpg"})
    )
    (division,) = root.xpath(f"//div[@CONTENTIDS='{BASE}object/1%20a']")
    assert texts(root, f"dmdSec[@ID='{division.get('DMDID')}']//title") == ["Vase"]
    assert texts(root, f"file[@ID='{division[0].get('FILEID')}']/FLocat/@href") == [
        "https://example.org/a.jpg"
    ]


def test_an_id_that_is_no_xml_name_survives_vra(works, tmp_path):
    ids = ["1986.365/3", "a b", "_x0041_", "漢"]
    rows = [{"Record ID": id, "Title": "Vase", "Image URL": "https://example.org/a.jpg"} for id in ids]
    (tmp_path / "out.xml").write_bytes(exported("vra4", works(*rows))[0])
    assert [(work.id, work.images[0].id) for work in records_of(tmp_path / "out.xml")] == [
        (id, id) for id in ids
    ]


def test_an_image_record_goes_with_the_work_that_it_says_it_shows(catalogue, tmp_path):
    (tmp_path / "records.xml").write_text(
        """<vra xmlns="http://www.vraweb.org/vracore4.htm">
        <work id="w1" refid="1" source="Slides"><titleSet><title>Vase</title></titleSet></work>
        <image id="i1" href="https://example.org/a.jpg">
          <relationSet><relation type="imageOf" refid="1" source="Slides"/></relationSet>
        </image></vra>"""
    )
    catalogue.load(tmp_path / "records.xml")
    (row,) = csv.DictReader(io.StringIO(catalogue.export("artstor")))
    assert (row["Record ID"], row["Image ID"]) == ("w1", "i1")
    assert '<edm:isShownBy rdf:resource="https://example.org/a.jpg"/>' in catalogue.export("edm", ids=["w1"])


def test_records_of_a_kind_that_a_format_lacks_are_counted(root):
    agents = records_of(root / "data" / "waand.json")
    assert f"Left out {len(agents)} agent records" in exported("lido", agents)[1].lines()[1]


def test_an_unknown_format_lists_the_known():
    with pytest.raises(ArtlodError, match="cdwalite"):
        write("cdwa", [], io.BytesIO(), Context())


class Sink(io.RawIOBase):
    def write(self, data):
        return len(data)


@pytest.mark.parametrize("name", ["mets", "artstor"])
def test_records_are_not_held_in_memory(name):
    record = Record(Kind.WORK, "", "generic")
    large = (replace(record, id=str(n), values=(Value(Field.TITLE, f"{n:04}" * 9_000),)) for n in range(300))
    formats()
    tracemalloc.start()
    written = write(name, large, Sink(), Context()).written
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert written == 300
    assert peak < 4_000_000  # of 11 MB


def test_every_format_is_offered_at_a_records_uri(client, sample):
    work = next(record for record in sample.snapshot().records() if record.kind is Kind.WORK)
    for name, format in formats().items():
        response = client.get(f"/{work.path}?format={name}")
        expected = (406, "text/plain") if name == "waand" else (200, format.media_type)
        assert (response.status_code, response.mimetype) == expected


def test_convert_writes_the_export_and_tells_of_it(tmp_path):
    done = run("convert", write_csv(tmp_path / "in.csv", [VRA2]), "--to", "reach")
    assert (done.returncode, "Adoration" in done.stdout) == (0, True)
    assert "REACH could not carry" in done.stderr


def test_the_manual_has_todays_tables(root):
    generator = runpy.run_path(root / "docs" / "generate_crosswalks.py")
    assert generator["page"]() == (root / "docs" / "crosswalks.md").read_text("utf-8")
