"""`artlod vocab`: load, check, list, export, release, compare and align vocabularies."""

import json
import sys
from itertools import groupby
from pathlib import Path
from typing import Any

import click

from ..options import PATH, Command, catalogue_option, open_catalogue, reporting_options

_FILES = click.argument("files", nargs=-1, required=True, type=PATH, metavar="FILE...")
_SHEET = click.option(
    "-o",
    "--output",
    type=PATH,
    metavar="PATH",
    help="Write this .xlsx or .csv file, and not CSV to standard output.",
)
_READING = (
    click.option("--name", metavar="NAME", help="The scheme's name in the catalogue. By default the file's."),
    click.option("--language", metavar="TAG", help="The language of labels and notes that name none."),
    click.option(
        "--for",
        "fields",
        multiple=True,
        metavar="FIELD",
        help="Match it with this field only: subject, material, style and so on.",
    ),
    click.option("--add", is_flag=True, help="Add to the scheme, and deprecate nothing that the file lacks."),
    click.option(
        "--repair", is_flag=True, help="Mend the errors that have one obvious remedy, and report each."
    ),
    click.option("--engine", type=click.Choice(["shacl", "pyshacl"]), help="The SHACL engine."),
)


def _reading_options(function: Command) -> Command:
    for option in reversed(_READING):
        function = option(function)
    return function


@click.group()
def command() -> None:
    """Load, check, release and export vocabularies."""


@command.command()
@_FILES
@catalogue_option
@click.option("--base-uri", metavar="U", help="What every URI of a new catalogue begins with.")
@_reading_options
@reporting_options
def load(files: tuple[Path, ...], catalogue: Path, report: Path | None, as_json: bool, **options: Any) -> int:
    """Publish SKOS, Zthes or a spreadsheet; or carry out a sheet of decisions."""
    return _run(open_catalogue(catalogue).vocab.load, files, report, as_json, options)


@command.command()
@_FILES
@catalogue_option
@_reading_options
@reporting_options
def check(
    files: tuple[Path, ...], catalogue: Path, report: Path | None, as_json: bool, **options: Any
) -> int:
    """Check files as a load would, and store nothing."""
    return _run(open_catalogue(catalogue).vocab.check, files, report, as_json, options)


def _run(
    job: Any, files: tuple[Path, ...], report: Path | None, as_json: bool, options: dict[str, Any]
) -> int:
    from ...loader.reports import check_report_path
    from ..output import conclude

    if report:
        check_report_path(report, files)
    return conclude(job(files, **options), as_json, report)


@command.command("list")
@catalogue_option
def list_schemes(catalogue: Path) -> None:
    """List the schemes, with their sizes, languages and releases."""
    from ..output import printable

    schemes = open_catalogue(catalogue).vocab.schemes()
    width = max(len(scheme.name) for scheme in schemes)
    for name, title, concepts, languages, releases in schemes:
        line = f"{name:{width}}  {concepts:7,}  {title}"
        if languages:
            line += f" ({' '.join(languages)})"
        if releases:
            line += f" (releases: {', '.join(releases)})"
        click.echo(printable(line))


@command.command()
@click.argument("scheme")
@catalogue_option
@click.option(
    "--to",
    metavar="FORMAT",
    help="ttl, nt, rdfxml, jsonld, zthes, csv or xlsx. By default it goes by the output's name, or is ttl.",
)
@click.option(
    "--release", default="", metavar="NAME", help="Write this release, and not the scheme as it is now."
)
@click.option("-o", "--output", type=PATH, metavar="PATH", help="Write here, and not to standard output.")
def export(scheme: str, catalogue: Path, to: str | None, release: str, output: Path | None) -> None:
    """Write a scheme as SKOS, Zthes or a spreadsheet."""
    open_catalogue(catalogue).vocab.export(scheme, to, output or sys.stdout.buffer, release=release)


@command.command()
@click.argument("scheme")
@click.argument("name")
@catalogue_option
@click.option("--note", default="", metavar="TEXT", help="What to say of the release on the scheme's page.")
def release(scheme: str, name: str, catalogue: Path, note: str) -> None:
    """Keep a scheme as it now stands under a name, for download."""
    from ..output import say_version

    say_version(open_catalogue(catalogue).vocab.release(scheme, name, note), f"Released {scheme} as {name}.")


@command.command()
@click.argument("scheme")
@click.argument("old", required=False)
@click.argument("new", required=False)
@catalogue_option
@click.option("--json", "as_json", is_flag=True, help="Print the changes as JSON.")
def diff(scheme: str, old: str | None, new: str | None, catalogue: Path, as_json: bool) -> None:
    """Say what was added, renamed, moved, merged and deprecated.

    \b
    diff SCHEME              since its latest release
    diff SCHEME OLD [NEW]    from one release to another, or to now
    diff [SCHEME] FILE       what loading the file would change
    diff FILE FILE           from one file to another, without a catalogue
    """
    from ..output import printable, say

    changes = open_catalogue(catalogue).vocab.diff(scheme, old, new)
    if as_json:
        click.echo(
            json.dumps([{"kind": c.kind, "id": c.id, "label": c.label, "detail": c.detail} for c in changes])
        )
        return
    if not changes:
        say("Nothing changed.")
    for kind, group in groupby(changes, key=lambda change: change.kind):
        lines = []
        for change in group:
            line = f"  {change.label} [{change.id}]"
            if change.detail:
                line += f": {change.detail}"
            lines.append(line)
        click.echo(printable("\n".join((f"{kind.capitalize()} ({len(lines):,})", *lines))))


@command.command()
@catalogue_option
@click.option("--field", metavar="FIELD", help="List only this field's terms, such as subject or material.")
@_SHEET
def candidates(catalogue: Path, field: str | None, output: Path | None) -> None:
    """List the records' unmatched terms by use, to accept, merge or reject."""
    from ..output import say

    open_catalogue(catalogue).vocab.candidates(output or sys.stdout.buffer, field=field)
    say("Write accept, merge or reject under “decision”, and give the sheet to artlod vocab load.")


@command.command()
@click.argument("source")
@click.argument("target")
@catalogue_option
@_SHEET
def align(source: str, target: str, catalogue: Path, output: Path | None) -> None:
    """Propose matches from one scheme to another, to accept or reject."""
    from ..output import say

    open_catalogue(catalogue).vocab.align(source, target, output or sys.stdout.buffer)
    say(
        "Write accept under “decision”, and give the sheet to artlod vocab load. “broad”: the target is broader."
    )
