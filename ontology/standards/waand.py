"""WAAND: the artists and organisations of the Women Artists Archives National Directory."""

from hashlib import sha256
from itertools import product
from typing import Any

from msgspec.structs import replace

from ..fields import Field
from ..labels import fold, words
from ..record import Form, Kind, Record, Value
from .element import Element, Standard

_NAMES, _EVENTS = "entityNameAccessPoint", "entityEvent"
_BARS = ("|",)  # free text may hold semicolons
_ID_DIGITS = 11
_STAGES = dict.fromkeys(("birth", "formation", "founding"), "beginning") | dict.fromkeys(
    ("death", "dissolution"), "end"
)


def _element(number: int, name: str, label: str, field: Field | None, flags: str, **details: Any) -> Element:
    """`flags` are the standard's Indexed and Displayed columns. Its "Y admin" is no public index, so N."""
    code, group, within = f"waandEnt{number:03}", details.get("group", ""), details.pop("within", "")
    steps = ([*filter(None, parents), name] for parents in product((group, ""), (within, "")) if any(parents))
    aliases = (label, f"{code} > {label}", *sorted({" > ".join(path) for path in steps}))
    if details.get("attribute") in ("earliest", "latest"):
        details["form"] = Form.INDEXED
    return Element(
        name,
        field,
        number=code,
        aliases=aliases,
        indexed=flags[0] == "Y",
        displayed=flags[1] == "Y",
        **details,
    )


def _of_name(number: int, name: str, label: str, flags: str, attribute: str) -> Element:
    of, group = "entityVarName", _NAMES
    if number < 7:
        of, group = "entityAuthName", ""
    within = "" if attribute == "date" else "entityNameDate"
    return _element(
        number, name, label, Field.NAME, flags, group=group, within=within, qualifies=of, attribute=attribute
    )


def _of_event(number: int, name: str, label: str, flags: str, attribute: str, **details: Any) -> Element:
    details |= {"group": _EVENTS, "qualifies": "entityEventName", "attribute": attribute}
    return _element(number, name, f"Entity {label}", Field.EVENT, flags, **details)


def _listed(number: int, name: str, label: str, field: Field, flags: str, kind: str) -> Element:
    scheme = f"waand-{kind.replace(' ', '-')}"
    return _element(
        number, name, label, field, flags, type=kind, scheme=scheme, form=Form.INDEXED, listed=True
    )


_PLACE, _DATE = "entityEventPlace", "entityEventDate"
_ELEMENTS = (
    _element(1, "entityType", "Entity Type", Field.WORK_TYPE, "YY", type="entity type",
        scheme="waand-entity-type", form=Form.INDEXED, marks=("|", ";")),
    _element(2, "entityAuthName", "Entity Authorized Name", Field.NAME, "YY", form=Form.INDEXED),
    _element(3, "entityAuthNameID", "Entity Authorized Name ID", None, "NN"),
    _of_name(4, "entityNameDate", "Entity Authorized Name Date Access Point", "NN", "date"),
    _of_name(5, "entityNameDateStart", "Entity Authorized Name Start Year", "YN", "earliest"),
    _of_name(6, "entityNameDateEnd", "Entity Authorized Name End Year", "YN", "latest"),
    _element(7, _NAMES, "Entity Name Access Point", Field.NOTE, "NN", type="names"),
    _element(8, "entityVarName", "Entity Variant Name(s)", Field.NAME, "YN", type="variant", group=_NAMES,
        form=Form.INDEXED, listed=True),
    _element(9, "waandEntityNameID", "WAAND Entity Name ID", Field.IDENTIFIER, "NN", group=_NAMES,
        listed=True),
    _element(10, "entityNameAuthority", "Entity Name Authority", Field.IDENTIFIER, "NN", group=_NAMES,
        qualifies="waandEntityNameID", attribute="type", scheme="waand-authority"),
    _of_name(11, "entityNameDate", "Entity Name Date Access Point", "NN", "date"),
    _of_name(12, "entityNameDateStart", "Entity Name Start Year", "YN", "earliest"),
    _of_name(13, "entityNameDateEnd", "Entity Name End Year", "YN", "latest"),
    _element(14, "entityHistory", "Entity Biography or History Availability", Field.NOTE, "YY",
        type="biography or history held", marks=("|", ";")),
    _element(15, "entityHistoryNote", "Entity Biographical or Historical Note", Field.BIOGRAPHY, "NY",
        marks=_BARS),
    _element(16, "entityLogoURL", "Entity Image or Logo URL", Field.FILE, "NN", type="link", listed=True),
    _element(17, "entityLogo", "Entity Image or Logo", Field.FILE, "NY", listed=True),
    _listed(18, "entityRegion", "Region(s) Associated with Entity", Field.PLACE, "YY", "region"),
    _listed(19, "entityEthnicity", "Artist Ethnicity", Field.CULTURE, "YY", "ethnicity"),
    _listed(20, "entityGenres", "Artist Art Genres", Field.WORK_TYPE, "YY", "genre"),
    _listed(21, "entityStyles", "Artist Styles or Movements", Field.STYLE, "YN", "style"),
    _of_event(22, _EVENTS, "Event(s) Access Point", "NN", "summary", marks=_BARS),
    _of_event(23, "entityEventID", "Event ID", "NN", "event_id"),
    _of_event(24, "entityEventType", "Event Type", "YY", "type", scheme="waand-event-type"),
    _element(25, "entityEventName", "Entity Event Name", Field.EVENT, "YY", group=_EVENTS, listed=True,
        marks=_BARS, optional=True),
    _of_event(26, _PLACE, "Event Place Access Point", "NN", "place"),
    _of_event(27, "entityEventCity", "Event City", "YN", "city", within=_PLACE),
    _of_event(28, "entityEventState", "Event State or Province", "YN", "state", within=_PLACE),
    _of_event(29, "entityEventCountry", "Event Country or Region", "YN", "country", within=_PLACE),
    _of_event(30, "entityEventURL", "Event URL", "NN", "url", marks=_BARS),
    _of_event(31, _DATE, "Event Date Access Point", "NN", "date"),
    _of_event(32, "entityEventStart", "Event Start Year", "YY", "earliest", within=_DATE),
    _of_event(33, "entityEventEnd", "Event End Year", "YY", "latest", within=_DATE),
    _of_event(34, "entityEventNote", "Event Note", "NN", "note", marks=_BARS),
)  # fmt: skip


def stage_of(event_type: str) -> str:
    """The "beginning" or "end" of a life, for "Artist birth" or plain "death"; else an empty string."""
    return _STAGES.get("".join(words(event_type)[-1:]), "")


def _is_organisation(record: Record) -> bool:
    kinds = (fold(value.text) for value in record.values if value.element == "entityType")
    return any(kind.startswith(("organization", "organisation")) for kind in kinds)


def _serial(*facts: str) -> str:
    """A system-supplied id. It comes from the facts alone, so loading a file again gives the same one."""
    digest = sha256("\n".join(" ".join(words(fact)) for fact in facts).encode()).digest()
    least = 10 ** (_ID_DIGITS - 1)
    return str(least + int.from_bytes(digest) % (9 * least))


def _finish(record: Record) -> Record:
    name = next((value.text for value in record.values if value.element == "entityAuthName"), "")
    id = record.id or (name and _serial(name))
    kind = "group" if _is_organisation(record) else "person"
    return replace(record, id=id, values=tuple(_settled(value, id, kind) for value in record.values))


def _settled(value: Value, id: str, kind: str) -> Value:
    """Its qualifiers are sorted, so that the order of the columns does not show in the graph."""
    said = sorted(value.attributes)
    if value.element == "entityAuthName":
        return replace(value, preferred=True, attributes=(*said, ("agent_type", kind)))
    if value.element == "entityEventName" and not value.attribute("event_id"):
        said.append(("event_id", _serial(id, value.type, value.text, *(text for _, text in said))))
    return replace(value, attributes=tuple(sorted(said)))


STANDARD = Standard(
    "waand",
    "WAAND",
    _ELEMENTS,
    Kind.AGENT,
    _finish,
    signatures=(
        ("entityAuthName",),
        ("Entity Authorized Name",),
        ("waandEnt002",),
        ("waandEnt002 entityAuthName",),
    ),
    requires_ids=True,
    makes_ids=True,
)
