"""Standard output on a full disk gives one line and exit status 2."""

import os
import subprocess

import pytest
from catalogues import COMMAND, run

pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")


@pytest.fixture(autouse=True)
def buffered(monkeypatch):
    monkeypatch.delenv("PYTHONUNBUFFERED", raising=False)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("full")
    (folder / "works.csv").write_text("ID,Title\n1,Urn\n")
    assert run("load", "works.csv", cwd=folder).returncode == 0
    return folder


@pytest.mark.parametrize(
    "arguments",
    [
        ["--help"],
        ["history"],
        ["export", "--to", "nt"],
        ["export", "--to", "lido"],
        ["query", "ASK {}"],
        ["query", "CONSTRUCT WHERE { ?s ?p ?o }"],
    ],
    ids=" ".join,
)
def test_a_full_disk(folder, arguments):
    with open("/dev/full", "wb") as full:
        done = subprocess.run(
            [*COMMAND, *arguments], cwd=folder, stdout=full, stderr=subprocess.PIPE, text=True
        )
    assert done.stderr == "Error: Cannot write to standard output: No space left on device.\n"
    assert done.returncode == 2


def test_messages_on_the_same_full_disk(folder):
    with open("/dev/full", "wb") as full:
        assert subprocess.run([*COMMAND, "history"], cwd=folder, stdout=full, stderr=full).returncode == 2
