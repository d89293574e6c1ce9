"""Report a load's findings: as a summary in the terminal, or as HTML, CSV, XLSX or a SHACL report."""

from collections.abc import Iterable
from pathlib import Path

from ...ontology.findings import ArtlodError
from ..pipeline.report import Report
from .listing import write_listing
from .marked import write_xlsx
from .page import write_html
from .terminal import summary
from .validation import write_turtle

__all__ = ["check_report_path", "summary", "write_report"]

_WRITERS = {".html": write_html, ".csv": write_listing, ".ttl": write_turtle, ".xlsx": write_xlsx}


def check_report_path(path: Path, inputs: Iterable[Path] = ()) -> None:
    """Refuse, before any work is done, a path that a report cannot or must not be written to."""
    if path.suffix.lower() not in _WRITERS:
        raise ArtlodError(f"{path}: a report's name ends in {', '.join(_WRITERS)}, which gives its format.")
    if path.is_dir():
        raise ArtlodError(f"{path} is a folder. Give the report the name of a file.")
    if not path.parent.is_dir():
        raise ArtlodError(f"{path}: there is no folder {path.parent} to write the report in.")
    if path.exists() and any(file.is_file() and path.samefile(file) for file in inputs):
        raise ArtlodError(f"{path} is one of the files to be read. Give the report another name.")


def write_report(report: Report, path: Path) -> None:
    """Write the report in the format that the path's suffix names."""
    check_report_path(path, [Path(account.file) for account in report.accounts])
    try:
        _WRITERS[path.suffix.lower()](report, path)
    except OSError as error:
        raise ArtlodError(f"{path}: the report cannot be written ({error.strerror or error}).") from error
