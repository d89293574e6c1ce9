"""Tell artlod's own files from input: catalogues, reports and mappings."""

import zipfile
import zlib
from pathlib import Path

from ...ontology.findings import HEADINGS
from ...store.folder import DATABASE
from ...store.media import MEDIA
from ...store.published import POINTER, VERSIONS

_MARKS = {
    ".csv": ",".join(HEADINGS).encode(),
    ".html": b"<title>artlod report</title>",
    ".ttl": b"[] a sh:ValidationReport",
}


def is_catalogue(folder: Path) -> bool:
    """Or a backup or replica of one."""
    return (folder / DATABASE).is_file() or ((folder / POINTER).is_file() and (folder / VERSIONS).is_dir())


def is_part_of_a_catalogue(path: Path) -> bool:
    named = path.name in (MEDIA, VERSIONS, POINTER) or path.name.startswith(DATABASE)
    return named and is_catalogue(path.parent)


def is_report_or_mapping(file: Path) -> bool:
    suffix = file.suffix.lower()
    try:
        if suffix == ".xlsx":
            return _has_findings_sheet(file)
        if suffix in _MARKS:
            with file.open("rb") as stream:
                return _MARKS[suffix] in stream.read(1024)
    except (OSError, KeyError, zipfile.BadZipFile, zlib.error):
        return False  # its reader says what is wrong with it
    return suffix == ".toml"


def _has_findings_sheet(file: Path) -> bool:
    with zipfile.ZipFile(file) as archive:
        with archive.open("xl/workbook.xml") as stream:
            workbook = stream.read(1 << 20)
        if b'<sheet name="Findings"' not in workbook:
            return False
        with archive.open(f"xl/worksheets/sheet{workbook.count(b'<sheet ')}.xml") as stream:
            start = stream.read(8192)
    return all(f"<t>{heading}</t>".encode() in start for heading in HEADINGS)
