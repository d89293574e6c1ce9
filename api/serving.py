"""The service, for any WSGI server."""

from flask import Flask

from ..service import app
from ..service.context import Options
from .catalogue import Catalogue, Name


def create_app(
    path: Name = "catalogue",
    *,
    timeout: float | None = None,
    cache: bool = True,
    sparql_backend: str | None = None,
) -> Flask:
    """The Flask app that serves a catalogue. The arguments are the options of `artlod serve`."""
    catalogue = Catalogue(path)
    catalogue.repair()
    return app.create_app(catalogue.path, Options(timeout, cache, sparql_backend))
