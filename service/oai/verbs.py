"""The six verbs of OAI-PMH. An item is a published record, and its identifier is that record's URI."""

import re
from collections import deque
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from typing import NamedTuple, TypeVar

from msgspec.structs import replace

from ...crosswalks import Context, XmlFormat, xml_formats
from ...crosswalks.markup import DECLARATION, XSI, leaf, parent
from ...ontology.clock import now
from ...store import ledger, search
from ...store.ledger import LedgerLine
from ...store.search.reader import per_snapshot
from ...store.snapshot import Snapshot
from .list_request import ListRequest, OaiError, read_list_request

RECORDS_PER_PAGE, HEADERS_PER_PAGE = 200, 1000
_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
_NO_EMAIL = "unset@contact-email.invalid"  # the protocol requires an address
_NAME = r"[A-Za-z0-9\-_.!~*'()]+"
_AUTHORITY = r"//(?:[\w.-]+|\[[0-9A-Fa-f:]+\])(?::[0-9]{1,5})?(?=/|$)"
_URI = rf"[A-Za-z][A-Za-z0-9+.-]*:(?:{_AUTHORITY}|(?!//))(?:[\w.~!$&'()*+,;=:@/?-]|%[0-9A-Fa-f]{{2}})*"
_SYNTAX = {"metadataPrefix": _NAME, "set": f"{_NAME}(:{_NAME})*"}

Arguments = Mapping[str, str]
_T = TypeVar("_T", LedgerLine, tuple[str, str])  # each starts with its path


def respond(snapshot: Snapshot, given: Sequence[tuple[str, str]]) -> str:
    moment = now()
    arguments = dict(given)
    try:
        verb = _checked_verb(given)
        body = parent(verb, *_VERBS[verb].answer(snapshot, arguments))
    except OaiError as error:
        body = leaf("error", error, code=error.code)
        if error.code in ("badVerb", "badArgument"):
            arguments = {}
    if not re.fullmatch(_URI, arguments.get("identifier", "")):
        arguments.pop("identifier", None)  # the schema allows only a URI to be repeated
    declared = {
        "xmlns": _NAMESPACE,
        "xmlns:xsi": XSI,
        "xsi:schemaLocation": f"{_NAMESPACE} {_NAMESPACE}OAI-PMH.xsd",
    }
    request = leaf("request", f"{snapshot.base}oai", **arguments)
    return DECLARATION + parent("OAI-PMH", leaf("responseDate", moment), request, "\n", body, **declared)


def _checked_verb(given: Sequence[tuple[str, str]]) -> str:
    """The verb, if the arguments are those that it takes."""
    verbs = [text for name, text in given if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in _VERBS:
        raise OaiError("badVerb", f"Give one verb: {', '.join(_VERBS)}.")
    verb = _VERBS[verbs[0]]
    names = {name for name, _ in given} - {"verb"}
    if len(names) < len(given) - 1:
        raise OaiError("badArgument", "An argument is given twice.")
    unknown = names.difference(verb.required, verb.optional)
    missing = set(verb.required) - names
    if unknown:
        raise OaiError("badArgument", f"{verbs[0]} does not take {min(unknown)[:80]}.")
    if "resumptionToken" in names:
        if len(names) > 1:
            raise OaiError("badArgument", "A resumptionToken stands alone.")
    elif missing:
        raise OaiError("badArgument", f"{verbs[0]} needs {' and '.join(sorted(missing))}.")
    for name, text in given:
        if not re.fullmatch(_SYNTAX.get(name, ".+"), text, re.DOTALL):
            raise OaiError("badArgument", f"The {name} is empty, or holds a character that it cannot.")
    return verbs[0]


def _identify(snapshot: Snapshot, _: Arguments) -> Iterator[str]:
    email = snapshot.settings.contact_email
    if not re.fullmatch(r"\S+@\S+\.\S+", email):
        email = _NO_EMAIL
    yield leaf("repositoryName", snapshot.settings.title)
    yield leaf("baseURL", f"{snapshot.base}oai")
    yield leaf("protocolVersion", "2.0")
    yield leaf("adminEmail", email)
    yield leaf("earliestDatestamp", ledger.earliest(snapshot))
    yield leaf("deletedRecord", "persistent")
    yield leaf("granularity", "YYYY-MM-DDThh:mm:ssZ")


def _prefixes() -> dict[str, XmlFormat]:
    return {"oai_dc": xml_formats()["dc"], **xml_formats()}


def _format(prefix: str) -> XmlFormat:
    found = _prefixes().get(prefix)
    if found:
        return found
    raise OaiError("cannotDisseminateFormat", f"The metadataPrefix is one of {', '.join(_prefixes())}.")


def _ledger_line(snapshot: Snapshot, identifier: str) -> LedgerLine:
    path = identifier.removeprefix(snapshot.base)
    if path != identifier and path.isascii():
        found = ledger.line(snapshot, path)
        if found:
            return found
    raise OaiError("idDoesNotExist", f"An identifier is a record's URI, such as {snapshot.base}object/1.")


def _list_formats(snapshot: Snapshot, arguments: Arguments) -> Iterator[str]:
    if "identifier" in arguments:
        _ledger_line(snapshot, arguments["identifier"])
    for prefix, each in _prefixes().items():
        schema = leaf("schema", each.schema_address(Context(snapshot.settings)))
        yield parent(
            "metadataFormat",
            leaf("metadataPrefix", prefix),
            schema,
            leaf("metadataNamespace", each.namespace),
        )


def _set_spec(path: str) -> str:
    """A collection's path as a setSpec, which cannot hold a percent sign."""
    return path.removeprefix("set/").replace("%", "*")


def _header(snapshot: Snapshot, line: LedgerLine) -> str:
    sets = (leaf("setSpec", _set_spec(path)) for path in ledger.sets_of(snapshot, line))
    named = leaf("identifier", snapshot.base + line.path), leaf("datestamp", line.modified)
    return parent("header", *named, *sets, status="deleted" if line.gone else "")


def _record(snapshot: Snapshot, line: LedgerLine, format: XmlFormat) -> str:
    metadata = ""
    if not line.gone:
        record = snapshot.record(line.path)
        if record:
            metadata = parent("metadata", format.element(record, Context.of(snapshot)))
    return parent("record", _header(snapshot, line), metadata) + "\n"


def _get_record(snapshot: Snapshot, arguments: Arguments) -> Iterator[str]:
    format = _format(arguments["metadataPrefix"])
    yield _record(snapshot, _ledger_line(snapshot, arguments["identifier"]), format)


def _page(wanted: ListRequest, rest: Iterator[_T], size: int) -> tuple[list[_T], str]:
    """The next items of a list, and the resumptionToken element that follows them."""
    items = list(islice(rest, size + 1))
    total = wanted.size or len(items) + sum(1 for _ in rest)
    sent = wanted.cursor + min(len(items), size)
    if len(items) > size:
        total = max(total, sent + 1)
        token = replace(wanted, after=items[size - 1][0], cursor=sent, size=total).token
    elif wanted.cursor:
        total, token = sent, ""
    else:
        return items, ""
    return items[:size], leaf(
        "resumptionToken", token, completeListSize=str(total), cursor=str(wanted.cursor)
    )


def _list_sets(snapshot: Snapshot, arguments: Arguments) -> Iterator[str]:
    wanted = read_list_request(arguments)
    sets, token = _page(wanted, ledger.sets(snapshot, wanted.after), HEADERS_PER_PAGE)
    if not sets and wanted.after:
        raise OaiError("badResumptionToken", "There are no further collections.")
    if not sets:
        raise OaiError("noSetHierarchy", "There are no collections.")
    yield from (parent("set", leaf("setSpec", _set_spec(path)), leaf("setName", name)) for path, name in sets)
    yield token


@per_snapshot
def _recent_sets(snapshot: Snapshot) -> deque[tuple[str, frozenset[str]]]:
    """The members of the last sets asked for, which a harvest needs again for each page."""
    return deque(maxlen=2)


def _members(snapshot: Snapshot, path: str) -> frozenset[str]:
    recent = _recent_sets(snapshot)
    members = dict(recent.copy()).get(path)
    if members is None:
        linked = search.Linked(search.Link.MEMBER_OF, path, narrower=False)
        members = frozenset(search.all_paths(snapshot, linked))
        recent.append((path, members))
    return members


def _selected(snapshot: Snapshot, wanted: ListRequest) -> Iterator[LedgerLine]:
    lines = ledger.lines(snapshot, wanted.first, wanted.last, wanted.after)
    if not wanted.set:
        return lines
    path = f"set/{wanted.set.replace('*', '%')}"
    if snapshot.entity(path) is None and not any(ledger.sets(snapshot)):
        raise OaiError("noSetHierarchy", "There are no collections.")
    members = _members(snapshot, path)
    return (line for line in lines if line.path in members or path in line.former_sets.split())


def _list(snapshot: Snapshot, arguments: Arguments) -> Iterator[str]:
    wanted = read_list_request(arguments)
    format, with_metadata = _format(wanted.prefix), wanted.verb == "ListRecords"
    size = RECORDS_PER_PAGE if with_metadata else HEADERS_PER_PAGE
    lines, token = _page(wanted, _selected(snapshot, wanted), size)
    if not lines:
        raise OaiError("noRecordsMatch", "No record is in that set and was changed between those dates.")
    for line in lines:
        if with_metadata:
            yield _record(snapshot, line, format)
        else:
            yield _header(snapshot, line) + "\n"
    yield token


class _Verb(NamedTuple):
    answer: Callable[[Snapshot, Arguments], Iterator[str]]
    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()


_LIST = _Verb(_list, ("metadataPrefix",), ("from", "until", "set", "resumptionToken"))
_VERBS = {
    "Identify": _Verb(_identify),
    "ListMetadataFormats": _Verb(_list_formats, (), ("identifier",)),
    "ListSets": _Verb(_list_sets, (), ("resumptionToken",)),
    "GetRecord": _Verb(_get_record, ("identifier", "metadataPrefix")),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
