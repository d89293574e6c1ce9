"""Choosing a media type by the Accept header."""

from functools import lru_cache

from flask import request
from werkzeug.http import parse_list_header, parse_options_header


def choose(*offered: str) -> str | None:
    """The offered type that the client likes best; among equals, the first. None if it takes none of them.

    Parameters other than `q` are ignored, so that JSON-LD with a `profile` is still JSON-LD.
    """
    return _choose(request.headers.get("Accept", "")[:2000], offered)


@lru_cache(maxsize=512)
def _choose(accept: str, offered: tuple[str, ...]) -> str | None:
    liking: dict[str, float] = {}
    for item in parse_list_header(accept):
        name, parameters = parse_options_header(item)
        name = "*/*" if name == "*" else name.lower()
        liking[name] = max(liking.get(name, 0), _quality(parameters.get("q", "1")))
    if not liking:
        return offered[0]

    def rank(media_type: str) -> tuple[float, int]:
        ranges = (media_type, f"{media_type.partition('/')[0]}/*", "*/*")
        return next(
            ((liking[name], -vagueness) for vagueness, name in enumerate(ranges) if name in liking), (0, 0)
        )

    best = max(offered, key=rank)
    return best if rank(best)[0] > 0 else None


def _quality(text: str) -> float:
    try:
        return min(1.0, max(0.0, float(text)))
    except ValueError:
        return 1.0


def wants_page() -> bool:
    """Whether the client is a browser."""
    return choose("text/plain", "text/html") == "text/html"
