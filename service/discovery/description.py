"""Describe the catalogue as a dataset in VoID and DCAT, for /.well-known/void."""

from collections.abc import Iterator, Mapping
from urllib.parse import quote

import pyoxigraph as ox

from ...ontology.rdf.terms import DCTERMS, PREFIXES, RDF, RDFS, XSD, integer, literal
from ...queries.planning import statistics
from ...store.published import Edition
from ...store.snapshot import Snapshot
from ..http.addresses import query_string, web
from ..linkedart import CONTEXT
from ..pages.site.overview import presentation
from .dumps import DUMPS

_EXEMPLIFIED = ("object", "image", "set", "person", "group", "place", "vocab")
_VOCABULARIES = ("crm", "la", "dig", "sci", "skos", "dcterms", "art")
_MEDIA_TYPES = "https://www.iana.org/assignments/media-types/"

_Triples = Iterator[tuple[str, str, str]]


def _void(name: str) -> str:
    return f"<http://rdfs.org/ns/void#{name}>"


def _dcat(name: str) -> str:
    return f"<http://www.w3.org/ns/dcat#{name}>"


def _foaf(name: str) -> str:
    return f"<http://xmlns.com/foaf/0.1/{name}>"


def description(snapshot: Snapshot, releases: Mapping[str, Edition]) -> str:
    """The whole description, as N-Triples."""
    page = f"{snapshot.base}.well-known/void{query_string()}"
    dataset = f"<{page}#dataset>"
    triples = (
        (f"<{page}>", RDF.type, _void("DatasetDescription")),
        (f"<{page}>", _foaf("primaryTopic"), dataset),
        *_identity(snapshot, dataset),
        *_publisher_and_licence(snapshot, page, dataset),
        *_contents(snapshot, page, dataset),
        *_services(snapshot, page, dataset),
        *_downloads(snapshot, page, dataset),
        *_releases(snapshot, dataset, releases),
    )
    return "".join(f"{subject} {predicate} {value} .\n" for subject, predicate, value in triples)


def _identity(snapshot: Snapshot, dataset: str) -> _Triples:
    settings = presentation(snapshot)
    yield dataset, RDF.type, _void("Dataset")
    yield dataset, RDF.type, _dcat("Dataset")
    yield dataset, DCTERMS.title, literal(settings.title)
    if settings.description:
        yield dataset, DCTERMS.description, literal(settings.description)
    yield dataset, _dcat("landingPage"), f"<{snapshot.base}{query_string()}>"
    yield dataset, _dcat("version"), literal(snapshot.release or str(snapshot.version))
    yield dataset, DCTERMS.modified, f'"{snapshot.created}"^^{XSD.dateTime}'


def _publisher_and_licence(snapshot: Snapshot, page: str, dataset: str) -> _Triples:
    settings = snapshot.settings
    if settings.publisher:
        yield dataset, DCTERMS.publisher, f"<{page}#publisher>"
        yield f"<{page}#publisher>", RDF.type, _foaf("Agent")
        yield f"<{page}#publisher>", _foaf("name"), literal(settings.publisher)
    if settings.contact_email:
        vcard, contact = "http://www.w3.org/2006/vcard/ns#", f"<{page}#contact>"
        yield dataset, _dcat("contactPoint"), contact
        yield contact, RDF.type, f"<{vcard}Kind>"
        yield contact, f"<{vcard}hasEmail>", f"<mailto:{quote(settings.contact_email, safe='@')}>"
    licence = _licence(snapshot)
    if licence:
        yield dataset, DCTERMS.license, licence
    elif settings.licence:
        yield dataset, DCTERMS.rights, f"<{page}#rights>"
        yield f"<{page}#rights>", RDF.type, DCTERMS.RightsStatement
        yield f"<{page}#rights>", RDFS.label, literal(settings.licence)


def _licence(snapshot: Snapshot) -> str:
    """The licence as an IRI term, or nothing if the setting is no web address."""
    try:
        return str(ox.NamedNode(web(snapshot.settings.licence)))
    except ValueError:
        return ""


def _contents(snapshot: Snapshot, page: str, dataset: str) -> _Triples:
    yield dataset, _void("uriSpace"), literal(snapshot.base)
    yield dataset, _void("entities"), integer(snapshot.entity_count())
    yield dataset, DCTERMS.conformsTo, f"<{snapshot.base}shapes>"
    for prefix in _VOCABULARIES:
        yield dataset, _void("vocabulary"), f"<{PREFIXES[prefix].rstrip('#')}>"
    for folder in _EXEMPLIFIED:
        example = snapshot.first_path_in(folder)
        if example:
            yield dataset, _void("exampleResource"), f"<{snapshot.base}{example}>"
    counted = statistics.read(snapshot.folder)
    if counted.triples:
        yield dataset, _void("triples"), integer(counted.triples)
    for number, (cls, total) in enumerate(counted.classes.items(), 1):
        part = f"<{page}#class-{number}>"
        yield dataset, _void("classPartition"), part
        yield part, _void("class"), cls
        yield part, _void("entities"), integer(total)


def _services(snapshot: Snapshot, page: str, dataset: str) -> _Triples:
    base, pinned = snapshot.base, query_string()
    yield dataset, _void("sparqlEndpoint"), f"<{base}sparql{pinned}>"
    services = {
        "sparql": ("SPARQL", "https://www.w3.org/TR/sparql11-protocol/"),
        "changes": ("Change feed", "https://iiif.io/api/discovery/1.0/"),
    }
    for path, (title, standard) in services.items():
        service = f"<{page}#{path}>"
        yield service, RDF.type, _dcat("DataService")
        yield service, DCTERMS.title, literal(title, "en")
        yield service, DCTERMS.conformsTo, f"<{standard}>"
        yield service, _dcat("endpointURL"), f"<{base}{path}{pinned}>"
        yield service, _dcat("servesDataset"), dataset


def _downloads(snapshot: Snapshot, page: str, dataset: str) -> _Triples:
    licence = _licence(snapshot)
    for name, dump in DUMPS.items():
        file, address = f"<{page}#{name}>", f"<{snapshot.base}dump/{name}{query_string()}>"
        yield dataset, _dcat("distribution"), file
        yield file, RDF.type, _dcat("Distribution")
        yield file, DCTERMS.title, literal(dump.title, "en")
        yield file, _dcat("downloadURL"), address
        yield file, _dcat("accessURL"), address
        yield file, _dcat("compressFormat"), f"<{_MEDIA_TYPES}application/gzip>"
        if licence:
            yield file, DCTERMS.license, licence
        if dump.media_type:
            yield dataset, _void("dataDump"), address
            yield file, _dcat("mediaType"), f"<{_MEDIA_TYPES}{dump.media_type}>"
        else:
            yield file, DCTERMS.conformsTo, f"<{CONTEXT}>"


def _releases(snapshot: Snapshot, dataset: str, releases: Mapping[str, Edition]) -> _Triples:
    if snapshot.release:
        yield dataset, _dcat("isVersionOf"), f"<{snapshot.base}.well-known/void#dataset>"
        return
    for name in releases:
        yield (
            dataset,
            _dcat("hasVersion"),
            f"<{snapshot.base}.well-known/void{query_string(version=name)}#dataset>",
        )
