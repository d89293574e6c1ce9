"""An image in a format that is not read is named, with what to do."""

import json

import pytest
from catalogues import run
from tables import reading

from artlod.loader.readers import input_files
from artlod.ontology.findings import InputError


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "delivery"
    folder.mkdir()
    for name in ("a.HEIC", "b.avif", "c.nef"):
        (folder / name).write_bytes(bytes(64))
    (folder / "works.csv").write_text("ID,Title\n1,Urn\n")
    return folder


def test_in_a_folder_each_draws_a_warning(folder):
    done = run("load", "delivery", "--json", cwd=folder.parent)
    report = json.loads(done.stdout)
    assert (done.returncode, report["loaded"]) == (0, 1)
    found = [(each["severity"], each["file"]) for each in report["findings"] if "JPEG" in each["message"]]
    assert found == [("warning", f"delivery/{name}") for name in ("a.HEIC", "b.avif", "c.nef")]


def test_one_that_is_named_is_refused_though_its_folder_is_named_too(folder):
    with pytest.raises(InputError, match=r"HEIC files are not read\. Save this image as JPEG or TIFF"):
        reading(input_files([folder, folder / "a.HEIC"])[0])


def test_a_folder_of_nothing_else_is_refused(folder):
    (folder / "works.csv").unlink()
    with pytest.raises(InputError, match="Camera raw"):
        reading(input_files([folder])[-1])


def test_a_missing_one_is_said_to_be_missing(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        reading(tmp_path / "absent.heic")
