"""Metadata in image files, as ExifTool reads it back."""

import json
import shutil
import subprocess

import pytest
from catalogues import run, write_csv
from crossing import BASE, records_of
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from PIL import Image

from artlod.crosswalks import Context
from artlod.crosswalks.embedding import embed
from artlod.ontology.fields import Field
from artlod.ontology.findings import ArtlodError

WORK = {
    "Record ID": "W1",
    "Image ID": "vase.tif",
    "Title": "Vase <α & ω>",
    "Creator": "workshop of Exekias",
    "Date": "c. 540 BCE",
    "Photographer": "Ann Lee",
    "Image Date": "1999",
    "Repository": "The Museum",
    "Repos. Accession Number": "1836.2",
    "Subject": "ships; dolphins",
    "Rights": "© The Museum",
    "Copyright holder": "Trustees",
    "Copyright status": "In copyright",
}
KINDS = {
    "vase.jpg": {},
    "vase.jpeg": {"progressive": True},
    "vase.png": {},
    "vase.tif": {"compression": "tiff_lzw"},
    "vase.tiff": {"big_tiff": True},
    "vase.webp": {},
    "lossless/vase.webp": {"lossless": True},
}


def picture(path, **options):
    path.parent.mkdir(exist_ok=True)
    Image.effect_mandelbrot((33, 21), (-2, -1, 1, 1), 50).convert("RGB").save(path, **options)
    return path


@pytest.fixture(scope="module")
def exiftool(needs):
    def read(*arguments):
        found = subprocess.check_output(
            [needs("exiftool"), "-json", "-r", "-all", "-validate", "-warning", *arguments]
        )
        return {each["SourceFile"]: each for each in json.loads(found)}

    return read


@pytest.fixture(scope="module")
def records(tmp_path_factory):
    return records_of(write_csv(tmp_path_factory.mktemp("records") / "works.csv", [WORK]))


@pytest.fixture(scope="module")
def embedded(records, exiftool, tmp_path_factory):
    folder = tmp_path_factory.mktemp("embedded")
    before = {name: picture(folder / "in" / name, **options).read_bytes() for name, options in KINDS.items()}
    result = embed([folder / "in"], records, folder / "out", Context())
    assert (result.copies, result.findings) == (len(KINDS), [])
    return folder, before, exiftool(folder)


@pytest.mark.parametrize("name", KINDS)
def test_exiftool_reads_the_values(name, embedded):
    folder, _, read = embedded
    expected = {
        "Title": "Vase <α & ω>",
        "Creator": "Ann Lee",
        "ImageCreatorName": "Ann Lee",
        "DateCreated": 1999,
        "Subject": ["ships", "dolphins"],
        "Rights": "© The Museum; In copyright",
        "Marked": True,
        "CopyrightStatus": "Protected",
        "CopyrightOwnerName": "Trustees",
        "ArtworkTitle": "Vase <α & ω>",
        "ArtworkCreator": "workshop of Exekias",
        "ArtworkCircaDateCreated": "c. 540 BCE",
        "ArtworkSource": "The Museum",
        "ArtworkSourceInventoryNo": 1836.2,
        "ArtworkSourceInvURL": f"{BASE}object/W1",
        "Validate": read[str(folder / "in" / name)]["Validate"],
    }
    assert {tag: read[str(folder / "out" / name)].get(tag) for tag in expected} == expected


@pytest.mark.parametrize("name", KINDS)
def test_originals_and_pixels_stay_untouched(name, embedded):
    folder, before, _ = embedded
    original, copy = folder / "in" / name, folder / "out" / name
    assert original.read_bytes() == before[name]
    assert before[name][-80:-40] in copy.read_bytes()
    with Image.open(original) as one, Image.open(copy) as other:
        assert one.tobytes() == other.tobytes()


def test_embedding_again_replaces_the_packet(embedded, records, tmp_path):
    folder = embedded[0]
    embed([folder / "out"], records, tmp_path, Context())
    for name in ("vase.jpg", "vase.png", "vase.webp"):
        assert (tmp_path / name).read_bytes() == (folder / "out" / name).read_bytes()


def test_other_metadata_in_the_file_is_kept(records, exiftool, shared, tmp_path):
    original = shutil.copy(
        shared / "samples/iptc-reference/IPTC-PhotometadataRef-Std2021.1.jpg", tmp_path / "W1.jpg"
    )
    embed([original], records, tmp_path / "out", Context())
    before, after = (exiftool(file)[str(file)] for file in (original, tmp_path / "out" / "W1.jpg"))
    assert (after["Title"], after["ArtworkCreator"]) == (WORK["Title"], WORK["Creator"])
    for tag in ("Headline", "CreatorCity", "ImageDescription"):
        assert after[tag] == before[tag]


def test_our_own_reader_finds_the_work_again(embedded):
    (work,) = records_of(embedded[0] / "out" / "vase.jpg")
    assert (work.text(Field.TITLE), work.text(Field.CREATOR)) == (WORK["Title"], WORK["Creator"])


def test_sidecars_go_beside_the_originals(records, exiftool, tmp_path):
    files = [picture(tmp_path / name) for name in ("vase.jpg", "vase.png")]
    assert embed(files, records, tmp_path, Context(), sidecars=True).sidecars == 2
    read = exiftool(tmp_path / "vase.xmp", tmp_path / "vase.png.xmp")
    assert [each["Title"] for each in read.values()] == [WORK["Title"]] * 2


def test_a_file_that_cannot_take_metadata_gets_a_sidecar(records, tmp_path):
    gif, cut = picture(tmp_path / "in" / "vase.gif"), tmp_path / "in" / "W1.jpg"
    cut.write_bytes(picture(tmp_path / "whole.jpg").read_bytes()[:60])
    result = embed([gif, cut], records, tmp_path / "out", Context())
    assert [finding.cause for finding in result.findings] == ["sidecar instead"] * 2
    assert sorted(file.name for file in (tmp_path / "out").iterdir()) == [
        "W1.jpg",
        "W1.xmp",
        "vase.gif",
        "vase.xmp",
    ]


def test_more_metadata_than_a_jpeg_holds_goes_in_a_sidecar(tmp_path):
    long = records_of(write_csv(tmp_path / "works.csv", [WORK | {"Description": "word " * 8000}]))
    result = embed([picture(tmp_path / "vase.jpg")], long, tmp_path / "out", Context())
    assert (result.copies, result.sidecars) == (0, 1)
    assert "64 kB" in result.findings[0].message


@settings(max_examples=80, phases=[Phase.generate])
@given(
    st.sampled_from(list(KINDS)),
    st.lists(st.tuples(st.integers(0, 400), st.integers(0, 255)), max_size=4),
    st.booleans(),
)
def test_a_damaged_file_never_ends_the_run(embedded, records, name, damage, cut):
    folder = embedded[0]
    data = bytearray((folder / "out" / name).read_bytes())
    for place, byte in damage:
        data[place] = byte
    file = folder / name.rpartition("/")[2]
    file.write_bytes(data[: damage[0][0]] if cut and damage else data)
    result = embed([file], records, folder / "damaged", Context())
    assert result.copies + result.sidecars == 1


def test_an_original_is_never_replaced(records, tmp_path):
    with pytest.raises(ArtlodError, match="would replace the original"):
        embed([picture(tmp_path / "vase.jpg")], records, tmp_path, Context())


def test_a_name_that_fits_two_records_is_not_guessed(tmp_path):
    twins = records_of(
        write_csv(tmp_path / "works.csv", [WORK, WORK | {"Record ID": "W2", "Image ID": "b.tif"}])
    )
    result = embed([picture(tmp_path / "1836.2.jpg")], twins, tmp_path / "out", Context())
    assert result.failed
    assert "(W1, W2)" in result.findings[0].message


def test_the_command_takes_records_from_files_or_the_catalogue(catalogue, tmp_path):
    works = write_csv(tmp_path / "works.csv", [WORK | {"Insured for": "£9m"}])
    picture(tmp_path / "in" / "vase.jpg")
    assert run("embed", works, tmp_path / "in", "-o", tmp_path / "one", cwd=tmp_path).returncode == 0
    catalogue.load(works)
    picture(tmp_path / "in" / "stray.jpg")
    done = run("embed", tmp_path / "in", "-o", tmp_path / "two", "-c", catalogue.path)
    assert (done.returncode, "stray.jpg: No public record" in done.stderr) == (1, True)
    copy = (tmp_path / "two" / "vase.jpg").read_bytes()
    assert copy == (tmp_path / "one" / "vase.jpg").read_bytes()
    assert b"Exekias" in copy and b"9m" not in copy
