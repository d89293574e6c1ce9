"""What JSON marks as not public stands in private columns of its grid."""

import json

import pytest

from artlod.loader.readers.columns.mapping import ColumnMapping
from artlod.loader.readers.files.detect import grids
from artlod.loader.readers.files.grid import MEMBER


def columns(folder, text):
    """The cells under each public heading, and under each private one."""
    (folder / "a.json").write_text(text)
    (grid,) = grids(folder / "a.json", ColumnMapping())
    public, private = {}, {}
    for index, (heading, *cells) in enumerate(zip(*(cells for _, cells in grid.rows()), strict=True)):
        found = private if index in grid.private_columns else public
        found[heading] = [cell.replace(MEMBER, "|") for cell in cells]
    return public, private


@pytest.mark.parametrize("marker", ["is_public", "o:is_public"])
@pytest.mark.parametrize("no", [False, 0, "false", None, "ask"])
def test_marked_members_leave_their_list(tmp_path, marker, no):
    notes = [
        {"text": "Cracked", "lang": "en", marker: no},
        {"text": "Glazed", marker: True},
        {"text": "Doré", "lang": "fr"},
    ]
    records = [{"id": 1, "note": notes}, {"id": 2, "note": {"text": "Stolen", marker: no}}]
    for text in (json.dumps(records), "\n".join(map(json.dumps, records))):
        assert columns(tmp_path, text) == (
            {"id": ["1", "2"], "note.text": ["Glazed|Doré", ""], "note.lang": ["|fr", ""]},
            {"note.text (private)": ["Cracked", "Stolen"], "note.lang (private)": ["en", ""]},
        )


def test_all_within_a_private_object_is_private(tmp_path):
    def titles(public, private):
        return [{"text": private, "is_public": False}, {"text": public, "is_public": True}]

    media = [
        {"o:is_public": True, "file": "front.jpg", "title": titles("Front", "Retake")},
        {"o:is_public": False, "file": "back.jpg", "title": titles("Back", "Label")},
    ]
    assert columns(tmp_path, json.dumps([{"id": 1, "media": media}])) == (
        {"id": ["1"], "media.file": ["front.jpg"], "media.title.text": ["Front"]},
        {"media.file (private)": ["|back.jpg"], "media.title.text (private)": ["Retake|Label; Back"]},
    )


@pytest.mark.parametrize("marker", ["is_public", "o:is_public", "public"])
def test_a_records_own_marker_is_an_ordinary_column(tmp_path, marker):
    own = {"title": "Urn", marker: False}
    assert columns(tmp_path, json.dumps([own])) == ({"title": ["Urn"], marker: ["False"]}, {})
    wrapped = {"fields.title": ["Urn"], f"fields.{marker}": ["False"]}
    assert columns(tmp_path, json.dumps([{"fields": own}])) == (wrapped, {})
