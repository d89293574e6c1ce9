"""Tell whether a text is an http or https address."""

import re
from urllib.parse import urlsplit

_WEB = re.compile(r"https?://[^\s/?#\\][^\x00-\x1f\x7f]*", re.IGNORECASE)


def is_web_address(text: str) -> bool:
    """Whether it names a host, and holds no control character. It may still need percent-encoding."""
    if not _WEB.fullmatch(text):
        return False
    try:
        parts = urlsplit(text)
        return bool(parts.hostname) and parts.port != 0
    except ValueError:
        return False
