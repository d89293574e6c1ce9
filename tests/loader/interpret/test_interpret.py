import csv
import gzip
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from artlod.loader.interpret.records import interpret
from artlod.loader.text.limits import LONGEST_TEXT
from artlod.ontology.fields import Field
from artlod.ontology.record import Form, Kind, Origin, Place, Record, Term, Value
from artlod.ontology.settings import Settings


def value(field, text, type="", form=Form.TEXT, **attributes):
    return Value(field, text, type, form, attributes=tuple(attributes.items()), column=field.title())


def read(*values, kind=Kind.WORK, profile="generic", **settings):
    record = Record(kind, "A1", profile, values, origin=Origin("in/works.csv", row=7))
    return interpret(record, Settings(**settings))


def meaning(one):
    return read(one)[0].values[0]


def ends(years):
    return years and (years.earliest, years.latest)


def main_sizes(record):
    return {size.axis: size.cm for each in record.values for size in each.sizes if size.main}


def test_circa_follows_the_setting():
    assert ends(read(value(Field.DATE, "c. 1500"), circa_years=20)[0].years) == (1480, 1520)


@pytest.mark.parametrize(("text", "causes"), [("c. 1500", []), ("1700", ["date contradicts its years"])])
def test_the_files_own_years_win(text, causes):
    record, findings = read(
        value(Field.DATE, text), value(Field.EARLIEST, "1490"), value(Field.LATEST, "1510")
    )
    assert ends(record.years) == (1490, 1510)
    assert [finding.cause for finding in findings] == causes


@pytest.mark.parametrize(
    ("text", "causes"),
    [("n.d.", []), ("Victorian", ["date not understood"]), ("'60s", ["date has no century"])],
)
def test_a_date_without_years_is_kept(text, causes):
    record, findings = read(value(Field.DATE, text))
    assert (record.text(Field.DATE), record.years) == (text, None)
    assert [(each.cause, each.place) for each in findings] == [
        (cause, "in/works.csv, row 7, column Date") for cause in causes
    ]


def test_other_events_and_private_dates_do_not_date_the_making():
    private = Value(Field.DATE, "1400", private=True)
    record, _ = read(value(Field.DATE, "1534"), value(Field.DATE, "1980", "restoration"), private)
    assert ends(record.years) == (1534, 1534)


@pytest.mark.parametrize(
    ("attributes", "expected"),
    [
        ({"earliest": "-0400", "latest": "-0350"}, (-400, -350)),
        ({"earliest": "1990", "latest": "present"}, (1990, None)),
        ({"earliest": "1500", "latest": "1500", "circa": "true"}, (1495, 1505)),
        ({"earliest": "0000"}, None),
    ],
)
def test_years_in_attributes(attributes, expected):
    assert ends(meaning(value(Field.DATE, "", form=Form.INDEXED, **attributes)).years) == expected


def test_a_display_value_is_read_only_when_it_stands_alone():
    display = value(Field.CREATOR, "Ann Lee; Tom Ash", form=Form.DISPLAY)
    indexed = value(Field.CREATOR, "Ann Lee and Tom Ash", form=Form.INDEXED)
    assert len(meaning(display).makers) == 2
    assert [len(each.makers) for each in read(display, indexed)[0].values] == [0, 1]


@pytest.mark.parametrize(
    ("attribution", "roles"),
    {
        "made": ["artist", "and other artists", "and studio", "with", "Workshop director"],
        "attributed": ["attributed to", "doubtfully attributed to", "engraver?"],
        "former": ["formerly attributed to", "Former Attribution"],
        "group": ["pupil of", "studio of", "circle of", "school of", "follower of"],
        "influence": ["after", "prints after", "manner of", "pseudo", "imitator of", "donor", "depicted"],
    }.items(),
)
def test_a_role_column_may_hold_an_attribution(attribution, roles):
    found = {role: meaning(value(Field.CREATOR, "Blake, William", role=role)).makers[0] for role in roles}
    assert {role: maker.attribution for role, maker in found.items()} == dict.fromkeys(roles, attribution)


def test_blake_has_his_own_works_and_not_those_after_him(shared):
    with gzip.open(shared / "samples/museum-tate/artwork_data.csv.gz", "rt", encoding="utf-8-sig") as file:
        roles = [row["artistRole"] for row in csv.DictReader(file) if row["artist"] == "Blake, William"]
    makers = [meaning(value(Field.CREATOR, "Blake, William", role=role)).makers[0] for role in roles]
    counts = Counter(maker.attribution for maker in makers)
    assert (counts["made"], counts["influence"]) == (174, 6)


def test_the_columns_beside_a_name_describe_its_agent():
    columns = {
        "id": "39",
        "nationality": "(British)",
        "born": "1757",
        "died": "0",
        "attribution": "Etched by",
    }
    (maker,) = meaning(value(Field.CREATOR, "Blake, William", role="Artist", **columns)).makers
    agent = maker.agent
    assert (maker.role, agent.local_id, agent.source) == ("etcher", "39", "works.csv")
    assert (agent.nationality, ends(agent.born), agent.died) == ("British", (1757, 1757), None)


@pytest.mark.parametrize(
    ("columns", "born", "died"),
    [
        ({"bio": "active 1807-1828", "born": "1807", "died": "1828"}, None, None),
        ({"bio": "born 1947", "born": "1947", "died": "2047"}, (1947, 1947), None),
        ({"bio": "died 1638", "born": "1638", "died": "1638"}, None, (1638, 1638)),
        ({"born": "1800", "died": "1900"}, None, None),
    ],
)
def test_search_limits_are_not_life_dates(columns, born, died):
    agent = meaning(value(Field.CREATOR, "Ann Lee", **columns)).makers[0].agent
    assert (ends(agent.born), ends(agent.died)) == (born, died)


def test_a_column_says_what_is_an_organisation():
    assert meaning(value(Field.CREATOR, "Wedgwood", agent_type="Organization")).makers[0].agent.group


def test_a_place_is_a_name_only_where_a_column_says_so():
    assert meaning(value(Field.CREATOR, "Israel")).makers[0].agent is None
    assert meaning(value(Field.CREATOR, "Israel", agent_type="person")).makers[0].agent.name == "Israel"


def test_a_one_word_manufacturer_is_a_firm():
    assert meaning(value(Field.CREATOR, "Poole", role="Manufacturer")).makers[0].agent.group
    assert not meaning(value(Field.CREATOR, "Poole", role="Painter")).makers[0].agent.group


@pytest.mark.parametrize(
    ("form", "name", "causes"),
    [
        (Form.TEXT, "Conan Doyle, Arthur Ignatius", ["one maker or two"]),
        (Form.INDEXED, "Arthur Ignatius Conan Doyle", []),
    ],
)
def test_a_name_that_may_be_two_is_kept_as_typed(form, name, causes):
    record, findings = read(value(Field.CREATOR, "Conan Doyle, Arthur Ignatius", form=form))
    assert [maker.agent.name for maker in record.values[0].makers] == [name]
    assert [finding.cause for finding in findings] == causes


def test_a_restoration_has_years_only_in_its_own_column():
    assert meaning(value(Field.DATE, "restored 1980")).years is None
    assert ends(meaning(value(Field.DATE, "restored 1980", "restoration")).years) == (1980, 1980)


def test_an_agent_record_gathers_its_public_names_and_reads_its_events():
    record, _ = read(
        value(Field.NAME, "Lee, Ann"),
        value(Field.NAME, "Annie Ash"),
        Value(Field.NAME, "Secret Name", private=True),
        value(Field.EVENT, "", "birth", earliest="1950", place="Leeds, England"),
        kind=Kind.AGENT,
    )
    agent, event = record.values[0].makers[0].agent, record.values[3]
    assert (agent.name, agent.other_names) == ("Ann Lee", ("Annie Ash",))
    assert (ends(event.years), event.places) == ((1950, 1950), (Place(("Leeds", "England")),))


@pytest.mark.parametrize(
    ("one", "name", "group"),
    [
        (
            value(Field.REPOSITORY, "National Gallery (Great Britain)"),
            "National Gallery (Great Britain)",
            True,
        ),
        (value(Field.REPOSITORY, "Lee, Ann", agent_type="person"), "Ann Lee", False),
        (value(Field.SUBJECT, "Jefferson, Thomas, 1743-1826", "personalName"), "Thomas Jefferson", False),
        (value(Field.SUBJECT, "Medici", "familyName"), "Medici", True),
    ],
)
def test_keepers_and_named_subjects_are_agents(one, name, group):
    assert [(maker.agent.name, maker.agent.group) for maker in meaning(one).makers] == [(name, group)]


def test_terms_and_places():
    assert meaning(value(Field.SUBJECT, " sea  scape")).terms == (Term("subject", "sea scape"),)
    assert meaning(value(Field.CULTURE, "unknown")).terms == ()
    assert meaning(value(Field.MEDIUM, "oak")).terms == (Term("material", "oak"),)
    for one in (value(Field.SITE, "Rome, Italy"), value(Field.SUBJECT, "Rome, Italy", "geographicPlace")):
        assert meaning(one).places == (Place(("Rome", "Italy")),)


def test_swapped_size_columns_give_one_warning_and_the_text_is_trusted():
    record, findings = read(
        value(Field.MEASUREMENTS, "support: 394 x 419 mm"),
        value(Field.DIMENSION, "394", "width", unit="mm"),
        value(Field.DIMENSION, "419", "height", unit="mm"),
    )
    assert main_sizes(record) == {"height": 39.4, "width": 41.9}
    assert [finding.cause for finding in findings] == ["size column contradicts the text"]
    assert "width column holds what the text gives as the height" in findings[0].message


def test_size_columns_fill_the_gaps_of_the_text():
    record, findings = read(
        value(Field.MEASUREMENTS, "30 x 40 cm"),
        value(Field.DIMENSION, "30.0001", "height", unit="cm"),
        value(Field.DIMENSION, "2.5000000000001", "depth", unit="cm"),
    )
    assert (main_sizes(record), findings) == ({"height": 30, "width": 40, "depth": 2.5}, [])
    assert sum(len(each.sizes) for each in record.values) == 3


@pytest.mark.parametrize(("profile", "axis"), [("generic", "height"), ("mile", "diameter")])
def test_a_single_figure_follows_the_standard(profile, axis):
    assert main_sizes(read(value(Field.MEASUREMENTS, "32cm"), profile=profile)[0]) == {axis: 32}


def test_the_title_as_typed_stays_the_label():
    record, _ = read(value(Field.TITLE, "Storm; detail of ducks"))
    assert record.label == "Storm; detail of ducks"
    assert [(each.type, each.text) for each in record.values if each.derived] == [
        ("main", "Storm"),
        ("detail", "detail of ducks"),
    ]


def test_an_overlong_text_is_kept_with_a_warning():
    text = "1850 " * LONGEST_TEXT
    record, findings = read(value(Field.DATE, text))
    assert (record.text(Field.DATE), record.years) == (text, None)
    assert [finding.cause for finding in findings] == ["text too long"]


def test_a_nested_image_is_read_and_its_findings_are_placed():
    image = Record(Kind.IMAGE, "i1", "artstor", (value(Field.DATE, "1924"), value(Field.DATE, "someday")))
    work = Record(Kind.WORK, "A1", "artstor", images=(image,), origin=Origin("works.csv", row=3))
    record, findings = interpret(work, Settings())
    assert (record.years, ends(record.images[0].years)) == (None, (1924, 1924))
    assert [(finding.file, finding.row) for finding in findings] == [("works.csv", 3)]


texts = st.sampled_from(
    [
        "",
        "?",
        "0",
        "c. 1500",
        "-345",
        "3 x 4 cm",
        "4",
        "Lee, Ann",
        "after Rubens",
        "Rome, Italy",
        "Sea (La Mer)",
    ]
)
keys = st.sampled_from(
    ["role", "attribution", "bio", "born", "died", "earliest", "latest", "unit", "place", "id"]
)
values = st.builds(
    Value,
    field=st.sampled_from(Field),
    text=texts,
    type=st.sampled_from(["", "height", "personalName", "restoration"]),
    form=st.sampled_from(Form),
    attributes=st.lists(st.tuples(keys, texts), max_size=3).map(tuple),
    private=st.booleans(),
)


@given(
    st.lists(values, max_size=12),
    st.sampled_from(Kind),
    st.sampled_from(["generic", "artstor", "mile", "waand"]),
)
def test_interpreting_again_changes_nothing_and_no_text_is_lost(given_values, kind, profile):
    once = read(*given_values, kind=kind, profile=profile)
    assert interpret(once[0], Settings()) == once
    assert [each.text for each in once[0].values if not each.derived] == [each.text for each in given_values]
