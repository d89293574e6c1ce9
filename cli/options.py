"""The options that commands share."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click
from click.core import ParameterSource

if TYPE_CHECKING:
    from ..api.catalogue import Catalogue

Command = TypeVar("Command", bound=Callable[..., Any])

CATALOGUE = "artlod.catalogue"
PATH = click.Path(path_type=Path)


def _either_position(context: click.Context, parameter: click.Parameter, value: Path | None) -> Path | None:
    """The option may stand before the command's name or after it."""
    if context.get_parameter_source("catalogue") is ParameterSource.COMMANDLINE:
        return value
    return context.meta.get(CATALOGUE) or value


def catalogue_option_for(default: str | None) -> Callable[[Command], Command]:
    return click.option(
        "-c",
        "--catalogue",
        type=click.Path(file_okay=False, path_type=Path),
        default=default,
        envvar="ARTLOD_CATALOGUE",
        callback=_either_position,
        metavar="DIR",
        help="The catalogue's folder (or ARTLOD_CATALOGUE; by default ./catalogue).",
    )


def catalogue_option(command: Command) -> Command:
    """Gives the command a `catalogue: Path`."""
    return catalogue_option_for("catalogue")(command)


def open_catalogue(path: Path) -> "Catalogue":
    """The catalogue, showing its progress on standard error until the command ends."""
    from ..api.catalogue import Catalogue
    from .output import ShownProgress

    progress = ShownProgress()
    click.get_current_context().call_on_close(progress.stop)
    return Catalogue(path, progress=progress)


def _combined(*options: Callable[[Any], Any]) -> Callable[[Command], Command]:
    """One decorator that adds all these options, in this order."""

    def apply(command: Command) -> Command:
        for option in reversed(options):
            command = option(command)
        return command

    return apply


def _known_profile(context: click.Context, parameter: click.Parameter, value: str | None) -> str | None:
    if value is None:
        return None
    from ..ontology.standards import standards

    if value.lower() not in standards():
        raise click.BadParameter(f"choose from {', '.join(sorted(standards()))}.")
    return value.lower()


def reading_options(command: Command) -> Command:
    """Gives the command `profile`, `mapping`, `engine` and `prefix`."""
    return _combined(
        click.option(
            "--profile",
            metavar="P",
            callback=_known_profile,
            help="The files' standard: artstor, vra4, vra4-restricted, vra2, waand, mile, iptc or generic. "
            "By default it is detected.",
        ),
        click.option(
            "--mapping",
            type=click.Path(exists=True, dir_okay=False, path_type=Path),
            metavar="M.toml",
            help="A column mapping, as `artlod map` prints it.",
        ),
        click.option(
            "--engine",
            type=click.Choice(["shacl", "pyshacl"], case_sensitive=False),
            help="The SHACL engine. By default the fast one, shacl, where it is installed.",
        ),
        click.option(
            "--prefix",
            default="",
            metavar="TEXT",
            help="Put this before every id, to keep two sources apart.",
        ),
    )(command)


def reporting_options(command: Command) -> Command:
    """Gives the command `report` and `as_json`."""
    return _combined(
        click.option(
            "--report",
            type=PATH,
            metavar="FILE",
            help="Write every finding to a .html, .csv, .xlsx or .ttl file.",
        ),
        click.option("--json", "as_json", is_flag=True, help="Print the counts and findings as JSON."),
    )(command)


def output_options(command: Command) -> Command:
    """Gives the command `to` and `output`."""
    return _combined(
        click.option(
            "--to",
            required=True,
            metavar="FORMAT",
            help="nt, ttl, rdfxml, jsonld; dc, qdc, cdwalite, museumdat, lido, ese, edm, "
            "lom, egms, spectrum, mets, mets-dc, marc, reach, vra4; artstor, vra2, waand, mile.",
        ),
        click.option(
            "-o",
            "--output",
            type=PATH,
            metavar="PATH",
            help="Write here, and not to standard output. A name ending in .gz is compressed.",
        ),
    )(command)
