"""`artlod serve`: load any files given, and run the web server."""

import shlex
from pathlib import Path
from typing import TYPE_CHECKING, Any
from urllib.parse import urlsplit

import click

from ..options import PATH, catalogue_option, open_catalogue, reading_options

if TYPE_CHECKING:
    from ...api.catalogue import Catalogue

_EVERYWHERE = ("0.0.0.0", "::", "")


@click.command()
@click.argument("files", nargs=-1, type=PATH, metavar="[FILE]...")
@catalogue_option
@click.option(
    "--host", metavar="H", help="The address to listen on. By default 127.0.0.1: this machine only."
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    metavar="N",
    help="By default 8000; 0 takes any free port.",
)
@click.option(
    "--base-uri",
    metavar="U",
    help="What every URI of a new catalogue begins with. By default this service's address.",
)
@click.option(
    "--timeout",
    type=click.FloatRange(0, 86_400, min_open=True),
    metavar="SECONDS",
    help="The time limit on a query.",
)
@click.option("--no-cache", is_flag=True, help="Do not keep query results.")
@click.option(
    "--sparql-backend", metavar="URL", help="Send queries to this endpoint, which `artlod push` has filled."
)
@reading_options
def command(
    files: tuple[Path, ...],
    catalogue: Path,
    host: str | None,
    port: int,
    base_uri: str | None,
    timeout: float | None,
    no_cache: bool,
    sparql_backend: str | None,
    **options: Any,
) -> int:
    """Load any files given, then serve the catalogue: pages, SPARQL and URIs."""
    from ...api.app import create_app
    from ...ontology.settings import is_local
    from ...service.server.direct import answer_directly
    from ...service.server.run import reserve, run
    from ..output import say

    opened = open_catalogue(catalogue)
    with reserve(host or "127.0.0.1", port) as bound:
        address = _address(host, bound.getsockname()[1])
        for mended in opened.repair(thorough=True):
            say(mended)
        if base_uri:
            opened.adopt_base(base_uri)
        if not base_uri and not opened.exists:
            base_uri = address
        if files and not _load(opened, files, base_uri, options):
            return 2
        app = create_app(catalogue, timeout=timeout, cache=not no_cache, sparql_backend=sparql_backend)
        answer_directly(app)
        base = opened.settings.base_uri
        if is_local(base) and not (is_local(address) and urlsplit(base).port == urlsplit(address).port):
            say(
                f"Warning: the catalogue's URIs begin with {base}, so they will not lead to this service. "
                f"To change them, run: artlod rebuild --catalogue {shlex.quote(str(catalogue))} --base-uri {address}"
            )
        run(app, bound, lambda: say(f"Serving at {address} with SPARQL at {address}sparql (Ctrl-C stops it)"))
    return 0


def _address(host: str | None, port: int) -> str:
    """The URL at which a browser on this machine finds the server."""
    if host is None or host in _EVERYWHERE:
        host = "localhost"
    elif ":" in host:  # an IPv6 address
        host = f"[{host}]"
    if port == 80:
        return f"http://{host}/"
    return f"http://{host}:{port}/"


def _load(
    catalogue: "Catalogue", files: tuple[Path, ...], base_uri: str | None, options: dict[str, Any]
) -> bool:
    """Vocabularies first, so that the records' terms find them. True if any file could be read."""
    from ...loader.vocab import is_vocabulary
    from ..output import conclude

    schemes = []
    if not options["profile"] and not options["mapping"]:
        schemes = [file for file in files if is_vocabulary(file)]
    records = [file for file in files if file not in schemes]
    statuses = []
    if schemes:
        if not catalogue.exists:
            catalogue.configure(base_uri=base_uri)
        statuses.append(conclude(catalogue.vocab.load(schemes)))
    if records:
        statuses.append(conclude(catalogue.load(records, base_uri=base_uri, **options)))
    return min(statuses) < 2
