import json

import pytest

from artlod.loader.rights.copyright import CopyrightTerm
from artlod.loader.rights.files import read_rights_file
from artlod.loader.rights.inheritance import Agency
from artlod.ontology.findings import InputError

MUSEE = Agency("Musée Exemple", "MUS", ("Editorial", "No cropping"), "© {supplier}", True)
CLEAN = (
    "Code,Name,Permissions,Credit line,Default\nMUS,Musée Exemple,Editorial; No cropping,© {supplier},yes\n"
)
NESTED = {"prefix": "MUS", "name": MUSEE.name, "permissions": MUSEE.permissions, "credit": MUSEE.credit}


def read(tmp_path, content, tell=pytest.fail):
    path = tmp_path / "file"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return read_rights_file(path, tell)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-16"),
        CLEAN.encode("cp1252"),
        CLEAN.replace(",", "\t").replace("Credit line", "CREDIT_LINE"),
        f"Our agencies\n\n{CLEAN}\n,,,,\n",
        json.dumps([NESTED | {"default": True}]),
    ],
)
def test_ordinary_files_give_the_same_agency(tmp_path, content):
    assert read(tmp_path, content) == [MUSEE]


def test_terms_and_a_column_that_is_not_read(tmp_path):
    told = []
    found = read(tmp_path, "Nationality,Years,Longest,Notes\nFrench,70,,ours\nSpanish,70,80,\n", told.append)
    assert found == [CopyrightTerm("French", 70, 70), CopyrightTerm("Spanish", 70, 80)]
    assert "the column Notes was not read" in told[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("Code,Name\nA,\n", "row 2, column Name: The agency has no name"),
        ("Code,Name\nA,One\na,Two\n", "row 3, column Code: Row 2 says"),
        ("Name,Default\nOne,yes\nTwo,yes\n", "row 3, column Default"),
        ("Name,Default\nOne,perhaps\n", "Write yes or no"),
        ("Name,Credit line\nOne,{suplier}\n", "{suplier} is not known"),
        ("Code,Name,Permisions\nA,One,None\n", "column Permisions: This column is not known"),
        ("Code,Name\nA,One, Inc.\nB,Two\nC,Three\n", "row 2: “Inc.” has no heading"),
        ("Nationality,Years\nFrench,seventy\n", "row 2, column Years"),
        ("Nationality,Years\n,70\n", "column Nationality"),
        ("Nationality,Years,Longest\nFrench,70,50\n", "shorter than Years"),
        ("Title,Date\nOphelia,1852\n", "No agencies or terms were found"),
    ],
)
def test_a_fault_is_named_with_its_place(tmp_path, content, message):
    with pytest.raises(InputError) as raised:
        read(tmp_path, content)
    assert message in str(raised.value)


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        read_rights_file(tmp_path / "absent.csv", pytest.fail)
