"""What VRA records mean in the graph."""

import re

import pytest
from catalogues import BASE, column, load_rows, triples

import artlod

ROLE = "crm:P108i_was_produced_by/crm:P9_consists_of"
TEXT = "crm:P190_has_symbolic_content"


@pytest.fixture(scope="module")
def loaded(root, tmp_path_factory):
    catalogue = artlod.Catalogue(tmp_path_factory.mktemp("vra") / "catalogue")
    (other := catalogue.path.with_name("other.xml")).write_text(OTHER, "utf-8")
    report = catalogue.load(root / "data/vra4.xml", root / "data/vra2.csv", other)
    assert report.ok and {finding.record for finding in report.findings} <= {"", "x", "y"}
    return catalogue


OTHER = """<vra><work id="x"><agentSet>
<agent><name vocab="ULAN" refid="500011051">Rijn, Rembrandt van</name>
  <role vocab="AAT" refid="300025732">pressman</role></agent>
<agent><name>Six, Jan</name><role>patron</role></agent>
<agent><name>Bol, Ferdinand</name><attribution>attributed to</attribution></agent></agentSet>
<dateSet><date type="creation"><earliestDate>-0400</earliestDate><latestDate>present</latestDate></date>
<date type="restoration"><earliestDate>1975</earliestDate></date></dateSet>
<locationSet><location type="formerOwner"><name type="personal">Hope, Thomas</name></location>
<location type="intended"><name type="geographic">Leiden</name></location></locationSet>
<inscriptionSet><inscription><author source="Grove">R</author><text href="http://example.org/i">RH</text>
</inscription></inscriptionSet>
<titleSet><display>One; Two</display><title>One</title><title>Two</title></titleSet></work>
<work id="y" refid="101" source="another museum"/></vra>"""


def ends(catalogue, start, path):
    found = column(catalogue, f"SELECT DISTINCT ?end {{ <{BASE}{start}> {path} ?end }}")
    return [end.removeprefix(BASE) if isinstance(end, str) else end for end in found]


@pytest.mark.parametrize(
    ("start", "path", "expected"),
    [
        ("object/w_1", "rdfs:label", ["Adam and Eve"]),
        ("object/w_1", "dcterms:creator/rdfs:label", ["Albrecht Dürer"]),
        ("object/w_1", f"{ROLE}/crm:P2_has_type", ["vocab/role/engraver"]),
        ("object/w_1", "art:heightCm", [25.1]),
        ("object/w_1", "crm:P45_consists_of/skos:exactMatch", ["http://vocab.getty.edu/aat/300014184"]),
        ("object/w_1", "dcterms:subject/skos:exactMatch", ["https://iconclass.org/11I62"]),
        ("object/w_1", "crm:P50_has_current_keeper/rdfs:label", ["The Metropolitan Museum of Art"]),
        ("object/w_1", "crm:P55_has_current_location/la:equivalent", ["http://vocab.getty.edu/tgn/7007567"]),
        ("object/w_1", "crm:P108i_was_produced_by/crm:P7_took_place_at/rdfs:label", ["Nuremberg"]),
        ("object/w_1", "la:member_of", ["set/c_1"]),
        ("object/w_1", "crm:P130_shows_features_of", ["object/w_2"]),
        ("image/i_1", "crm:P138_represents", ["object/w_1"]),
        ("image/i_1", "crm:P104_is_subject_to/crm:P75i_is_possessed_by/rdfs:label", ["Sample Slide Library"]),
        ("object/x", "dcterms:title", ["One", "Two"]),
        ("object/x", "dcterms:creator/la:equivalent", ["http://vocab.getty.edu/ulan/500011051"]),
        ("object/x", "dcterms:creator/rdfs:label", ["Rembrandt van Rijn"]),
        ("object/x", "art:attributedTo/rdfs:label", ["Ferdinand Bol"]),
        ("object/x", f"{ROLE}/crm:P2_has_type/skos:exactMatch", ["http://vocab.getty.edu/aat/300025732"]),
        ("object/x", "art:earliestYear|art:latestYear", [-400]),
        ("object/x", "crm:P31i_was_modified_by/crm:P2_has_type", ["vocab/event-type/restoration"]),
        (
            "object/x",
            "crm:P51_has_former_or_current_owner/rdf:type",
            ["http://www.cidoc-crm.org/cidoc-crm/E21_Person"],
        ),
        ("object/x", "crm:P53_has_former_or_current_location", []),
        ("object/x", "crm:P67i_is_referred_to_by/" * 3 + TEXT, ["Grove"]),
        ("object/V-1", "crm:P138i_has_representation", ["image/04-1177", "image/78-0412"]),
        ("object/V-1", "crm:P130i_features_are_also_found_on", ["object/V-3"]),
        ("object/V-1", "crm:P140i_was_attributed_by/crm:P2_has_type", ["vocab/relation-type/copy-is"]),
        ("image/04-1177", "art:earliestYear", [2004]),
    ],
)
def test_patterns(loaded, start, path, expected):
    assert ends(loaded, start, path) == expected


def test_an_href_is_a_reference(loaded):
    assert "http://example.org/i" in ends(loaded, "object/x", "crm:P67i_is_referred_to_by/dcterms:references")


def test_the_manuals_query_tells_the_etcher_from_the_painter(root, loaded):
    query = re.search(
        r"```sparql\n(.*?)```", (root / "docs/standards/vra2.md").read_text("utf-8"), re.DOTALL
    )[1]
    assert column(loaded, query) == ["The Three Trees"]
    assert column(loaded, query.replace("etcher", "painter")) == ["The Night Watch"]


def test_standards_share_their_agents_and_concepts(loaded):
    assert ends(loaded, "object/x", "dcterms:creator/^dcterms:creator") == [
        "object/V-1",
        "object/V-2",
        "object/x",
    ]
    assert "object/w_1" in ends(loaded, "object/V-2", "crm:P45_consists_of/^crm:P45_consists_of")


def test_relations_hold_in_any_load_order(tmp_path):
    (part := tmp_path / "a.xml").write_text(
        '<work id="a"><relation type="partOf" refid="2" source="s"/></work>'
    )
    (whole := tmp_path / "b.xml").write_text('<work id="b" refid="2" source="s"/>')
    one, other = artlod.Catalogue(tmp_path / "one"), artlod.Catalogue(tmp_path / "other")
    dangling = [
        [
            finding.value
            for finding in catalogue.load(file).findings
            if finding.cause == "related record not found"
        ]
        for catalogue, file in ((one, part), (one, whole), (other, whole), (other, part))
    ]
    assert dangling == [["2"], [], [], []]
    assert ends(one, "object/b", "crm:P46_is_composed_of") == ["object/a"]
    assert triples(one) == triples(other)


def test_a_related_work_by_its_title(catalogue):
    rows = [
        {"Record ID": "1", "W2": "Ghent Altarpiece"},
        {
            "Record ID": "2",
            "W2": "Adam",
            "W17": "Ghent altarpiece | Lost Panel",
            "W18": "wing of | pendant of",
        },
    ]
    assert not load_rows(catalogue, rows).findings
    assert ends(catalogue, "object/1", "crm:P46_is_composed_of") == ["object/2"]
    assert "Lost Panel" in ends(catalogue, "object/2", f"crm:P67i_is_referred_to_by/{TEXT}")


def test_every_well_formed_real_file_loads(shared, catalogue):
    """Some of the files repeat an id of another, and of those records the first is taken."""
    report = catalogue.load(sorted(shared.glob("samples/vra4-*")), shared.glob("samples/iptc-*/*.jpg"))
    violations = [finding for finding in report.findings if finding.severity == "violation"]
    assert report.files_refused == sum(finding.cause == "malformed XML" for finding in violations) == 4
    assert len({finding.cause for finding in violations}) == 2
    assert report.loaded > 200
