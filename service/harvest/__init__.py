"""OAI-PMH 2.0 and SRU 1.2, over the crosswalks that are XML."""

from functools import cache

from ...crosswalks import XmlFormat, formats


@cache
def xml_formats() -> dict[str, XmlFormat]:
    return {name: each for name, each in sorted(formats().items()) if isinstance(each, XmlFormat)}
