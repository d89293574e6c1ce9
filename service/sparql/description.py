"""Write the SPARQL 1.1 Service Description, which /sparql gives when there is no query."""

import io

import pyoxigraph as ox
from flask import Response

from ...ontology.rdf.formats import SYNTAXES
from ...ontology.rdf.terms import literal
from ...queries.results.formats import ROW_FORMATS, fitting, write_answer
from ...queries.text_search import SEARCHES
from ...store.snapshot import Snapshot
from . import protocol


def describe(snapshot: Snapshot, format_name: str) -> Response:
    base, settings = snapshot.base, snapshot.settings
    formats = [f"<{found.iri}>" for found in ROW_FORMATS.values()]
    formats += (f"<{found.iri}>" for found in SYNTAXES.values())
    federation = ""
    if settings.service_endpoints:
        federation = "sd:feature sd:BasicFederatedQuery ;"
    turtle = f"""
        @prefix sd: <http://www.w3.org/ns/sparql-service-description#> .
        <{base}sparql#service> a sd:Service ;
            <http://purl.org/dc/terms/title> {literal(settings.title)} ;
            sd:endpoint <{base}sparql> ;
            sd:supportedLanguage sd:SPARQL11Query ;
            sd:resultFormat {", ".join(formats)} ;
            sd:propertyFeature {", ".join(SEARCHES)} ;
            {federation}
            sd:defaultEntailmentRegime <http://www.w3.org/ns/entailment/Simple> ;
            sd:defaultDataset <{base}sparql#dataset> .
        <{base}sparql#dataset> a sd:Dataset ; sd:defaultGraph <{base}sparql#graph> .
        <{base}sparql#graph> a sd:Graph ;
            <http://www.w3.org/2000/01/rdf-schema#seeAlso> <{base}.well-known/void> .
    """
    name, output = fitting(format_name, triples=True), io.BytesIO()
    write_answer((quad.triple for quad in ox.parse(turtle, ox.RdfFormat.TURTLE)), name, output)
    return Response(output.getvalue(), content_type=protocol.media_type(name))
