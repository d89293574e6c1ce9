"""The three operations of SRU."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple
from urllib.parse import urlsplit

from ...crosswalks import Context, XmlFormat, xml_formats
from ...crosswalks.markup import DECLARATION, leaf, parent
from ...ontology.labels import fold
from ...store import ledger, search
from ...store.snapshot import Snapshot
from . import cql
from .cql import Diagnostic

USUAL_RECORDS, MOST_RECORDS = 10, 200
USUAL_TERMS, MOST_TERMS = 20, 1000
_ZEEREX = "http://explain.z3950.org/dtd/2.0/"
_VERSIONS = ("1.1", "1.2")
_UNSUPPORTED = {
    "stylesheet": (110, "Stylesheets not supported"),
    "recordXPath": (72, "XPath retrieval unsupported"),
    "sortKeys": (80, "Sort not supported: end the query with sortBy"),
}

Parameters = Mapping[str, str]


class _Schema(NamedTuple):
    identifier: str
    format: XmlFormat


@cache
def _schemas() -> dict[str, _Schema]:
    schemas = {
        name: _Schema(f"{each.namespace}#{name}" if name == "mets-dc" else each.namespace, each)
        for name, each in xml_formats().items()
    }
    dc, marc = schemas["dc"].format, schemas["marc"].format
    own = {"srw_dc": "info:srw/schema/1/dc-schema", "dc": dc.namespaces["dc"]}
    dc = replace(
        dc,
        namespaces=own,
        root="srw_dc:dc",
        schema="http://www.loc.gov/standards/sru/resources/dc-schema.xsd",
    )
    marcxml = _Schema("info:srw/schema/1/marcxml-v1.1", marc)
    return schemas | {"dc": _Schema("info:srw/schema/1/dc-v1.1", dc), "marc": marcxml, "marcxml": marcxml}


def respond(snapshot: Snapshot, given: Sequence[tuple[str, str]]) -> str:
    parameters = dict(given)
    implied = (
        "searchRetrieve" if "query" in parameters else "scan" if "scanClause" in parameters else "explain"
    )
    asked = parameters.get("operation", implied)
    name = asked if asked in _OPERATIONS else "explain"
    version = parameters.get("version", "1.2")
    try:
        if name != asked:
            raise Diagnostic(4, "Unsupported operation", asked)
        _check(_OPERATIONS[name], given, version)
        body = "".join(_OPERATIONS[name].answer(snapshot, parameters))
    except Diagnostic as diagnostic:
        needed = {"searchRetrieve": leaf("zs:numberOfRecords", 0), "scan": ""}.get(name)
        body = ("".join(_explain(snapshot, {})) if needed is None else needed) + _diagnostics(diagnostic)
    start = leaf("zs:version", version if version in _VERSIONS else _VERSIONS[-1])
    return DECLARATION + parent(
        f"zs:{name}Response", start, body, **{"xmlns:zs": "http://www.loc.gov/zing/srw/"}
    )


def _check(operation: "_Operation", given: Sequence[tuple[str, str]], version: str) -> None:
    if version not in _VERSIONS:
        raise Diagnostic(5, "Unsupported version", _VERSIONS[-1])
    seen = set[str]()
    for name, text in given:
        if name in _UNSUPPORTED:
            if text:
                raise Diagnostic(*_UNSUPPORTED[name])
        elif (
            name not in ("operation", "version", operation.required, *operation.optional) and name[:2] != "x-"
        ):
            raise Diagnostic(8, "Unsupported parameter", name)
        if name in seen:
            raise Diagnostic(6, "Unsupported parameter value: it is given twice", name)
        seen.add(name)
    if operation.required and not dict(given).get(operation.required):
        raise Diagnostic(7, "Mandatory parameter not supplied", operation.required)


def _diagnostics(diagnostic: Diagnostic) -> str:
    uri = leaf("uri", f"info:srw/diagnostic/1/{diagnostic.number}")
    details = leaf("details", diagnostic.details) if diagnostic.details else ""
    namespace = "http://www.loc.gov/zing/srw/diagnostic/"
    return parent(
        "zs:diagnostics", parent("diagnostic", uri, details, leaf("message", diagnostic), xmlns=namespace)
    )


def _number(parameters: Parameters, name: str, usual: int, least: int) -> int:
    text = parameters.get(name) or str(usual)
    if not re.fullmatch(r"[0-9]{1,15}", text) or int(text) < least:
        raise Diagnostic(6, "Unsupported parameter value", name)
    return int(text)


def _packing(parameters: Parameters) -> str:
    packing = parameters.get("recordPacking") or "xml"
    if packing not in ("xml", "string"):
        raise Diagnostic(71, "Unsupported record packing", packing)
    return packing


def _record(schema: str, packing: str, markup: str, *more: str) -> str:
    data = (parent if packing == "xml" else leaf)("zs:recordData", markup)
    return parent(
        "zs:record", leaf("zs:recordSchema", schema), leaf("zs:recordPacking", packing), data, *more
    )


def _records(snapshot: Snapshot) -> search.Condition:
    """The index also holds agents, places, concepts, and collections that are only names."""
    return search.AnyOf(
        (search.Kinds(("object", "image")), search.Paths(ledger.collection_records(snapshot)))
    )


def _search(snapshot: Snapshot, parameters: Parameters) -> Iterator[str]:
    condition, order = cql.query(parameters["query"])
    start, packing = _number(parameters, "startRecord", 1, 1), _packing(parameters)
    limit = min(_number(parameters, "maximumRecords", USUAL_RECORDS, 0), MOST_RECORDS)
    name = parameters.get("recordSchema") or "dc"
    schema = next((each for key, each in _schemas().items() if name in (key, each.identifier)), None)
    if schema is None:
        raise Diagnostic(66, "Unknown schema for retrieval", name)
    total, paths = search.find(
        snapshot, search.AllOf((condition, _records(snapshot))), start - 1, limit, order
    )
    yield leaf("zs:numberOfRecords", total)
    context = Context.of(snapshot)
    records = [
        _record(
            schema.identifier, packing, schema.format.element(record, context), leaf("zs:recordPosition", at)
        )
        for at, record in enumerate(map(snapshot.record, paths), start)
        if record
    ]
    if records:
        yield parent("zs:records", *records)
    if paths and start + len(paths) <= total:
        yield leaf("zs:nextRecordPosition", start + len(paths))
    if limit and start > max(total, 1):
        yield _diagnostics(Diagnostic(61, "First record position out of range", start))


def _scan(snapshot: Snapshot, parameters: Parameters) -> Iterator[str]:
    index, relation, term = cql.scan_clause(parameters["scanClause"])
    limit, position = (
        _number(parameters, "maximumTerms", USUAL_TERMS, 1),
        _number(parameters, "responsePosition", 1, 0),
    )
    if limit > MOST_TERMS:
        raise Diagnostic(121, "Too many terms requested", MOST_TERMS)
    if position > limit + 1:
        raise Diagnostic(120, "Response position out of range", position)
    if index == "cql.allRecords":
        raise Diagnostic(16, "Unsupported index", index)
    field = next(iter(cql.INDEXES[index]), search.SearchField.TITLE)
    whole = relation in ("==", "exact")
    terms = search.scan(snapshot, field, term, limit + 1, max(position - 1, 0), whole, _records(snapshot))
    if position == 0 and terms and terms[0][0] == fold(term):
        del terms[0]
    if terms:
        listed = (
            parent("zs:term", leaf("zs:value", text), leaf("zs:numberOfRecords", count))
            for text, count in terms[:limit]
        )
        yield parent("zs:terms", *listed)


def _explain(snapshot: Snapshot, parameters: Parameters) -> Iterator[str]:
    settings, address = snapshot.settings, urlsplit(f"{snapshot.base}sru")
    server = (
        leaf("host", address.hostname),
        leaf("port", address.port or (443 if address.scheme == "https" else 80)),
        leaf("database", address.path.lstrip("/")),
    )
    about = {"title": settings.title, "description": settings.description, "contact": settings.contact_email}
    sets = (parent("set", name=name, identifier=uri) for name, uri in cql.CONTEXT_SETS.items())
    schemas = (
        parent(
            "schema",
            leaf("title", each.format.title),
            name=name,
            identifier=each.identifier,
            retrieve="true",
            sort="false",
        )
        for name, each in _schemas().items()
    )
    configuration = (
        leaf("default", USUAL_RECORDS, type="numberOfRecords"),
        leaf("default", "dc", type="retrieveSchema"),
        leaf("default", "dc", type="contextSet"),
        leaf("setting", MOST_RECORDS, type="maximumRecords"),
    )
    explanation = parent(
        "explain",
        parent(
            "serverInfo", *server, protocol="SRU", version="1.2", transport=address.scheme, method="GET POST"
        ),
        parent("databaseInfo", *(leaf(tag, text) for tag, text in about.items() if text)),
        parent("indexInfo", *sets, *map(_index, cql.INDEXES)),
        parent("schemaInfo", *schemas),
        parent("configInfo", *configuration),
        xmlns=_ZEEREX,
    )
    yield _record(_ZEEREX, _packing(parameters), explanation)


def _index(index: str) -> str:
    context, _, name = index.partition(".")
    abilities = {"search": True, "scan": bool(cql.INDEXES[index]), "sort": (index, False) in cql.SORTS}
    flags = {ability: str(able).lower() for ability, able in abilities.items()}
    return parent("index", leaf("title", name), parent("map", leaf("name", name, set=context)), **flags)


class _Operation(NamedTuple):
    answer: Callable[[Snapshot, Parameters], Iterator[str]]
    required: str
    optional: tuple[str, ...]


_OPERATIONS = {
    "explain": _Operation(_explain, "", ("recordPacking",)),
    "scan": _Operation(_scan, "scanClause", ("responsePosition", "maximumTerms")),
    "searchRetrieve": _Operation(
        _search, "query", ("startRecord", "maximumRecords", "recordPacking", "recordSchema", "resultSetTTL")
    ),
}
