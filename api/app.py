"""The service, for any WSGI server."""

from flask import Flask

from ..service import app
from ..service.context import ServeOptions
from .catalogue import Catalogue
from .storage import FileName


def create_app(
    path: FileName = "catalogue",
    *,
    timeout: float | None = None,
    cache: bool = True,
    sparql_backend: str | None = None,
) -> Flask:
    """The Flask app that serves a catalogue. The arguments are the options of `artlod serve`."""
    catalogue = Catalogue(path)
    catalogue.repair()
    return app.create_app(catalogue.path, ServeOptions(timeout, cache, sparql_backend))
