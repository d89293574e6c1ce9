"""Any series of changes leaves a catalogue as a rebuild would: its documents, its graph and its search index."""

import random
import shutil

import pytest
from catalogues import catalogue_of, load_rows, stored, triples, write_csv
from views import in_search

import artlod
from artlod.store import search
from artlod.store.search import Link

BETWEEN_REBUILDS = 8
IDS = "abcdef"
CELLS = {
    "Title": ["One", "Two", "Three"],
    "Agent": [
        *("", "Ann Lee", "Ann Lee (1800-1850)", "Lee, Ann (1900-1950)", "circle of Ann Lee"),
        "attributed to the workshop of Ann Lee (1800-1850)",
    ],
    "Subject": ["", "dogs", "Dogs | cats", "hounds"],
    "Location": ["", "Rome, Italy", "ROME, Italy", "Italy"],
    "Collection": ["", "Prints", "prints"],
    "Href": ["", "https://example.org/shared"],
    "Relation": ["", "", "One", "Two", *IDS],
    "Relation Type": ["partOf", "studyFor"],
    "Provenance": ["", "Bought in Rome"],
    "Status": ["accepted"] * 4 + ["being edited", "withdrawn"],
}
THEMES = (
    [{"id": "1", "label": "dogs"}],
    [{"id": "1", "label": "dogs", "synonyms": "hounds"}, {"id": "2", "label": "cats"}],
)


def load(catalogue, draw, **options):
    ids = draw.sample(IDS, draw.randint(1, 4))
    rows = [{"ID": id} | {heading: draw.choice(cells) for heading, cells in CELLS.items()} for id in ids]
    report = load_rows(catalogue, rows, profile="vra4", source="works", **options)
    assert report.ok, report.findings


def prune(catalogue, draw):
    load(catalogue, draw, prune=True)


def remove(catalogue, draw):
    held = [record.id for record in catalogue.snapshot().records()]
    if held:
        catalogue.remove(draw.choice(held))


def roll_back(catalogue, draw):
    catalogue.rollback(draw.randint(1, len(catalogue.history())))


def load_vocabulary(catalogue, draw):
    file = write_csv(catalogue.path.with_name("themes.csv"), draw.choice(THEMES))
    assert catalogue.vocab.load(file, language="en", fields=["subject"]).ok


def change_privacy(catalogue, draw):
    catalogue.configure(private_fields=draw.choice([[], ["Provenance"]]))


CHANGES = [*[load] * 12, *[prune, remove, roll_back] * 3, load_vocabulary, load_vocabulary, change_privacy]


def searched(catalogue):
    snapshot = catalogue.snapshot()
    words = {
        word: sorted(search.all_paths(snapshot, search.parse(word)))
        for word in ("lee", "rome", "dogs", "two")
    }
    links = (Link.MAKER, Link.ATTRIBUTED, Link.KEPT_AT, Link.RELATED, Link.PART_OF)
    return words, [in_search(catalogue, [link]) for link in links]


@pytest.mark.parametrize("seed", range(3))
def test_any_series_of_changes_equals_a_rebuild(tmp_path, seed):
    """The rebuilds are of copies, so that the catalogue itself is only ever updated."""
    draw = random.Random(seed)
    catalogue = catalogue_of(tmp_path, [{"ID": "first", "Title": "First"}])
    for step, change in enumerate(draw.sample(CHANGES, len(CHANGES)), 1):
        change(catalogue, draw)
        if step % BETWEEN_REBUILDS == 0:
            rebuilt = artlod.Catalogue(shutil.copytree(catalogue.path, tmp_path / f"copy-{step}"))
            assert rebuilt.rebuild() is None
            assert rebuilt.snapshot().folder.name != catalogue.snapshot().folder.name
            assert stored(catalogue) == triples(catalogue) == triples(rebuilt), step
            assert searched(catalogue) == searched(rebuilt), step
    assert len(catalogue.history()) > len(CHANGES) / 2
