"""Add the permissions, credit line and copyright status that a record inherits from its agencies and creator."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.labels import fold, words
from ...ontology.record import Form, Kind, Record, Value
from ...ontology.standards.rights import Copyright, Right, copyright_of
from .copyright import Terms, copyright_status
from .credit import PLACEHOLDERS, credit_line, placeholders
from .statements import statements

_PRECEDENCE = (Right.HOLDER, Right.HANDLER, Right.SUPPLIER)
_AGENCIES = (*_PRECEDENCE, Right.COLLECTOR)
# The types that VRA Core 4 gives a rights statement.
_VRA_STATUSES = {
    "copyrighted": Copyright.IN,
    "publicDomain": Copyright.OUT,
    "undetermined": Copyright.UNKNOWN,
}
_ELEMENTS = {
    Right.SUPPLIER: "Image supplier",
    Right.STATUS: "Copyright status",
    Right.PERMISSION: "Permissions",
}


class Agency(Struct, frozen=True, omit_defaults=True, gc=False):
    """A row of the agency file."""

    name: str
    code: str = ""
    permissions: tuple[str, ...] = ()
    credit: str = ""  # a template
    default: bool = False  # supplies every work and image that names no supplier


AgencyTable = Mapping[str, Agency]  # by the `name_key` of code and of name; the default one also by ""


class _Party(NamedTuple):
    value: Value
    agency: Agency


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """An agency's name or code without case, accents or punctuation."""
    return " ".join(words(name)) or fold(name)


def unlisted(record: Record, agencies: AgencyTable) -> list[Value]:
    """The agencies that a record names and the agency file lacks, if there is such a file."""
    said = statements(record) if agencies else []
    return [value for value in said if value.type in _AGENCIES and name_key(value.text) not in agencies]


def concerned(record: Record, agencies: AgencyTable) -> bool:
    """Whether there is anything to inherit or work out."""
    if record.profile == "mile" or ("" in agencies and record.kind in (Kind.WORK, Kind.IMAGE)):
        return True
    return any(value.type in _AGENCIES or value.type == Right.STATUS for value in said_of(record, agencies))


def said_of(record: Record, agencies: AgencyTable) -> list[Value]:
    """A record's statements, and the holders that a VRA rights element names if they are listed agencies."""
    said = statements(record)
    if not agencies:
        return said
    for value in record.all(Field.RIGHTS):
        holder = value.attribute("rightsHolder")
        if holder and name_key(holder) in agencies:
            said.append(replace(value, text=holder, type=Right.HOLDER))
    return said


def with_rights(record: Record, said: list[Value], agencies: AgencyTable, terms: Terms, year: int) -> Record:
    """A public record, with what follows from all that is `said` of its rights.

    A private statement still overrides what would be inherited, and what comes of it is private too.
    """
    added: list[Value] = []
    if "" in agencies and not any(value.type == Right.SUPPLIER for value in said):
        added.append(_derived(Right.SUPPLIER, agencies[""].code or agencies[""].name))
    stated = {value.type for value in said}
    parties = [
        _Party(value, agencies.get(name_key(value.text)) or Agency(value.text))
        for role in _PRECEDENCE
        for value in (*said, *added)
        if value.type == role
    ]
    if Right.PERMISSION not in stated:
        added += _permissions(parties)
    if record.kind is Kind.WORK and Right.STATUS not in stated:
        added.append(_status(record, terms, year))
    facts = _facts(record, parties)
    if not any(value.field is Field.CREDIT_LINE and not value.type for value in (*record.values, *said)):
        added += _credit(parties, facts)
    values = (_resolved(value, agencies, facts) for value in (*record.values, *added))
    return replace(record, values=tuple(value for value in values if value))


def _derived(type: Right, text: str, basis: str = "", private: bool = False) -> Value:
    attributes = (("basis", basis),) if basis else ()
    element = _ELEMENTS[type]
    return Value(
        Field.RIGHTS,
        text,
        type,
        Form.INDEXED,
        attributes=attributes,
        private=private,
        element=element,
        derived=True,
    )


def _permissions(parties: list[_Party]) -> Iterator[Value]:
    party = next((party for party in parties if party.agency.permissions), None)
    if party:
        for text in party.agency.permissions:
            yield _derived(
                Right.PERMISSION, text, f"Inherited from the {party.value.type}.", party.value.private
            )


def _status(record: Record, terms: Terms, year: int) -> Value:
    for value in record.all(Field.RIGHTS):
        if value.type in _VRA_STATUSES:
            return _derived(Right.STATUS, _VRA_STATUSES[value.type], "Stated in the record.")
    return _derived(Right.STATUS, *copyright_status(record, terms, year))


def _credit(parties: list[_Party], facts: Mapping[str, str]) -> Iterator[Value]:
    party = next((party for party in parties if party.agency.credit), None)
    if party is None:
        return
    text = credit_line(party.agency.credit, facts)
    if text:
        yield Value(Field.CREDIT_LINE, text, private=party.value.private, element="Credit line", derived=True)


def _facts(record: Record, parties: list[_Party]) -> dict[str, str]:
    """What a template's placeholders stand for. The supplier stands in for a handler or holder."""

    def name(*roles: Right) -> str:
        party = next((party for party in parties if party.value.type in roles), None)
        return party.agency.name if party and not party.value.private else ""

    creators = (value for value in record.all(Field.CREATOR) if value.preferred is not False)
    makers = (maker for value in creators for maker in value.makers)
    credited = (f"{maker.qualifier} {maker.agent.name}".strip() for maker in makers if maker.agent)
    return {
        "supplier": name(Right.SUPPLIER),
        "handler": name(Right.HANDLER, Right.SUPPLIER),
        "holder": name(*_PRECEDENCE),
        "creator": ", ".join(dict.fromkeys(credited)),
        "title": record.text(Field.TITLE),
        "location": record.text(Field.REPOSITORY) or record.text(Field.LOCATION),
        "id": record.id,
    }


def _resolved(value: Value, agencies: AgencyTable, facts: Mapping[str, str]) -> Value | None:
    """A value as the public sees it: an agency by its name, and a template filled in."""
    if value.field is Field.CREDIT_LINE and not value.derived:
        if set(PLACEHOLDERS).isdisjoint(placeholders(value.text)):
            return value
        text = credit_line(value.text, facts)
        return replace(value, text=text) if text else None
    if value.field is not Field.RIGHTS or not value.text:
        return value
    if value.type == Right.STATUS and not value.derived:
        text = copyright_of(value.text) or value.text
        return replace(value, text=str(text), attributes=(("basis", "Stated in the record."),))
    if value.type in _AGENCIES and name_key(value.text) in agencies:
        return replace(value, text=agencies[name_key(value.text)].name)
    return value
