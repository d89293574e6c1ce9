"""Answer the three operations of SRU 1.2: searchRetrieve, scan and explain."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from typing import NamedTuple
from urllib.parse import urlsplit

from ...crosswalks import Context, XmlFormat, xml_formats
from ...crosswalks.markup import DECLARATION, escaped, leaf, parent
from ...ontology.labels import fold
from ...store import ledger, search
from ...store.snapshot import Snapshot
from . import cql
from .cql import SruDiagnostic

DEFAULT_RECORDS, MOST_RECORDS = 10, 200
DEFAULT_TERMS, MOST_TERMS = 20, 1000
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
    schemas = {name: _Schema(each.namespace, each) for name, each in xml_formats().items()}
    mets_dc = xml_formats()["mets-dc"]  # which shares its namespace with mets
    schemas["mets-dc"] = _Schema(f"{mets_dc.namespace}#mets-dc", mets_dc)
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


def _schema_named(name: str) -> _Schema:
    for key, schema in _schemas().items():
        if name in (key, schema.identifier):
            return schema
    raise SruDiagnostic(66, "Unknown schema for retrieval", name)


def respond(snapshot: Snapshot, given: Sequence[tuple[str, str]]) -> str:
    parameters = dict(given)
    name = _operation_name(parameters)
    version = parameters.get("version", "1.2")
    try:
        if name not in _OPERATIONS:
            raise SruDiagnostic(4, "Unsupported operation", name)
        _check(_OPERATIONS[name], given, version)
        body = "".join(_OPERATIONS[name].answer(snapshot, parameters))
    except SruDiagnostic as diagnostic:
        if name not in _OPERATIONS:
            name = "explain"
        body = _required_content(snapshot, name) + _diagnostics(diagnostic)
    if version not in _VERSIONS:
        version = _VERSIONS[-1]
    return DECLARATION + parent(
        f"zs:{name}Response",
        leaf("zs:version", version),
        body,
        **{"xmlns:zs": "http://www.loc.gov/zing/srw/"},
    )


def _operation_name(parameters: Parameters) -> str:
    if "operation" in parameters:
        return parameters["operation"]
    if "query" in parameters:
        return "searchRetrieve"
    if "scanClause" in parameters:
        return "scan"
    return "explain"


def _required_content(snapshot: Snapshot, operation: str) -> str:
    """What the schema wants in a response even if the operation failed."""
    if operation == "searchRetrieve":
        return leaf("zs:numberOfRecords", 0)
    if operation == "explain":
        return "".join(_explain(snapshot, {}))
    return ""


def _check(operation: "_Operation", given: Sequence[tuple[str, str]], version: str) -> None:
    if version not in _VERSIONS:
        raise SruDiagnostic(5, "Unsupported version", _VERSIONS[-1])
    seen = set[str]()
    for name, text in given:
        if name in _UNSUPPORTED:
            if text:
                raise SruDiagnostic(*_UNSUPPORTED[name])
        elif (
            name not in ("operation", "version", operation.required, *operation.optional) and name[:2] != "x-"
        ):
            raise SruDiagnostic(8, "Unsupported parameter", name)
        if name in seen:
            raise SruDiagnostic(6, "Unsupported parameter value: it is given twice", name)
        seen.add(name)
    if operation.required and not dict(given).get(operation.required):
        raise SruDiagnostic(7, "Mandatory parameter not supplied", operation.required)


def _diagnostics(diagnostic: SruDiagnostic) -> str:
    uri = leaf("uri", f"info:srw/diagnostic/1/{diagnostic.number}")
    details = ""
    if diagnostic.details:
        details = leaf("details", diagnostic.details)
    namespace = "http://www.loc.gov/zing/srw/diagnostic/"
    return parent(
        "zs:diagnostics", parent("diagnostic", uri, details, leaf("message", diagnostic), xmlns=namespace)
    )


def _number(parameters: Parameters, name: str, default: int, least: int) -> int:
    text = parameters.get(name) or str(default)
    if not re.fullmatch(r"[0-9]{1,15}", text) or int(text) < least:
        raise SruDiagnostic(6, "Unsupported parameter value", name)
    return int(text)


def _packing(parameters: Parameters) -> str:
    packing = parameters.get("recordPacking") or "xml"
    if packing not in ("xml", "string"):
        raise SruDiagnostic(71, "Unsupported record packing", packing)
    return packing


def _record(schema: str, packing: str, markup: str, *more: str) -> str:
    if packing == "string":
        markup = escaped(markup)
    data = parent("zs:recordData", markup)
    return parent(
        "zs:record", leaf("zs:recordSchema", schema), leaf("zs:recordPacking", packing), data, *more
    )


def _is_record(snapshot: Snapshot) -> search.Condition:
    """The index also holds agents, places, concepts, and collections that are only names."""
    return search.AnyOf(
        (search.Kinds(("object", "image")), search.Paths(ledger.collection_records(snapshot)))
    )


def _search(snapshot: Snapshot, parameters: Parameters) -> Iterator[str]:
    condition, order = cql.query(parameters["query"])
    start, packing = _number(parameters, "startRecord", 1, 1), _packing(parameters)
    limit = min(_number(parameters, "maximumRecords", DEFAULT_RECORDS, 0), MOST_RECORDS)
    schema = _schema_named(parameters.get("recordSchema") or "dc")
    total, paths = search.find(
        snapshot, search.AllOf((condition, _is_record(snapshot))), start - 1, limit, order
    )
    yield leaf("zs:numberOfRecords", total)
    context = Context.of(snapshot)
    records = []
    for position, path in enumerate(paths, start):
        record = snapshot.record(path)
        if record:
            markup = schema.format.element(record, context)
            records.append(_record(schema.identifier, packing, markup, leaf("zs:recordPosition", position)))
    if records:
        yield parent("zs:records", *records)
    if paths and start + len(paths) <= total:
        yield leaf("zs:nextRecordPosition", start + len(paths))
    if limit and start > max(total, 1):
        yield _diagnostics(SruDiagnostic(61, "First record position out of range", start))


def _scan(snapshot: Snapshot, parameters: Parameters) -> Iterator[str]:
    index, relation, term = cql.scan_clause(parameters["scanClause"])
    limit = _number(parameters, "maximumTerms", DEFAULT_TERMS, 1)
    position = _number(parameters, "responsePosition", 1, 0)
    if limit > MOST_TERMS:
        raise SruDiagnostic(121, "Too many terms requested", MOST_TERMS)
    if position > limit + 1:
        raise SruDiagnostic(120, "Response position out of range", position)
    if index == "cql.allRecords":
        raise SruDiagnostic(16, "Unsupported index", index)
    field = next(iter(cql.INDEXES[index]), search.SearchField.TITLE)
    whole = relation in ("==", "exact")
    terms = search.scan(snapshot, field, term, limit + 1, max(position - 1, 0), whole, _is_record(snapshot))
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
    default_port = 443 if address.scheme == "https" else 80
    server = (
        leaf("host", address.hostname),
        leaf("port", address.port or default_port),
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
        leaf("default", DEFAULT_RECORDS, type="numberOfRecords"),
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
        parent("indexInfo", *sets, *map(_index_info, cql.INDEXES)),
        parent("schemaInfo", *schemas),
        parent("configInfo", *configuration),
        xmlns=_ZEEREX,
    )
    yield _record(_ZEEREX, _packing(parameters), explanation)


def _index_info(index: str) -> str:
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
