"""Turn a cell that holds an outside id or a web address into a URI."""

from pyoxigraph import NamedNode

from ....ontology.authorities import uri_of


def link(text: str, authority: str = "") -> str:
    """The URI that a text gives, or an empty string. A bare id needs its authority."""
    try:
        return NamedNode(uri_of(authority, text)).value
    except ValueError:
        return ""
