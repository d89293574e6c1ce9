"""Museum catalogue files to a validated CIDOC-CRM graph, served by SPARQL and URIs."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .api.app import create_app
    from .api.catalogue import Catalogue, Version
    from .loader.pipeline.report import Report
    from .loader.text.dates.parse import parse_date
    from .loader.text.measurements.parse import parse_measurements
    from .loader.text.names.creators import parse_creators
    from .ontology.findings import ArtlodError, Finding
    from .queries.errors import QueryError
    from .queries.local import Result

__all__ = [
    "ArtlodError",
    "Catalogue",
    "Finding",
    "QueryError",
    "Report",
    "Result",
    "Version",
    "create_app",
    "parse_creators",
    "parse_date",
    "parse_measurements",
]

# Each is imported when it is first used, so that `artlod --help` starts at once.
_MODULES = {
    "ArtlodError": "ontology.findings",
    "Catalogue": "api.catalogue",
    "Finding": "ontology.findings",
    "QueryError": "queries.errors",
    "Report": "loader.pipeline.report",
    "Result": "queries.local",
    "Version": "api.catalogue",
    "create_app": "api.app",
    "parse_creators": "loader.text.names.creators",
    "parse_date": "loader.text.dates.parse",
    "parse_measurements": "loader.text.measurements.parse",
}


def __getattr__(name: str) -> object:
    if name not in _MODULES:
        raise AttributeError(f"module 'artlod' has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
