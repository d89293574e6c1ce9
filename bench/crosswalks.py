"""Checks and measures the exports at full size.

python bench/crosswalks.py samples ../shared [N]  every record of every sample, or its first N, against the schemas
python bench/crosswalks.py harvest CATALOGUE      Sickle harvests a copy of it, then only the changes
"""

import sys
import tempfile
import time
from datetime import UTC, datetime
from pathlib import Path

import psutil
from sickle import Sickle

import artlod
from artlod.loader.readers import input_files
from artlod.ontology.findings import ArtlodError
from artlod.ontology.record import Kind

sys.path.insert(0, str(Path(__file__).parent.parent / "tests" / "support"))
from catalogues import load_rows, serving
from crossing import exported, records_of
from schemas import WITH_SCHEMA, assert_valid

BATCH = 1000


def samples(shared: Path, most: int | None = None) -> None:
    seconds, total = dict.fromkeys(WITH_SCHEMA, 0.0), 0
    for file in input_files(each for each in (shared / "samples").iterdir() if each.name != "gold"):
        try:
            records = list(
                {
                    each.id: each
                    for each in records_of(file, most)
                    if each.id and each.kind is not Kind.AGENT
                }.values()
            )
        except ArtlodError:
            continue
        total += len(records)
        for start in range(0, len(records), BATCH):
            for name in WITH_SCHEMA:
                began = time.process_time()
                document = exported(name, records[start : start + BATCH])[0]
                seconds[name] += time.process_time() - began
                assert_valid(shared, name, document)
    print(f"{total:,} records are valid in each format. CPU time of writing, as a multiple of Dublin Core's:")
    for name, spent in seconds.items():
        print(f"  {name:10} {spent / seconds['dc']:.1f}  ({spent / total * 1000:.2f} ms a record)")


def harvest(path: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        catalogue = artlod.Catalogue(Path(scratch) / "catalogue")
        artlod.Catalogue(path).backup(catalogue.path)
        with serving("-c", catalogue.path) as address:
            sickle, server = Sickle(f"{address}oai"), psutil.Process(address.process.pid)
            own, served = time.process_time(), sum(server.cpu_times()[:2])
            identifiers = [record.header.identifier for record in sickle.ListRecords(metadataPrefix="oai_dc")]
            own, served = time.process_time() - own, sum(server.cpu_times()[:2]) - served
            print(f"{len(identifiers):,} records, {len(set(identifiers)):,} of them different")
            print(f"CPU time: the server {served:.0f} s, Sickle {own:.0f} s, a ratio of {served / own:.1f}")
            since = datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
            first, second = (
                catalogue.snapshot().record(each.removeprefix(catalogue.settings.base_uri))
                for each in identifiers[:2]
            )
            load_rows(catalogue, [{"Record ID": first.id, "Title": "Another title"}])
            catalogue.remove(second.id)
            changes = sickle.ListIdentifiers(metadataPrefix="oai_dc", **{"from": since})
            print("After one change and one removal:", [(each.identifier, each.deleted) for each in changes])


if __name__ == "__main__":
    {"samples": samples, "harvest": harvest}[sys.argv[1]](Path(sys.argv[2]), *map(int, sys.argv[3:]))
