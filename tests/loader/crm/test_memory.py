"""What the mapping remembers of one record changes nothing in the next."""

import random
from pathlib import Path

import pytest
from catalogues import BASE

from artlod.loader.crm.mapping import map_record
from artlod.loader.interpret.records import interpret
from artlod.loader.readers import ReadOptions, read
from artlod.ontology.document import Ref
from artlod.ontology.mentions import encode
from artlod.ontology.record import Kind, Record
from artlod.ontology.settings import Settings

DATA = Path(__file__).parents[3] / "data"


def mapped(record, memory):
    mentions = set()

    def ref(mention):
        mentions.add(mention)
        path = f"person/{encode(mention).hex()}"
        return Ref(f"<{BASE}{path}>", path, path)

    drafts = map_record(record, BASE, ref, memory)
    return drafts.documents(), mentions, [draft.checks for draft in drafts.by_path.values()]


@pytest.mark.parametrize("seed", range(3))
def test_records_map_as_they_would_alone(seed):
    """Works, images and collections swap their values, so each value is met in every kind."""
    chance = random.Random(seed)
    files = [
        DATA / name
        for name in ("sample.csv", "mistakes.csv", "mile.csv", "vra2.csv", "vra4.xml", "waand.json")
    ]
    records = [item for file in files for item in read(file, ReadOptions()) if isinstance(item, Record)]
    values = [value for record in records for part in (record, *record.images) for value in part.values]
    mixed = [
        Record(chance.choice(list(Kind)), f"r{n}", "generic", tuple(chance.sample(values, 20)))
        for n in range(200)
    ]
    memory = {}
    for record in (interpret(record, Settings())[0] for record in records + mixed + records):
        documents, *rest = mapped(record, memory)
        assert (documents, *rest) == mapped(record, Forgetful())
        assert not any("\0" in document.triples for document in documents)
    assert len(memory) > 100


class Forgetful(dict):
    def __setitem__(self, key, said):
        pass
