import re

import pytest
from msgspec.structs import replace

from artlod.loader.readers import ReadOptions, read
from artlod.loader.readers.xml import nodes
from artlod.ontology.fields import Field
from artlod.ontology.findings import Finding, InputError
from artlod.ontology.record import Kind, Record
from artlod.ontology.standards.vra4 import SETS

NAMESPACE = 'xmlns="http://www.vraweb.org/vracore4.htm"'


@pytest.fixture
def items(tmp_path):
    def of(text, name="slides.xml", profile=None):
        (tmp_path / name).write_text(text, "utf-8")
        return list(read(tmp_path / name, ReadOptions(profile)))

    return of


@pytest.fixture
def values(items):
    return lambda sets: records(items(f'<vra {NAMESPACE}><work id="w">{sets}</work></vra>'))[0].values


def records(items):
    return [item for item in items if isinstance(item, Record)]


def causes(items):
    return [item.cause for item in items if isinstance(item, Finding)]


def said(items):
    return [(r.kind, r.id, {replace(v, row=None, column="") for v in r.values}) for r in records(items)]


def test_the_sample_has_every_element(root):
    found = records(read(root / "data/vra4.xml", ReadOptions()))
    assert {record.kind for record in found} == {Kind.WORK, Kind.IMAGE, Kind.COLLECTION}
    assert {value.element for value in found[1].values} >= {element.name for element in SETS.values()}


@pytest.mark.parametrize(
    "bend",
    [
        lambda xml: xml.replace(NAMESPACE, ""),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1v:", xml).replace("xmlns=", "xmlns:v="),
        lambda xml: re.sub(r"<(/?)(?=\w)", r"<\1undeclared:", xml),
        lambda xml: re.sub(r"</?\w+", lambda tag: tag[0].upper(), xml),
        lambda xml: re.sub(r"(<earliestDate[^>]*>)(\d+)", r"\1<date>\2</date>", xml),
        lambda xml: xml.replace('type="partialView"', 'type="Partial view"'),
        lambda xml: xml.replace("<vra ", '<mets xmlns="urn:m"><image/><vra ').replace(
            "</vra>", "</vra></mets>"
        ),
        lambda xml: re.sub(r"</?(title|worktype)Set>", "", xml),
    ],
)
def test_a_bent_file_gives_the_same_records(root, items, bend):
    clean = (root / "data/vra4.xml").read_text("utf-8")
    assert bend(clean) != clean
    assert said(items(bend(clean))) == said(items(clean))


def test_it_is_known_without_its_extension(root, items):
    assert len(records(items((root / "data/vra4.xml").read_text("utf-8"), "export.txt"))) == 4


def test_other_xml_is_refused(items):
    with pytest.raises(InputError, match="found in <lido>"):
        items('<lido xmlns="urn:lido"><work/></lido>')
    with pytest.raises(InputError, match="not as mile"):
        items("<vra><work/></vra>", profile="mile")


def test_ids(items):
    found = items(
        '<vra><work refid="7"/><work/><image id="_x0031_0_x0020_a"/><work id="w"><image/></work></vra>'
    )
    assert [record.id for record in records(found)] == ["7", "slides-work-2", "10 a", "w"]
    assert records(found)[-1].images[0].id == "w~1"
    assert causes(found) == ["record without id"] * 3


def test_records_in_a_collection_are_its_members(items):
    work, collection = records(items('<vra><collection id="c"><work id="w"/></collection></vra>'))
    assert (collection.id, work.values[0].type, work.values[0].attribute("target")) == ("c", "partOf", "c")
    assert said(items('<collection><work id="w"/></collection>')) == [(Kind.WORK, "w", set())]


def test_global_attributes(values):
    (title,) = values(
        '<titleSet xml:lang="de"><title type="former" pref="true" extent="verso" dataDate="2020" rules="CCO"'
        ' source="Grove" href="http://example.org/t" vocab="CONA" refid="700000163">Alt</title></titleSet>'
    )
    assert (title.type, title.lang, title.preferred) == ("former", "de", True)
    assert title.links == ("http://vocab.getty.edu/cona/700000163",)
    assert set(dict(title.attributes)) == {"extent", "dataDate", "rules", "source", "href", "vocab", "refid"}


@pytest.mark.parametrize(
    ("written", "lang", "kept"),
    [
        ("de-AT", "de-AT", ""),
        ("eng", "en", ""),
        ("French", "fr", ""),
        ("grc", "grc", ""),
        ("no idea", "", "no idea"),
    ],
)
def test_a_language_becomes_a_tag(values, written, lang, kept):
    (term,) = values(f'<worktype xml:lang="{written}">x</worktype>')
    assert (term.lang, term.attribute("language")) == (lang, kept)


def test_an_agent_is_a_value_for_each_role(values):
    found = values(
        '<agentSet><agent source="a"><name type="family" source="b">Robbia</name><role>potter</role>'
        '<role vocab="marcrelator">scl</role><dates type="activity"><earliestDate circa="true">1430'
        "</earliestDate></dates></agent></agentSet>"
    )
    assert [value.attribute("role") for value in found] == ["potter", "sculptor"]
    shared = {"source": "b", "agent.source": "a", "agent_type": "group", "active_from.circa": "true"}
    assert all(shared.items() <= dict(value.attributes).items() for value in found)


@pytest.mark.parametrize(
    ("kind", "fields"),
    [
        ("repository", [Field.REPOSITORY, Field.LOCATION, Field.ACCESSION_NUMBER]),
        ("formerRepository", [Field.REPOSITORY, Field.PLACE, Field.IDENTIFIER]),
        ("creation", [Field.MADE_AT, Field.IDENTIFIER]),
        ("discovery", [Field.FOUND_AT, Field.IDENTIFIER]),
        ("exhibition", [Field.PLACE, Field.IDENTIFIER]),
    ],
)
def test_a_location_means_what_its_type_says(values, kind, fields):
    found = values(
        f'<locationSet><location type="{kind}"><refid type="accession">680</refid>'
        '<name type="corporate">Louvre</name><name type="geographic">Paris</name></location></locationSet>'
    )
    assert [value.field for value in found] == fields


@pytest.mark.parametrize(
    ("kind", "text", "field"),
    [
        ("width", "3", Field.DIMENSION),
        ("size", "3 x 4", Field.MEASUREMENTS),
        ("resolution", "72x72", Field.NOTE),
    ],
)
def test_a_measurement_is_a_number_a_phrase_or_no_size(values, kind, text, field):
    assert values(f'<measurements type="{kind}">{text}</measurements>')[0].field is field


def test_names_and_roles_cannot_multiply_without_limit(values, monkeypatch):
    monkeypatch.setattr("artlod.loader.readers.vra4.records.MAX_RECORD", 50_000)
    with pytest.raises(InputError, match="Shorten it"):
        values(f"<agent>{'<name>n</name><role>r</role>' * 2000}</agent>")


def test_the_empty_elements_of_a_template_say_nothing(values):
    assert not values(
        '<agentSet><display/><agent><name type="personal" vocab="ULAN" refid=""/></agent></agentSet>'
        '<dateSet><date type="creation"><earliestDate circa="false"/></date></dateSet>'
    )


def test_foreign_elements_are_private_and_reported_once(items):
    work = '<work id="{}"><x:price>9</x:price><titleSet><title>T</title><cost>8</cost></titleSet></work>'
    found = items(f'<vra {NAMESPACE} xmlns:x="urn:x">{work.format(1)}{work.format(2)}</vra>')
    assert {value.text for value in records(found)[1].values if value.private} == {"9", "8"}
    assert causes(found) == ["element not recognised"] * 2


def test_an_id_in_the_wrong_form_is_reported(items):
    found = items(
        '<work id="w"><worktypeSet><worktype vocab="AAT" refid="33618">x</worktype></worktypeSet></work>'
    )
    assert causes(found) == ["outside id not understood"]
    assert not records(found)[0].values[0].links


def test_every_text_in_the_real_files_reaches_a_record(shared):
    """Apart from the malformed files, and a role that is given by its code."""
    malformed, checked = {}, 0
    for path in sorted(shared.glob("samples/vra4-*/**/*.xml")):
        try:
            found = records(read(path, ReadOptions()))
        except InputError as error:
            malformed[path.name[:12]] = error.finding.row
            continue
        kept = "\0".join(f"{v.text}\0{[text for _, text in v.attributes]}" for r in found for v in r.values)
        kept += "\0".join(text for r in found for v in r.values for _, text in v.attributes)
        ((whole, _),) = nodes([path.read_bytes()], path.name, lambda _, around: not around)
        for text in filter(None, texts_in(whole)):
            assert text in kept, path
            checked += 1
    assert malformed == {"w_68e19a09-a": 176, "2345_invalid": 10, "good_from_me": 1, "vra_image_mi": 144}
    assert checked > 5000


def texts_in(node):
    return [node.text] if node.text else [text for child in node.children for text in texts_in(child)]


def test_a_table_with_core_4_names(items):
    work, image = records(
        items(
            "id,Record Type,agent.name,agent.role,worktype,worktype.vocab,worktype.refid,titleSet.display,"
            "relation.type,relation.relids,Location,Location Type\n"
            "w1,Work,Dürer | Koberger,designer | printer,prints,AAT,300041273,Bible,,,Nuremberg,Creation\n"
            "i1,image,,,slide,,,Front,imageOf,w1,,\n",
            "a.csv",
        )
    )
    assert (work.profile, work.kind, image.kind) == ("vra4", Kind.WORK, Kind.IMAGE)
    assert [(v.text, v.attribute("role")) for v in work.all(Field.CREATOR)] == [
        ("Dürer", "designer"),
        ("Koberger", "printer"),
    ]
    assert work.first(Field.WORK_TYPE).links == ("http://vocab.getty.edu/aat/300041273",)
    assert (work.label, work.text(Field.MADE_AT)) == ("Bible", "Nuremberg")
    assert [(v.type, v.attribute("target")) for v in image.all(Field.RELATION, Field.NOTE)] == [
        ("imageOf", "w1")
    ]


def test_a_table_with_core_3_names(items):
    (work,) = records(
        items(
            "Record Type,Type,Title,Title.Variant,Creator.Personal Name,Creator.Corporate Name,Creator.Role,"
            "Date.Creation,Location.Current Repository,Location.Discovery Site,ID Number.Current Accession,"
            "Material.Support,Style/Period.Dynasty,Culture\n"
            "work,vase,Vase,Jar,,Wedgwood,maker,1790,British Museum,Stoke,1802.3,jasper,Georgian,English\n",
            "a.csv",
        )
    )
    assert (work.profile, work.id) == ("vra4", "1802.3")
    assert {(value.element, value.field, value.text) for value in work.values} == {
        ("Work Type", Field.WORK_TYPE, "vase"),
        ("Title", Field.TITLE, "Vase"),
        ("Title", Field.TITLE, "Jar"),
        ("Agent", Field.CREATOR, "Wedgwood"),
        ("Date", Field.DATE, "1790"),
        ("Location", Field.REPOSITORY, "British Museum"),
        ("Location", Field.FOUND_AT, "Stoke"),
        ("Location Refid", Field.ACCESSION_NUMBER, "1802.3"),
        ("Material", Field.MATERIAL, "jasper"),
        ("Style Period", Field.STYLE, "Georgian"),
        ("Cultural Context", Field.CULTURE, "English"),
    }
    assert dict(work.first(Field.CREATOR).attributes).items() >= {("role", "maker"), ("agent_type", "group")}
