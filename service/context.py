"""The app's shared state and options, and the snapshot of the catalogue that the current request reads."""

from collections.abc import Callable
from dataclasses import dataclass, field

from flask import Flask, current_app, g, request

from ..store.published import Published
from ..store.snapshot import Snapshot


@dataclass(frozen=True)
class ServeOptions:
    """What the operator asked for when starting the service."""

    timeout: float | None = None  # overrides the setting `query_timeout`
    cache: bool = True
    sparql_backend: str | None = None


@dataclass
class ServiceState:
    published: Published
    options: ServeOptions
    closers: list[Callable[[], None]] = field(default_factory=list)


def state(app: Flask | None = None) -> ServiceState:
    found: ServiceState = (app or current_app).extensions["artlod"]
    return found


def options() -> ServeOptions:
    return state().options


def snapshot() -> Snapshot:
    """The one version that this request reads: the current one, or the release that `version` names."""
    found: Snapshot | None = g.get("snapshot")
    if found is None:
        found = g.snapshot = state().published.snapshot(_requested_version())
    return found


def _requested_version() -> str:
    if request.path == "/sru":
        return ""  # in SRU, `version` is that of the protocol
    name = request.args.get("version", "")
    if not name and request.path == "/sparql" and request.mimetype == "application/x-www-form-urlencoded":
        return request.form.get("version", "")
    return name


def on_close(app: Flask, closer: Callable[[], None]) -> None:
    """Have something done when the service stops."""
    state(app).closers.append(closer)


def close(app: Flask) -> None:
    closers = state(app).closers
    while closers:
        closers.pop()()
