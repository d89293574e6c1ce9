"""Whatever befalls a writer, the catalogue is wholly the old version or wholly the new."""

import gc
import hashlib
import json
import random
import shutil
import signal
import sqlite3
import subprocess
import sys
import threading
import time
from contextlib import closing

import psutil
import pytest
import requests
from catalogues import COMMAND, catalogue_of, column, load_rows, run, serving, stored, triples, write_csv

import artlod
from artlod.store.database import FORMAT
from artlod.store.folder import Folder

LOAD_ON_CUE = """
import sys, artlod
catalogue = artlod.Catalogue(sys.argv[1])
catalogue.check(sys.argv[2])
print(flush=True)
catalogue.load(sys.argv[2])
"""
TITLES = "SELECT DISTINCT ?t { ?w a crm:E22_Human-Made_Object ; dcterms:title ?t }"


def works(title, count=30):
    return [{"ID": f"w{n}", "Title": title, "Artist": f"Ann Lee; Bo {title}"} for n in range(count)]


@pytest.fixture(scope="module")
def old(tmp_path_factory):
    return catalogue_of(tmp_path_factory.mktemp("old"), works("Old"))


@pytest.fixture
def copy(old, tmp_path):
    return artlod.Catalogue(shutil.copytree(old.path, tmp_path / "catalogue"))


def state(catalogue):
    """The one title of a catalogue whose records, documents, graph and index all agree."""
    (title,) = column(catalogue, TITLES)
    snapshot = catalogue.snapshot()
    assert {record.label for record in snapshot.records()} == {title}
    assert len(catalogue.query(f'SELECT ?w {{ ?w art:matches "{title}" ; dcterms:title ?t }}')) == 30
    assert catalogue.history()[-1].number == snapshot.version
    assert f"{title}</dc:title>" in catalogue.export("dc", include_private=True, ids=["w7"])
    return title


def folders(catalogue):
    return len(list((catalogue.path / "versions").iterdir()))


def start_load(catalogue, file):
    process = subprocess.Popen(
        [sys.executable, "-c", LOAD_ON_CUE, catalogue.path, file], stdout=subprocess.PIPE
    )
    process.stdout.readline()
    process.stdout.close()
    return process


@pytest.mark.parametrize("seed", range(5))
def test_a_load_killed_at_any_moment(copy, tmp_path, seed):
    """Ten moments to each seed, spread over the time that a whole load takes."""
    moments, file = random.Random(seed), tmp_path / "new.csv"
    process = start_load(copy, write_csv(file, works("Timed")))
    start = time.monotonic()
    assert process.wait() == 0
    duration, before = time.monotonic() - start, "Timed"
    for tenth in range(10):
        process = start_load(copy, write_csv(file, works(f"Kill{tenth}")))
        time.sleep(duration * (tenth + moments.random()) / 10)
        process.kill()
        process.wait()
        assert state(copy) in (before, f"Kill{tenth}")
        before = f"Next{tenth}"
        gc.collect()  # this process may still hold the version that it has just read
        assert load_rows(copy, works(before)).version
        assert folders(copy) == 1


def test_a_load_killed_between_its_commit_and_the_switch(copy, monkeypatch):
    def killed(folder, source):
        source.db.commit()
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Folder, "commit", killed)
        load_rows(copy, works("New"))
    assert json.loads((copy.path / "published.json").read_text())["current"]["version"] == 1
    assert state(copy) == "New"


FILL_DISK = """
import shutil, sys, artlod
import artlod.loader.pipeline.build_graph
old, disk, file, room, apart = sys.argv[1:]
if apart == "True":
    artlod.loader.pipeline.build_graph._WORTH_A_PROCESS = 0
catalogue = artlod.Catalogue(shutil.copytree(old, disk + "/catalogue"))
with open(disk + "/filler", "wb") as filler:
    filler.write(bytes(shutil.disk_usage(disk).free - int(room)))
try:
    catalogue.load(file)
except artlod.ArtlodError as error:
    print(error)
shutil.copytree(catalogue.path, file + ".after")
"""


@pytest.mark.parametrize(("share", "apart"), [*((n, False) for n in (0.01, 0.2, 0.4, 0.6)), (0.6, True)])
def test_a_full_disk(old, tmp_path, needs, share, apart):
    """With room for this share of a version, so that the load fails at different steps."""
    room = int(share * sum(file.stat().st_size for file in old.path.glob("versions/**/*")))
    file, disk = write_csv(tmp_path / "new.csv", works("New")), tmp_path / "disk"
    disk.mkdir()
    small_disk = [
        needs("unshare"),
        "--map-root-user",
        "--mount",
        "sh",
        "-c",
        'mount -t tmpfs -o size=30m none "$0" && exec "$@"',
        disk,
    ]
    if subprocess.run([*small_disk, "true"], capture_output=True).returncode:
        pytest.skip("needs the right to mount a small disk")
    done = subprocess.run(
        [*small_disk, sys.executable, "-c", FILL_DISK, old.path, disk, file, str(room), str(apart)],
        capture_output=True,
        text=True,
    )
    assert "the disk is full" in done.stdout, done.stderr
    after = artlod.Catalogue(f"{file}.after")
    assert (folders(after), state(after)) == (1, "Old")
    assert after.load(file).version == 2


def test_two_loads_at_once_take_turns(copy, tmp_path):
    files = [write_csv(tmp_path / f"{title}.csv", works(title)) for title in ("One", "Two")]
    loads = [subprocess.Popen([*COMMAND, "load", file, "-c", copy.path]) for file in files]
    assert [load.wait() for load in loads] == [0, 0]
    assert (state(copy) in ("One", "Two"), len(copy.history()), folders(copy)) == (True, 3, 1)


WITH_TWO_WORKERS = """
import signal, artlod.cli.main, artlod.loader.pipeline.workers
signal.signal(signal.SIGINT, signal.default_int_handler)  # a job in the background inherits it as ignored
artlod.loader.pipeline.workers.cores = lambda: 2
artlod.cli.main.main()
"""


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_load_leaves_no_worker(copy, tmp_path, stop):
    file = write_csv(tmp_path / "large.csv", works("New", 30_000))
    load = psutil.Popen(
        [sys.executable, "-c", WITH_TWO_WORKERS, "load", file, "-c", copy.path],
        stderr=subprocess.PIPE,
        text=True,
    )
    while len(workers := load.children()) < 2:
        assert load.poll() is None
        time.sleep(0.02)
    time.sleep(0.3)
    load.send_signal(stop)
    assert "Traceback" not in load.communicate()[1]  # ends only once the workers have closed it too
    assert all(worker.status() == psutil.STATUS_ZOMBIE for worker in psutil.wait_procs(workers, 5)[1])
    assert state(copy) == "Old"


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL, "the worker"])
def test_a_load_stopped_while_a_worker_builds_its_graph(copy, tmp_path, stop):
    file = write_csv(tmp_path / "large.csv", works("New", 10_000))
    load = psutil.Popen(
        [sys.executable, "-c", WITH_TWO_WORKERS, "load", file, "-c", copy.path],
        stderr=subprocess.PIPE,
        text=True,
    )
    while not list(copy.path.glob("versions/2-*/graph")):
        assert load.poll() is None
        time.sleep(0.005)
    (worker,) = load.children()
    if stop == "the worker":
        worker.kill()
    else:
        load.send_signal(stop)
    said = load.communicate()[1]
    assert "Traceback" not in said
    assert ("ended unexpectedly" in said) == (stop == "the worker")
    assert all(left.status() == psutil.STATUS_ZOMBIE for left in psutil.wait_procs([worker], 5)[1])
    assert state(copy) == "Old"
    assert (load_rows(copy, works("Later")).version, folders(copy)) == (2, 1)


def test_a_service_lets_go_of_an_old_version(tmp_path):
    catalogue = artlod.Catalogue(tmp_path / "catalogue")
    load_rows(catalogue, [{"ID": "a", "Title": "Old", "Collection": "Prints"}])
    folder = catalogue.snapshot().folder.name
    with serving("-c", catalogue.path) as address:
        service = psutil.Process(address.process.pid)

        def held():
            return [file.path for file in service.open_files() + service.memory_maps() if folder in file.path]

        harvest = "oai?verb=ListIdentifiers&metadataPrefix=oai_dc&set=prints"
        for path in (harvest, "object/a?format=html", "search?q=old"):
            assert "object/a" in requests.get(address + path, timeout=30).text
        assert held()
        load_rows(catalogue, [{"ID": "a", "Title": "New"}])
        deadline = time.monotonic() + 30
        while held() and time.monotonic() < deadline:
            time.sleep(0.1)
        assert held() == []


def test_clients_get_whole_answers_while_versions_come_and_go(copy):
    seen, failures, done = set(), [], threading.Event()

    def ask(address):
        try:
            while not done.is_set():
                answer = requests.get(f"{address}sparql", {"query": TITLES}, headers={"Accept": "text/csv"})
                page = requests.get(f"{address}object/w1", headers={"Accept": "text/html"})
                assert (answer.status_code, page.status_code) == (200, 200), answer.text
                _, title = answer.text.split()
                seen.add((int(answer.headers["Artlod-Version"]), title))
                time.sleep(0.01)
        except Exception as error:
            failures.append(error)

    with serving("-c", copy.path) as address:
        clients = [threading.Thread(target=ask, args=(address,)) for _ in range(2)]
        for client in clients:
            client.start()
        for title in ("One", "Two", "Three"):
            load_rows(copy, works(title))
            copy.rollback()
        while not failures and (7, "Old") not in seen:
            time.sleep(0.05)
        done.set()
        for client in clients:
            client.join()
    assert not failures
    assert seen <= set(enumerate(["Old", "One", "Old", "Two", "Old", "Three", "Old"], 1))


def scribble(file):
    data = bytearray(file.read_bytes())
    data[len(data) // 2] ^= 0xFF
    file.unlink()
    file.write_bytes(data)


@pytest.mark.parametrize(
    ("pattern", "harm"),
    [
        ("versions/*/graph/*.sst", scribble),
        ("versions/*/graph/CURRENT", lambda file: file.unlink()),
        ("versions/*/index", shutil.rmtree),
        ("versions/*/documents.sqlite", lambda file: file.write_bytes(b"")),
        ("versions", shutil.rmtree),
        ("published.json", lambda file: file.write_text("{")),
    ],
)
def test_damage_is_noticed_and_mended_from_the_records(old, copy, pattern, harm):
    harm(next(copy.path.glob(pattern)))
    assert (state(copy), len(copy.history())) == ("Old", 1)
    assert stored(copy) == triples(old)


def test_a_damaged_source_is_named(copy):
    (copy.path / "catalogue.sqlite").write_bytes(b"not a database" * 100)
    with pytest.raises(artlod.ArtlodError, match=r"catalogue\.sqlite is damaged"):
        load_rows(copy, works("New"))


def test_a_backup_taken_during_a_load_is_whole(copy, tmp_path):
    load = start_load(copy, write_csv(tmp_path / "new.csv", works("New")))
    backups = []
    while len(backups) < 2 or (load.poll() is None and len(backups) < 6):
        backups.append(artlod.Catalogue(tmp_path / f"backup-{len(backups)}"))
        copy.backup(backups[-1].path)
    load.wait()
    assert {state(backup) for backup in backups} <= {"Old", "New"}
    assert load_rows(backups[0], works("Later")).replaced == 30
    with pytest.raises(artlod.ArtlodError, match="not empty"):
        copy.backup(backups[0].path)


def test_a_backup_is_as_private_as_its_catalogue(copy, tmp_path):
    (copy.path / "catalogue.sqlite").chmod(0o600)
    (tmp_path / "backup").mkdir()
    folder = (tmp_path / "backup").stat().st_ino  # it may be a mounted disk, which cannot be replaced
    copy.backup(tmp_path / "backup")
    assert (tmp_path / "backup/catalogue.sqlite").stat().st_mode & 0o777 == 0o600
    assert (tmp_path / "backup").stat().st_ino == folder
    assert state(artlod.Catalogue(tmp_path / "backup")) == "Old"


def test_a_backup_that_cannot_be_written_names_its_folder(copy, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(artlod.ArtlodError, match=r"Cannot write .*file/backup: Not a directory"):
        copy.backup(tmp_path / "file/backup")


def test_whoever_can_read_the_documents_can_read_the_index(old):
    folder = old.snapshot().folder
    modes = {file.stat().st_mode for file in (folder / "documents.sqlite", *folder.glob("index/*.json"))}
    assert len(modes) == 1


@pytest.mark.parametrize(
    "command", [["load", "works.csv"], ["history"], ["rebuild"], ["serve", "--port", "0"]]
)
def test_a_newer_format_is_refused_untouched(copy, tmp_path, command):
    def contents():
        return {
            path: hashlib.sha256(path.read_bytes()).digest()
            for path in copy.path.rglob("*")
            if path.is_file()
        }

    with closing(sqlite3.connect(copy.path / "catalogue.sqlite")) as db:
        db.execute(f"PRAGMA user_version = {FORMAT + 1}")
    write_csv(tmp_path / "works.csv", works("New"))
    before = contents()
    done = run(*command, cwd=tmp_path)
    assert (done.returncode, f"has format {FORMAT + 1}" in done.stderr, contents()) == (2, True, before)
