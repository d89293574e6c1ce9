"""A catalogue's settings."""

from msgspec import Struct

DEFAULT_BASE = "http://localhost:8000/"


class Settings(Struct, frozen=True, omit_defaults=True):
    # These shape the graph, so changing one builds it again.
    base_uri: str = DEFAULT_BASE
    circa_years: int = 5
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
    query_timeout: float = 30.0
    query_memory_mb: int = 1024
    query_max_bytes: int = 100_000
    query_max_depth: int = 100
    query_max_result_mb: int = 1024
    query_workers: int = 0  # 0: one per core
    query_queue: int = 8
    query_cache_mb: int = 64
    service_endpoints: tuple[str, ...] = ()
    yasgui: str = ""
