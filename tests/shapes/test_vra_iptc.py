"""A record that fails each constraint, and only that one, on both engines."""

import re

import pytest
from catalogues import write_csv
from lxml import etree

import artlod
from artlod.ontology.standards.vra4_lists import TYPES
from artlod.shapes.engines import ENGINES, Shapes
from artlod.vocabularies.thesaurus import built_in

MINIMAL = {
    "worktype": "<worktype>print</worktype>",
    "title": "<title>T</title>",
    "agent": "<agent><name>A</name></agent>",
    "location": "<location><name>Rome</name></location>",
    "date": "<date><earliestDate>-0400</earliestDate><latestDate>present</latestDate></date>",
}


def dates(kind, end):
    return f'<agent><name>A</name><dates type="{kind}"><{end}Date>c. 1500</{end}Date></dates></agent>'


XML = {
    "work-type": {"worktype": ""},
    "title": {"title": ""},
    "agent": {"agent": ""},
    "location": {"location": ""},
    "date": {"date": ""},
    "year-order": {"date": "<date><earliestDate>-300</earliestDate><latestDate>-400</latestDate></date>"},
    "agent-name-type": '<agent><name type="x">A</name></agent>',
    "agent-dates": '<agent><name>A</name><dates type="x"><earliestDate>1500</earliestDate></dates></agent>',
    "date-type": '<date type="x"><earliestDate>1500</earliestDate></date>',
    "inscription-type": '<inscription><text type="x">I</text></inscription>',
    "location-type": '<location type="x"><name>Rome</name></location>',
    "location-name-type": '<location><name type="x">Rome</name></location>',
    "location-within-type": '<location><name type="other">Forum</name><name type="x">Rome</name></location>',
    "location-refid-location": '<location type="x"><refid>1</refid></location>',
    "location-refid-type": '<location><refid type="x">1</refid></location>',
    "material-type": '<material type="x">ink</material>',
    "measurements-type": '<measurements type="x" unit="cm">1</measurements>',
    "relation-type": '<relation type="x">R</relation>',
    "rights-type": '<rights type="x"><text>R</text></rights>',
    "source-type": '<source><name type="x">S</name></source>',
    "source-reference-type": '<source><refid type="x">S</refid></source>',
    "state-edition-type": '<stateEdition type="x"><name>S</name></stateEdition>',
    "subject-type": '<subject><term type="x">S</term></subject>',
    "textref-type": '<textref><name type="x">T</name></textref>',
    "textref-reference-type": '<textref><refid type="x">T</refid></textref>',
    "title-type": '<title type="x">T</title>',
    "date-earliest": "<date><earliestDate>c. 1500</earliestDate></date>",
    "date-latest": "<date><latestDate>c. 1500</latestDate></date>",
    "agent-born": dates("life", "earliest"),
    "agent-died": dates("life", "latest"),
    "agent-active-from": dates("activity", "earliest"),
    "agent-active-to": dates("activity", "latest"),
}
VRA4_ROW = {"Work Type": "print", "Title": "T", "Agent": "A", "Location": "Rome", "Date": "1500"}
ROWS = {
    "vra4": {
        "record-type": VRA4_ROW | {"Record Type": "slide"},
        "earliest-date": VRA4_ROW | {"Earliest Date": "c. 1500"},
        "latest-date": VRA4_ROW | {"Latest Date": "c. 1500"},
    },
    "vra2": {
        "repository-name": {"Repository Name": "Louvre | Prado"},
        "repository-place": {"Repository Place": "Paris | Madrid"},
        "repository-number": {"Repository Number": "1; 2"},
        "current-site": {"Current Site": "Paris | Madrid"},
        "original-site": {"Original Site": "Paris | Madrid"},
        "type": {"V1": "slide; photograph"},
        "v4-date": {"V4": "1950 | 1960"},
        "owner": {"V5": "Frick | Witt"},
    },
    "iptc": {
        "date-form": {"Date Created": "about 1950"},
        "date-once": {"Date Created": "1950 | 1960"},
        "country-code": {"Country Code": "Holland"},
        "scene-code": {"Scene Code": "portrait"},
        "subject-code": {"Subject Code": "arts"},
        "web-statement": {"Web Statement of Rights": "ask us"},
        "marked": {"Copyright Marked": "perhaps"},
        "model-release": {"Model Release Status": "signed"},
        "property-release": {"Property Release Status": "signed"},
        "artwork-title": {"Artwork Creator": "A"},
    },
}
EXPECTED = {(f"vra4-{name}", f"vra4-{name}") for name in XML} | {
    (f"{profile}-{name}", f"{profile}-{name}") for profile, rows in ROWS.items() for name in rows
}


@pytest.fixture(scope="module")
def files(tmp_path_factory):
    """Each record's id is the name of the shape that it fails."""
    folder = tmp_path_factory.mktemp("failing")
    works = (
        f'<work id="vra4-{name}">{"".join((MINIMAL | (fault if isinstance(fault, dict) else {"": fault})).values())}'
        "</work>\n"
        for name, fault in {"none": "", **XML}.items()
    )
    (folder / "a.xml").write_text(f"<vra>\n{''.join(works)}</vra>")
    for profile, rows in ROWS.items():
        id = "File Name" if profile == "iptc" else "Record ID"
        write_csv(folder / f"{profile}.csv", [{id: f"{profile}-{name}", **row} for name, row in rows.items()])
    return folder


def check(files, *names, **options):
    return artlod.Catalogue(files / "none").check([files / name for name in names], **options)


@pytest.mark.parametrize("engine", ENGINES)
def test_each_record_fails_its_own_constraint(files, engine):
    reports = (
        check(files, "a.xml", "vra4.csv", profile="vra4-restricted", engine=engine),
        check(files, "vra2.csv", profile="vra2", engine=engine),
        check(files, "iptc.csv", profile="iptc", engine=engine),
    )
    results = (result for report in reports for result in report.shacl)
    assert {
        (re.split("[/#]", r.focus)[-1][:-1], r.shape.rpartition("#")[2][:-1]) for r in results
    } == EXPECTED
    assert [report.loaded for report in reports] == [7, 0, 10]


def test_no_constraint_lacks_a_record():
    rules = Shapes(("vra4", "vra4-restricted", "vra2", "iptc")).rules
    assert {shape.rpartition("#")[2][:-1] for shape in rules} == {shape for _, shape in EXPECTED}


def test_the_unrestricted_form_only_warns(files):
    report = check(files, "a.xml", profile="vra4")
    assert report.ok and len(report.shacl) == 6


def test_a_finding_points_to_the_line_and_the_value(files):
    findings = check(files, "a.xml", profile="vra4-restricted").findings
    (finding,) = (each for each in findings if each.record == "vra4-title-type")
    assert (finding.row, finding.column, finding.value) == (3 + list(XML).index("title-type"), "title", "x")


def test_the_lists_are_those_of_the_official_schema(shared):
    names = {"xs": "http://www.w3.org/2001/XMLSchema"}
    schema = etree.parse(shared / "standards/vra4/vra-strict.xsd")
    restrictions = schema.xpath("//xs:restriction[xs:enumeration]", namespaces=names)
    official = sorted(sorted(each.xpath("xs:enumeration/@value", namespaces=names)) for each in restrictions)
    assert sorted(map(sorted, TYPES.values())) == official


def test_the_shapes_and_the_schemes_have_those_lists():
    lists = set(map(frozenset, TYPES.values()))
    assert {
        frozenset(rule.choices) for rule in Shapes(("vra4-restricted",)).rules.values() if rule.choices
    } == lists
    assert {
        frozenset(code for each in scheme.concepts for code in each.notations) for scheme in built_in()
    } >= lists
