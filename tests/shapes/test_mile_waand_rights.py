"""For each constraint, a record that breaks that one alone, on both engines."""

import json
import re

import pytest
from minimal import MILE, WAAND

from artlod import Catalogue
from artlod.shapes.engines import ENGINES, Shapes

TWO_TITLES = {"Title": "Le Penseur|The Thinker", "1.2.2 Language": "fr|en"}
ORGANIZATION = {"entityType": "Organization of artists", "entityEthnicity": "Not applicable"}

# Each shape, what breaks it, and the column that the finding names.
MILE_CASES = {
    "id": ({"Image id": "EX12"}, "Image id"),
    "title-or-description": ({"Title": "", "1.2.2 Language": ""}, "Title"),
    "title-language": ({"1.2.2 Language": "xx"}, "1.2.2 Language"),
    "title-flag": ({"Primary?": "perhaps"}, "Primary?"),
    "primary-title": (TWO_TITLES | {"Primary?": "false|false"}, "Title"),
    "primary-title-once": (TWO_TITLES | {"Primary?": "true|true"}, "Title"),
    "description-language": ({"Description": "A river|Un fleuve", "1.3.2 Language": "en|"}, "1.3.2 Language"),
    "english-description": ({"Description": "Un fleuve", "1.3.2 Language": "fr"}, "Description"),
    "english-description-once": (
        {"Description": "A river|A brook", "1.3.2 Language": "en|en"},
        "Description",
    ),
    "creator": ({"Creator": "", "Creator's role": ""}, "Creator"),
    "role": ({"Creator": "Ann Smith; Jo Jones", "Creator's role": "painter;"}, "Creator's role"),
    "creator-flag": ({"Primary creator?": "perhaps"}, "Primary creator?"),
    "primary-creator": ({"Primary creator?": "no"}, "Creator"),
    "earliest": ({"Earliest date": ""}, "Earliest date"),
    "earliest-once": ({"Earliest date": "1851|1852"}, "Earliest date"),
    "earliest-form": ({"Earliest date": "1851-02-30"}, "Earliest date"),
    "latest-once": ({"Latest date": "1852|1853"}, "Latest date"),
    "latest-form": ({"Latest date": "mid 19th century"}, "Latest date"),
    "date-order": ({"Earliest date": "1851-07-02", "Latest date": "1851-07-01"}, "Earliest date"),
    "display-once": ({"Display date": "1851|c. 1851"}, "Display date"),
    "display-fits": ({"Display date": "circa 12th century"}, "Display date"),
    "calendar": ({"Calendar": "Hijri"}, "Calendar"),
    "new-id": ({"New id": "12"}, "New id"),
    "previous-id": ({"Previous id(s)": "EXA900001; 12"}, "Previous id(s)"),
    "source-id": ({"Source id(s)": "N01506"}, "Source id(s)"),
    "supplier": ({"Image supplier": ""}, "Image supplier"),
    "supplier-once": ({"Image supplier": "EXA|EXB"}, "Image supplier"),
    "handler": ({"Copyright handler": ""}, "Copyright handler"),
    "handler-once": ({"Copyright handler": "EXA|EXB"}, "Copyright handler"),
    "holder": ({"Copyright holder": ""}, "Copyright holder"),
    "holder-once": ({"Copyright holder": "EXA|EXB"}, "Copyright holder"),
    "status": ({"Status": ""}, "Status"),
    "comp-copies": ({"Comp copies?": ""}, "Comp copies?"),
    "unit": ({"Dimensions": "76 x 112"}, "Dimensions"),
    "location": ({"Image location": ""}, "Image location"),
    "work-type": ({"Work type": "", "Significance": ""}, "Work type"),
    "significance": ({"Work type": "painting; gilding", "Significance": "primary; minor"}, "Significance"),
    "primary-work-type": ({"Significance": "secondary"}, "Work type"),
    "materials": ({"Materials": ""}, "Materials"),
    "medium-fits": ({"Medium": "bronze"}, "Medium"),
    "image-type": ({"Image type": ""}, "Image type"),
    "image-type-once": ({"Image type": "photo; other"}, "Image type"),
    "image-type-listed": ({"Image type": "slide"}, "Image type"),
    "category-scheme": ({"Category": "history"}, "Category scheme"),
    "people-number": ({"People depicted": "women", "Number": "some", "Gender": "female"}, "Number"),
    "people-gender": ({"People depicted": "women", "Number": "1"}, "Gender"),
    "related-image": ({"Image": "12", "Relation type": "study for"}, "Image"),
    "relation-type": ({"Image": "EXA000000"}, "Relation type"),
}
WAAND_CASES = {
    "type": ({"entityType": ""}, "entityType"),
    "type-once": (ORGANIZATION | {"entityType": "Artist; Organization"}, "entityType"),
    "type-listed": ({"entityType": "Museum"}, "entityType"),
    "name": ({"entityAuthName": ""}, "entityAuthName"),
    "name-once": ({"entityAuthName": ["Bonheur, Rosa", "Bonheur, Rosalie"]}, "entityAuthName"),
    "id": ({"entityAuthNameID": "123456789012"}, "entityAuthNameID"),
    "name-start": ({"waandEnt005": "41"}, "waandEnt005"),
    "name-end": ({"waandEnt006": "1890s"}, "waandEnt006"),
    "authority-id": ({"waandEntityNameID": "5000", "entityNameAuthority": "ULAN"}, "waandEntityNameID"),
    "authority": ({"waandEntityNameID": "n12345678", "entityNameAuthority": "VIAF"}, "entityNameAuthority"),
    "marc": ({"waandEntityNameID": "CRivCMP", "entityNameAuthority": "MARC"}, "entityNameAuthority"),
    "variant-start": ({"entityVarName": "Bonheur, R.", "waandEnt012": "early"}, "waandEnt012"),
    "variant-end": ({"entityVarName": "Bonheur, R.", "waandEnt013": "late"}, "waandEnt013"),
    "history": ({"entityHistory": "Some"}, "entityHistory"),
    "history-once": ({"entityHistory": "Yes; No"}, "entityHistory"),
    "logo-url": ({"entityLogoURL": "portrait.jpg"}, "entityLogoURL"),
    "region-length": ({"entityRegion": "x" * 25}, "entityRegion"),
    "region-candidate": ({"entityRegion": "x" * 24}, "entityRegion"),
    "ethnicity": ({"entityEthnicity": ""}, "entityEthnicity"),
    "ethnicity-listed": ({"entityEthnicity": "French"}, "entityEthnicity"),
    "organization-ethnicity": (ORGANIZATION | {"entityEthnicity": "Asian"}, "entityEthnicity"),
    "genre": ({"entityGenres": ""}, "entityGenres"),
    "genre-length": ({"entityGenres": "x" * 49}, "entityGenres"),
    "genre-candidate": ({"entityGenres": "Site-specific art"}, "entityGenres"),
    "style-length": ({"entityStyles": "x" * 49}, "entityStyles"),
    "style-candidate": ({"entityStyles": "Impressionism"}, "entityStyles"),
    "event-id": ({"entityEventID": "E1", "entityEventName": "Salon"}, "entityEventID"),
    "event-type": ({"entityEventType": "Wedding"}, "entityEventType"),
    "event-place-once": ({"entityEventName": "Salon", "entityEventPlace": "Paris; Lyon"}, "entityEventPlace"),
    "event-url": ({"entityEventURL": "https://example.org/a; see file"}, "entityEventURL"),
    "event-start": ({"entityEventStart": "53"}, "entityEventStart"),
    "event-end": ({"entityEventEnd": "1853-05"}, "entityEventEnd"),
    "year-order": ({"entityEventStart": "1855", "entityEventEnd": "1853"}, "entityEventName"),
    "life-order": (
        {"entityEventType": "Artist birth|Artist death", "entityEventStart": "1899|1822"},
        "entityEventStart",
    ),
}
RIGHTS_CASES = {
    "status": ({"Status": "acepted"}, "Status"),
    "status-once": ({"Rights": "Status: withdrawn"}, "Rights"),
    "withdrawal-date": ({"Withdrawal date": "03/04/2030"}, "Withdrawal date"),
    "withdrawal-date-once": ({"Withdrawal date": "2030|2031"}, "Withdrawal date"),
    "new-id-once": ({"Rights": "New id: B", "New id": "C"}, "New id"),
    "new-id-differs": ({"ID": "self", "New id": "self"}, "New id"),
    "copyright-status": ({"Rights": "Copyright status: free"}, "Rights"),
    "copyright-status-once": (
        {"Rights": "Copyright status: unknown", "Copyright status": "In copyright"},
        "Copyright status",
    ),
    "comp-copies": ({"Comp copies?": "two"}, "Comp copies?"),
    "placeholder": ({"Credit line": "{suplier}"}, "Credit line"),
}
# A record that breaks nothing, the column of its id, and its cases.
STANDARDS = {
    "mile": (MILE, "Image id", "EXA{:06}", MILE_CASES),
    "waand": (WAAND, "entityAuthNameID", "{}", WAAND_CASES),
    "rights": ({"Title": "Ophelia", "Status": "accepted"}, "ID", "W{}", RIGHTS_CASES),
}
# Too long a value is also not a listed one.
ALSO = {f"{name}-length": {f"{name}-candidate"} for name in ("region", "genre", "style")}


@pytest.mark.parametrize("name", STANDARDS)
def test_every_constraint_has_a_case(name):
    shapes = {re.search(r"#(.*)>", shape)[1] for shape in Shapes((name,)).rules}
    assert shapes == {f"{name}-{case}" for case in STANDARDS[name][3]}


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", STANDARDS)
def test_each_case_breaks_its_own_constraint_alone(name, engine, tmp_path):
    good, id_column, id_form, cases = STANDARDS[name]
    changes = [{}, *(change for change, _ in cases.values())]
    rows = [good | {id_column: id_form.format(at)} | change for at, change in enumerate(changes)]
    (path := tmp_path / "cases.json").write_text(json.dumps(rows))
    report = Catalogue(tmp_path / "none").check(path, engine=engine)

    rules = {shape.partition(f"#{name}-")[2][:-1]: rule for shape, rule in Shapes((name,)).rules.items()}
    assert {result.shape for result in report.shacl} == set(Shapes((name,)).rules)
    messages = {result.shape.partition(f"#{name}-")[2][:-1]: result.message for result in report.shacl}
    found = [f for f in report.findings if any(message in f.message for message in messages.values())]
    expected = {
        (row, rules[shape].name, column)
        for row, (case, (_, column)) in enumerate(cases.items(), 2)
        for shape in {case} | ALSO.get(case, set())
    }
    assert {(finding.row, finding.cause, finding.column) for finding in found} == expected
