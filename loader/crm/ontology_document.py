"""The document at /ns: our own terms, and the outside ones that the graph uses."""

from functools import cache
from importlib import resources

import pyoxigraph as ox

from ... import ontology
from ...ontology.document import Document
from ...ontology.rdf.terms import PREFIXES
from ...store.graph import ONTOLOGY


@cache
def ontology_document() -> Document:
    files = (file for file in resources.files(ontology).iterdir() if file.name.endswith(".ttl"))
    lines = {
        f"{quad.triple} .\n" for file in files for quad in ox.parse(file.read_bytes(), ox.RdfFormat.TURTLE)
    }
    return Document(ONTOLOGY, "ontology", "The artlod ontology", "".join(sorted(lines)), PREFIXES["art"])
