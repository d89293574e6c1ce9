"""Make the public form of a record: without private values, and with the rights that it inherits."""

from collections.abc import Callable, Iterable
from datetime import date

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from ...ontology.fields import NEVER_PUBLIC, Field
from ...ontology.findings import Finding, Severity, about
from ...ontology.record import Record, Value
from ...ontology.settings import Settings
from ..interpret.records import interpret
from .copyright import CopyrightTerm, built_in_terms
from .inheritance import Agency, concerned, name_key, said_of, unlisted, with_rights
from .lifecycle import lifecycle
from .privacy import concealed
from .statements import spelt_out, statements

# The kinds of item under which a catalogue stores the agency file and the table of terms.
AGENCY, TERM = "agency", "copyright-term"


class Policy(Struct, frozen=True):
    """All that publication depends on besides the record."""

    settings: Settings
    agencies: dict[str, Agency]
    terms: dict[str, CopyrightTerm]
    today: date


def policy(settings: Settings, items: Callable[[str], Iterable[tuple[str, bytes]]], today: date) -> Policy:
    listed = [msgspec.msgpack.decode(data, type=Agency) for _, data in sorted(items(AGENCY))]
    agencies = {name_key(agency.name): agency for agency in listed}
    agencies |= {name_key(agency.code): agency for agency in listed if agency.code}
    default = next((agency for agency in listed if agency.default), None)
    if default:
        agencies[""] = default
    terms = {key: msgspec.msgpack.decode(data, type=CopyrightTerm) for key, data in items(TERM)}
    return Policy(settings, agencies, {**built_in_terms(), **terms}, today)


def public_record(record: Record, policy: Policy) -> Record:
    """An interpreted record with the rights that it inherits, and with nothing private."""
    images = tuple(image for image in record.images if lifecycle(image).public(policy.today))
    shown = record
    if len(images) < len(record.images):
        shown = replace(record, images=images)
    marked = _marked(shown, policy)
    public = marked.without_private()
    if _hides_meaning(record, marked):
        public = interpret(public, policy.settings)[0]
    if any(map(statements, marked.images)):
        pairs = zip(public.images, marked.images, strict=True)
        public = replace(public, images=tuple(_image_rights(image, full, policy) for image, full in pairs))
    return _with_rights(public, marked, policy)


def depends(record: Record, policy: Policy) -> bytes:
    """Changes whenever the agencies, the terms or the date change `public_record`. Empty if they cannot."""
    if not concerned(record, policy.agencies) and not any(map(statements, record.images)):
        return b""
    public = public_record(record, policy)
    parts = (public, *public.images)
    said = [
        (part.id, [(v.text, v.attributes) for v in part.all(Field.RIGHTS, Field.CREDIT_LINE)])
        for part in parts
    ]
    return msgspec.msgpack.encode(said)


def rights_findings(record: Record, policy: Policy) -> list[Finding]:
    message = (
        "This is not in the agency file, so nothing is inherited from it. Correct it, or add the agency."
    )
    values = unlisted(record, policy.agencies)
    return [about(record, value, Severity.WARNING, "agency not listed", message) for value in values]


def _marked(record: Record, policy: Policy) -> Record:
    """The record with every value marked that is to be private."""
    values: Iterable[Value] = map(spelt_out, record.values)
    names = policy.settings.private_fields
    if names:
        values = (concealed(value, record.profile, names) for value in values)
    return replace(record, values=tuple(values), images=tuple(_marked(i, policy) for i in record.images))


def _hides_meaning(record: Record, marked: Record) -> bool:
    """Whether anything is hidden from which other values may have been worked out."""
    if marked.values != record.values or (marked.images and marked.images != record.images):
        return True
    return any(
        v.private and v.field not in NEVER_PUBLIC for part in (marked, *marked.images) for v in part.values
    )


def _with_rights(public: Record, full: Record, policy: Policy) -> Record:
    if concerned(full, policy.agencies):
        said = [*said_of(full, policy.agencies), *full.all(Field.CREDIT_LINE)]
        public = with_rights(public, said, policy.agencies, policy.terms, policy.today.year)
    elif not policy.settings.private_fields:
        return public
    # What was derived just now, here or in interpretation, may itself be a private field.
    return _marked(public, policy).without_private()


def _image_rights(public: Record, full: Record, policy: Policy) -> Record:
    """An image that says nothing of its rights has those of its work."""
    return _with_rights(public, full, policy) if statements(full) else public
