"""The index of each version starts as a clone of the last."""

import weakref

from small_museum import TREES, WORKS, small_museum, write_trees, write_works

from artlod.loader.indexing import document_entries
from artlod.ontology.document import Document
from artlod.ontology.settings import Settings
from artlod.store import search
from artlod.store.index import IndexWriter
from artlod.store.search import Dated, Kinds, SearchField
from artlod.store.search.periods import periods
from artlod.store.search.spelling import respelt
from artlod.store.snapshot import Snapshot


def test_changes_reach_the_new_version_and_leave_a_release_alone(tmp_path, works):
    catalogue = small_museum(tmp_path)
    catalogue.release("first")
    catalogue.load(write_works(tmp_path / "works.csv", {"coin": WORKS["coin"] | {"Title": "Sestertius"}}))
    catalogue.vocab.load(write_trees(tmp_path, TREES.replace('"arbre"@fr', '"arbre"@fr, "Baum"@de')))
    now, first = catalogue.snapshot(), catalogue.snapshot("first")
    assert [works(now, text) for text in ("denarius", "sestertius", "baum")] == [
        set(),
        {"coin"},
        {"oak", "birch"},
    ]
    assert [works(first, text) for text in ("denarius", "sestertius", "baum")] == [{"coin"}, set(), set()]


def test_a_removed_work_leaves_no_word_behind(tmp_path):
    catalogue = small_museum(tmp_path)
    catalogue.remove("wave")
    now = catalogue.snapshot()
    assert search.count(now, search.parse("hokusai")) == 0
    assert respelt(now, "hokusay") == "hokusay"
    assert "hokusai" not in dict(search.scan(now, SearchField.CREATOR, "", 100))


def test_searching_does_not_keep_a_snapshot_alive(tmp_path):
    snapshot = small_museum(tmp_path).snapshot()
    assert search.count(snapshot, search.parse(respelt(snapshot, "quercos"))) == 3
    watched = weakref.ref(snapshot)
    del snapshot
    assert watched() is None


def test_a_few_ancient_works_do_not_squeeze_the_timeline(tmp_path, catalogue):
    modern = {str(year): {"Title": "Study", "Date": str(year)} for year in range(1800, 1900)}
    catalogue.load(write_works(tmp_path / "works.csv", modern | {"horse": WORKS["horse"]}))
    found = periods(catalogue.snapshot(), Kinds(("object",)), 10)
    assert found[:2] == [(None, 1799, 1), (1800, 1809, 10)]
    assert search.count(catalogue.snapshot(), Dated(None, 1799)) == 1


def test_an_agent_that_several_owners_describe_is_found_once_by_all_that_they_say(tmp_path):
    def version(number, removed=(), **names):
        writer = IndexWriter(tmp_path / str(number), tmp_path / str(number - 1) if number > 1 else None)
        for owner in removed:
            writer.remove(owner)
        for owner, name in names.items():
            writer.add(owner, document_entries(Document("person/x", "person", name, "")))
        writer.close()
        snapshot = Snapshot(tmp_path / str(number), number, Settings())
        texts = ("", "greco", "domenikos", "greco domenikos", "dominico")
        return [search.count(snapshot, search.parse(text, expand=False)) for text in texts]

    assert version(1, a="El Greco", b="Domenikos") == [1, 1, 1, 1, 0]
    assert version(2, b="Dominico") == [1, 1, 0, 0, 1]
    assert version(3, removed="a") == [1, 0, 0, 0, 1]
    assert version(4, removed="b") == [0, 0, 0, 0, 0]
