"""The time, in the form in which versions and changes are dated."""

from datetime import UTC, datetime


def now() -> str:
    """UTC, as 2026-01-31T09:30:00Z. Such texts sort in order of time."""
    return datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
