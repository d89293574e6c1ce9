"""A catalogue's settings."""

import re
from collections.abc import Mapping
from difflib import get_close_matches
from typing import Annotated
from urllib.parse import urlsplit

import msgspec
from msgspec import Meta, Struct

from .findings import ArtlodError
from .web_addresses import is_web_address

DEFAULT_BASE = "http://localhost:8000/"

WholeNumber = Annotated[int, Meta(ge=0, le=1_000_000_000)]
Limit = Annotated[int, Meta(ge=1, le=1_000_000_000)]
_URI_TEXT = re.compile(r"(?:[A-Za-z0-9._~:/@!$&'()*+,;=\[\]-]|%[0-9A-Fa-f]{2})+")


class Settings(Struct, frozen=True, omit_defaults=True):
    # These shape the graph, so changing one builds it again.
    base_uri: str = DEFAULT_BASE
    circa_years: WholeNumber = 5
    private_fields: tuple[str, ...] = ()

    # How the collection presents itself
    title: str = "Collection"
    description: str = ""
    publisher: str = ""
    licence: str = ""
    logo: str = ""
    colour: str = ""
    contact_email: str = ""

    # Limits on SPARQL from outside
    query_timeout: Annotated[float, Meta(gt=0, le=86_400)] = 30.0
    query_memory_mb: Limit = 1024
    query_max_bytes: Limit = 100_000
    query_max_depth: Limit = 100
    query_max_result_mb: Limit = 1024
    query_workers: WholeNumber = 0  # 0: one per core
    query_queue: WholeNumber = 8
    query_cache_mb: WholeNumber = 64
    service_endpoints: tuple[str, ...] = ()
    yasgui: str = ""

    @property
    def shape(self) -> tuple[object, ...]:
        """The settings that every document depends on."""
        return self.base_uri, self.circa_years, self.private_fields

    def changed(self, changes: Mapping[str, object]) -> "Settings":
        """These settings with some changed. A value may be given as text, and a list as text with commas."""
        values = msgspec.structs.asdict(self)
        for name, value in changes.items():
            if name not in values:
                near = "".join(f" Did you mean {found}?" for found in get_close_matches(name, values, 1))
                raise ArtlodError(f"There is no setting {name!r}.{near} `artlod settings` lists them.")
            if isinstance(values[name], tuple) and isinstance(value, str):
                value = [part.strip() for part in value.split(",") if part.strip()]
            try:
                values[name] = getattr(msgspec.convert({name: value}, Settings, strict=False), name)
            except msgspec.ValidationError as error:
                raise ArtlodError(
                    f"{name} cannot be {value!r}: {str(error).partition(' - at ')[0]}."
                ) from error
        values["base_uri"] = base_uri(values["base_uri"])
        return Settings(**values)


def is_local(address: str) -> bool:
    return urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1")


def base_uri(text: str) -> str:
    """A base URI in its one proper form, ending in a slash."""
    if not _can_be_base(text):
        raise ArtlodError(
            f"{text!r} cannot be a base URI. Give an http or https address without spaces, ? or #, "
            "such as https://data.example.org/."
        )
    return text if text.endswith("/") else f"{text}/"


def _can_be_base(text: str) -> bool:
    if not (is_web_address(text) and _URI_TEXT.fullmatch(text)):
        return False
    parts = urlsplit(text)
    return "@" not in parts.netloc and set("[]").isdisjoint(parts.path)
