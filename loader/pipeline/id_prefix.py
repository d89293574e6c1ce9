"""Put `--prefix` before a record's ids, to keep one source's apart from another's."""

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.record import Record, Value
from ...ontology.standards.rights import Detail

_ID_ATTRIBUTES = {Field.RELATION: "target", Field.CREATOR: "id"}
_OTHER_IDS = (Detail.NEW_ID, Detail.PREVIOUS_ID)


def prefixed(record: Record, prefix: str) -> Record:
    """The record with the prefix before its id, its images' ids, and the ids by which it names other records."""
    return replace(
        record,
        id=record.id and prefix + record.id,
        values=tuple(_pointing(value, prefix) for value in record.values),
        images=tuple(prefixed(image, prefix) for image in record.images),
    )


def _pointing(value: Value, prefix: str) -> Value:
    id_attribute = _ID_ATTRIBUTES.get(value.field)
    if id_attribute and value.attributes and not value.attribute("target_source"):
        attributes = []
        for key, text in value.attributes:
            if text and key == id_attribute:
                text = prefix + text
            attributes.append((key, text))
        return replace(value, attributes=tuple(attributes))
    if value.field is Field.ADMINISTRATION and value.type in _OTHER_IDS:
        return replace(value, text="; ".join(prefix + part.strip() for part in value.text.split(";")))
    return value
