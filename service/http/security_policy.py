"""Set the Content-Security-Policy and Referrer-Policy headers of every page."""

from flask import Response, g

_POLICY = {
    "default-src": ("'none'",),
    "style-src": ("'self'",),
    "script-src": ("'self'",),
    "connect-src": ("'self'",),
    "img-src": ("'self'", "https:", "http:"),  # records say where their images are
    "form-action": ("'self'",),
    "base-uri": ("'none'",),
    "frame-ancestors": ("'self'",),
}


def allow(directive: str, *sources: str) -> None:
    """Widen the policy for the current response only."""
    g.setdefault("allowed_sources", {}).setdefault(directive, []).extend(sources)


def add_policy_headers(response: Response) -> Response:
    if response.mimetype == "text/html":
        allowed = g.get("allowed_sources", {})
        policy = "; ".join(
            " ".join((directive, *_POLICY.get(directive, ()), *allowed.get(directive, ())))
            for directive in _POLICY | allowed
        )
        response.headers.setdefault("Content-Security-Policy", policy)
        response.headers.setdefault("Referrer-Policy", "same-origin")
    return response
