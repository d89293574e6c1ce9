import gzip
import io

import pytest
import rdflib
import requests
from catalogues import BASE, catalogue_of, column, load_rows, serving, stored, triples

import artlod

SECRET = "qzxsecret"


def work(number, **more):
    return {"ID": f"w{number}", "Title": f"Work {number}"} | more


def anywhere(folder, text):
    """The files that hold a text as it stands."""
    return [path for path in folder.rglob("*") if path.is_file() and text.encode() in path.read_bytes()]


@pytest.fixture
def three(tmp_path):
    """A catalogue, and the triples of each of its three versions."""
    catalogue = catalogue_of(tmp_path, [work(1, Artist="Ann Lee"), work(2)])
    states = [triples(catalogue)]
    for change in (lambda: load_rows(catalogue, [work(1), work(3)]), lambda: catalogue.remove("w2")):
        change()
        states.append(triples(catalogue))
    return catalogue, states


def test_history_lists_each_change(three):
    assert [(v.number, v.added, v.replaced, v.removed, v.records) for v in three[0].history()] == [
        (1, 2, 0, 0, 2),
        (2, 1, 1, 0, 3),
        (3, 0, 0, 1, 2),
    ]


def test_rollbacks_step_back_one_by_one_and_can_be_undone(three):
    catalogue, states = three
    assert (catalogue.rollback(), stored(catalogue)) == (4, states[1])
    assert (catalogue.rollback(), stored(catalogue)) == (5, states[0])
    with pytest.raises(artlod.ArtlodError, match="no earlier version"):
        catalogue.rollback()
    assert (catalogue.rollback(3), stored(catalogue)) == (6, states[2])
    assert catalogue.rollback(3) is None


def test_removing_an_unknown_id_removes_nothing(three):
    catalogue, states = three
    with pytest.raises(artlod.ArtlodError, match="w9"):
        catalogue.remove("w1", "w9")
    assert triples(catalogue) == states[2]


def test_dates_and_tombstones_survive_a_rebuild(three):
    catalogue, _ = three
    before = [catalogue.snapshot().entity(f"object/w{n}") for n in (1, 2, 3)]
    catalogue.rebuild()
    assert [catalogue.snapshot().entity(f"object/w{n}") for n in (1, 2, 3)] == before
    assert [bool(entity.gone) for entity in before] == [False, True, False]


def test_a_new_base_changes_every_uri_and_nothing_else(three):
    catalogue, states = three
    catalogue.rebuild("https://data.example.org/art")
    assert stored(catalogue) == {line.replace(BASE, "https://data.example.org/art/") for line in states[2]}


def test_a_release_answers_the_same_after_later_loads_and_other_versions_are_pruned(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1), work(2)])
    catalogue.release("first")
    before = stored(catalogue)
    for title in ("Second", "Third", "Fourth"):
        load_rows(catalogue, [work(1, Title=title)])
    catalogue.remove("w2")
    assert stored(catalogue, "first") == before != stored(catalogue)
    assert sorted(path.name.partition("-")[0] for path in (catalogue.path / "versions").iterdir()) == [
        "1",
        "5",
    ]

    client = artlod.create_app(catalogue.path).test_client()
    cited = client.get("/object/w2?version=first")
    assert (cited.status_code, cited.headers["Artlod-Version"], cited.headers["Artlod-Release"]) == (
        200,
        "1",
        "first",
    )
    assert "Artlod-Amended" not in cited.headers
    assert [client.get(f"/object/w2{query}").status_code for query in ("", "?version=2", "?version=x")] == [
        410,
        404,
        404,
    ]
    with pytest.raises(artlod.ArtlodError, match="may be cited"):
        catalogue.release("first")


@pytest.mark.parametrize("name", ["", "3", "a b", "../x", "x" * 65])
def test_a_release_needs_a_plain_name(sample, name):
    with pytest.raises(artlod.ArtlodError, match="cannot name a release"):
        sample.release(name)


@pytest.mark.parametrize(
    "conceal",
    [
        lambda catalogue: catalogue.remove("w2", purge=True),
        lambda catalogue: catalogue.configure(private_fields="Provenance"),
        lambda catalogue: load_rows(
            catalogue, [work(2, Provenance=SECRET, **{"Withdrawal Date": "2020-01-01"})]
        ),
    ],
    ids=["purged", "made private", "withdrawn"],
)
def test_what_ceases_to_be_public_leaves_releases_and_rollbacks_too(tmp_path, conceal):
    catalogue = catalogue_of(tmp_path, [work(1), work(2, Provenance=SECRET)])
    catalogue.release("first")
    assert SECRET in "".join(stored(catalogue, "first"))
    conceal(catalogue)
    catalogue.rollback("first")
    for version in ("", "first"):
        assert SECRET not in "".join(stored(catalogue, version) | triples(catalogue, version=version))
    answer = artlod.create_app(catalogue.path).test_client().get("/object/w1?version=first")
    assert (answer.status_code, answer.headers["Artlod-Amended"]) == (200, "true")


def test_a_purge_leaves_the_record_in_no_file(tmp_path):
    rows = [work(1), work(2, Title=SECRET, Artist=f"Ann {SECRET.title()}")]
    catalogue = catalogue_of(tmp_path, rows)
    assert anywhere(catalogue.path, SECRET)
    load_rows(catalogue, [work(2, Title=SECRET)])
    catalogue.remove("w2", purge=True)
    assert SECRET not in catalogue.export("nt", include_private=True, version="")
    # All that stays is the tombstone of each address that was once published.
    assert not anywhere(catalogue.path, SECRET.title())
    assert not [path for path in anywhere(catalogue.path, SECRET) if not path.name.endswith(".sqlite")]


def test_only_the_owners_copy_holds_unrecognised_columns(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1, Zorbs=SECRET)])
    assert SECRET not in catalogue.export("nt")
    assert SECRET in catalogue.export("nt", include_private=True)


@pytest.mark.parametrize(("name", "syntax"), [("ttl", "turtle"), ("rdfxml", "xml"), ("jsonld", "json-ld")])
def test_every_rdf_format_holds_the_same_triples(sample, name, syntax):
    some = ["S-019", "S-020", "S-029", "S-045"]
    wanted = rdflib.Graph().parse(data=sample.export("nt", ids=some), format="nt")
    assert set(rdflib.Graph().parse(data=sample.export(name, ids=some), format=syntax)) == set(wanted)


def test_an_export_can_be_of_some_records_and_be_compressed(sample, tmp_path):
    sample.export("nt", tmp_path / "one.nt.gz", ids=["S-001"])
    text = gzip.decompress((tmp_path / "one.nt.gz").read_bytes()).decode()
    assert "Mona Lisa" in text and "Night Watch" not in text
    assert sample.export("nt", search="gioconda") == text
    with pytest.raises(artlod.ArtlodError, match="S-999"):
        sample.export("nt", io.BytesIO(), ids=["S-999"])


def test_a_setting_that_shapes_the_graph_applies_to_what_is_stored(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1, Date="c. 1500")])
    assert catalogue.configure(title="Prints") is None
    assert catalogue.configure(circa_years="10") == 2
    assert column(catalogue, "SELECT ?y { ?w art:earliestYear ?y }") == [1490]
    assert catalogue.settings.title == "Prints"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"titel": "x"}, "Did you mean title"),
        ({"query_timeout": "soon"}, "query_timeout"),
        ({"circa_years": -1}, "circa_years"),
        ({"base_uri": "http://x/a b"}, "base URI"),
        ({"base_uri": "example.org"}, "base URI"),
    ],
)
def test_a_wrong_setting_is_refused(catalogue, change, words):
    with pytest.raises(artlod.ArtlodError, match=words):
        catalogue.configure(**change)
    assert not catalogue.path.exists()


def test_a_rollback_undoes_a_circa_setting_and_passes_over_a_new_base(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1, Date="c. 1500")])
    load_rows(catalogue, [work(2)])
    catalogue.rebuild("https://data.example.org/")
    catalogue.configure(circa_years=10)
    assert (catalogue.rollback(), catalogue.settings.circa_years) == (5, 5)
    assert (catalogue.rollback(), catalogue.history()[-1].records) == (6, 1)


def test_a_rebuild_leaves_a_release_of_the_current_version_alone(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1)])
    catalogue.release("first")
    folder = catalogue.snapshot("first").folder
    assert (catalogue.rebuild(), catalogue.snapshot("first").folder) == (2, folder)


def test_a_purge_clears_a_version_that_an_idle_server_had_open(tmp_path):
    catalogue = catalogue_of(tmp_path, [work(1), work(2, Title=SECRET)])
    with serving("-c", catalogue.path) as address:
        assert SECRET in requests.get(f"{address}object/w2").text
        catalogue.remove("w2", purge=True)
        assert not anywhere(catalogue.path, SECRET)


def successor(number, old, status="accepted"):
    return work(number, **{"Status": status, "Previous ID": f"w{old}"})


def public(catalogue):
    return [record.id for record in catalogue.snapshot().records()]


@pytest.mark.parametrize(
    "take_down",
    [
        lambda catalogue: load_rows(catalogue, [successor(2, 1, "withdrawn")]),
        lambda catalogue: catalogue.remove("w2"),
        lambda catalogue: catalogue.remove("w2", purge=True),
    ],
)
def test_taking_down_a_record_does_not_publish_its_predecessor(tmp_path, take_down):
    catalogue = catalogue_of(tmp_path, [work(1), successor(2, 1)])
    assert public(catalogue) == ["w2"]
    take_down(catalogue)
    assert public(catalogue) == []


@pytest.mark.parametrize(("first", "second"), [(1, 2), (2, 1)])
def test_an_old_id_can_come_back_into_use(tmp_path, first, second):
    catalogue = catalogue_of(tmp_path, [successor(second, first)])
    load_rows(catalogue, [successor(first, second)])
    assert public(catalogue) == [f"w{first}"]
    assert catalogue.snapshot().entity(f"object/w{second}").moved_to == f"object/w{first}"


def test_a_withdrawal_does_not_wait_for_an_unrelated_fault(tmp_path):
    row = {"Record ID": "a", "Image ID": "a.jpg", "Title": "A"}
    catalogue = catalogue_of(tmp_path, [row])
    report = load_rows(catalogue, [row | {"Status": "withdrawn", "ARTstor Classification": "Paintngs"}])
    assert (report.held_back, public(catalogue)) == (1, [])
    assert "withdrawn all the same" in [finding.cause for finding in report.findings]
