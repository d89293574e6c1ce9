"""Convert files without a catalogue."""

from collections.abc import Sequence
from pathlib import Path

from ..loader.pipeline.load import trial
from ..loader.pipeline.mode import TRIAL, TRIPLES_TRIAL
from ..loader.pipeline.options import LoadOptions
from ..loader.pipeline.progress import Progress
from ..loader.pipeline.report import Report
from ..ontology.findings import ArtlodError
from ..ontology.rdf.formats import SYNTAXES
from ..ontology.settings import Settings
from .export import Output, check_format, write_snapshot


def convert(
    files: Sequence[Path],
    to: str,
    output: Output,
    options: LoadOptions,
    settings: Settings,
    progress: Progress,
) -> tuple[Report, list[str]]:
    """Write the records that a load would take. Also gives what there is to say about the format."""
    check_format(to)
    if isinstance(output, Path) and output.exists() and any(f.exists() and output.samefile(f) for f in files):
        raise ArtlodError(f"{output} is one of the files to convert. Write to another.")
    mode = TRIPLES_TRIAL if to in SYNTAXES else TRIAL
    with trial(files, options, progress, settings, mode=mode) as (report, documents):
        progress.stage("Writing")
        if not report.files_read:
            return report, []
        return report, write_snapshot(documents, to, output)
