"""Write to another triple store by the SPARQL 1.1 Graph Store and Update protocols."""

from collections.abc import Collection
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import pyoxigraph as ox

from ..ontology.findings import ArtlodError
from ..queries import remote

# How the path of a Graph Store endpoint ends, and how that of the Update endpoint beside it does.
_UPDATE_ENDINGS = {
    "/store": "/update",  # Oxigraph
    "/data": "/update",  # Fuseki
    "/sparql-graph-crud-auth": "/sparql-auth",  # Virtuoso
    "/sparql-graph-crud": "/sparql",
    "/rdf-graphs/service": "/statements",  # GraphDB and RDF4J
    "/sparql/gsp": "/sparql",  # Neptune
}


class RemoteStore(NamedTuple):
    graph_store: str  # empty if the store is reached by Update alone
    update: str
    graph: str  # empty for the default graph

    def add(self, triples: str) -> None:
        """Add triples about subjects that the store does not have yet."""
        if not self.graph_store:
            self.replace((), triples)
            return
        graph_parameter = urlencode({"graph": self.graph}) if self.graph else "default"
        separator = "&" if "?" in self.graph_store else "?"
        # N-Triples is Turtle, and more stores know it under that name.
        _send(self.graph_store + separator + graph_parameter, triples, "text/turtle")

    def replace(self, subjects: Collection[str], triples: str) -> None:
        """Delete by subject, since stores differ in how they spell the numbers and dates they were given."""
        operations = []
        if subjects:
            pattern, listed = self._in_graph("?s ?p ?o"), " ".join(f"<{subject}>" for subject in subjects)
            operations.append(f"DELETE {{ {pattern} }} WHERE {{ VALUES ?s {{ {listed} }} {pattern} }}")
        if triples:
            operations.append(f"INSERT DATA {{ {self._in_graph(triples)} }}")
        _send(self.update, urlencode({"update": " ;\n".join(operations)}), remote.FORM)

    def _in_graph(self, pattern: str) -> str:
        if not self.graph:
            return pattern
        return f"GRAPH <{self.graph}> {{ {pattern} }}"


def find_target(url: str, update_url: str = "", graph: str = "") -> RemoteStore:
    """Work out a store's Graph Store and Update endpoints from the URL that the user gave."""
    parts = urlsplit(remote.checked(url))
    try:
        graph = graph and ox.NamedNode(graph).value
    except ValueError as error:
        raise ArtlodError(f"The graph's name {graph!r} is not an IRI: {error}") from None
    if "default" in parts.query.split("&") or "graph=" in parts.query:
        raise ArtlodError(
            "Leave the graph out of the URL. Name it with --graph, or omit that for the default graph."
        )
    if update_url:
        return RemoteStore(url, remote.checked(update_url), graph)
    path = parts.path.rstrip("/")
    for ending, update_ending in _UPDATE_ENDINGS.items():
        if path.endswith(ending):
            return RemoteStore(
                url, parts._replace(path=path.removesuffix(ending) + update_ending).geturl(), graph
            )
    return RemoteStore("", url, graph)


def _send(url: str, body: str, media_type: str) -> None:
    with remote.send(url, body.encode(), media_type) as response:
        if "<form" in response.read(20_000).decode(errors="replace").lower():
            raise ArtlodError(f"{url} answered with a web page, so it is not the store's endpoint.")
