"""The fields of a record, whichever standard it came in by, and the one table of how each is shown and searched."""

from collections.abc import Mapping
from enum import StrEnum
from types import MappingProxyType
from typing import NamedTuple


class Field(StrEnum):
    """What a value says. A value's `type` narrows it, and its `attributes` qualify it."""

    # Names and numbers
    TITLE = "title"  # its type: the kind of title
    ACCESSION_NUMBER = "accession_number"
    IDENTIFIER = "identifier"  # any further id; type: its kind
    NAME = "name"  # of an agent record; takes the attributes of CREATOR, and earliest, latest

    # Making. On an image record these describe the making of the image.
    # CREATOR attributes: role, attribution, id, bio, nationality, gender, born, died,
    # active_from, active_to, agent_type (person or group)
    CREATOR = "creator"
    PUBLISHER = "publisher"
    DATE = "date"  # its type: the event, if not the making; attributes: earliest, latest, circa
    EARLIEST = "earliest"
    LATEST = "latest"
    EVENT = "event"  # in an agent's life; type: its kind; attributes: earliest, latest, place

    # Terms
    WORK_TYPE = "work_type"
    CLASSIFICATION = "classification"
    CULTURE = "culture"
    STYLE = "style"
    SUBJECT = "subject"  # its type: the facet
    LANGUAGE = "language"

    # Substance
    MEDIUM = "medium"  # a phrase, such as "oil on canvas"
    MATERIAL = "material"
    TECHNIQUE = "technique"
    MEASUREMENTS = "measurements"  # a phrase, such as "14 x 23 cm"
    DIMENSION = "dimension"  # one number; type: the axis; attributes: unit, extent

    # Whereabouts
    COUNTRY = "country"
    LOCATION = "location"  # where it is kept
    MADE_AT = "made_at"
    FOUND_AT = "found_at"
    SITE = "site"  # where it was made or found, when the source does not say which
    PLACE = "place"  # any other place; type: how it is connected
    REPOSITORY = "repository"
    COLLECTION = "collection"

    # Free text
    DESCRIPTION = "description"
    VIEW = "view"
    STATE_EDITION = "state_edition"
    INSCRIPTION = "inscription"
    CONDITION = "condition"
    CONSERVATION = "conservation"
    PROVENANCE = "provenance"
    BIBLIOGRAPHY = "bibliography"
    BIOGRAPHY = "biography"
    CREDIT_LINE = "credit_line"
    RIGHTS = "rights"
    SOURCE = "source"
    NOTE = "note"  # any other text; type: what it is about

    # Links
    RELATION = "relation"  # its type: the relation; attributes: target (a record id), target_kind
    WEB_PAGE = "web_page"
    FILE = "file"  # of an image record: the address of its file
    SAME_AS = "same_as"  # an outside URI for the same thing

    # Never public
    ADMINISTRATION = "administration"  # its type: which detail
    UNMAPPED = "unmapped"  # from a column that was not recognised; type: its heading


class SearchField(StrEnum):
    """The fields that are searched word by word."""

    TITLE = "title"  # also the names of an agent or place, and every label of a concept
    CREATOR = "creator"
    PUBLISHER = "publisher"
    IDENTIFIER = "identifier"
    TYPE = "type"
    SUBJECT = "subject"
    STYLE = "style"
    MEDIUM = "medium"
    PLACE = "place"
    DATE = "date"
    LANGUAGE = "language"
    COLLECTION = "collection"
    RIGHTS = "rights"
    SOURCE = "source"
    DESCRIPTION = "description"  # all other text


class FieldUse(NamedTuple):
    """How a public field is shown, searched and stated in the graph."""

    label: str  # its heading on a page
    # None for numbers and addresses, which would match almost any search for a year or an id.
    search: SearchField | None = SearchField.DESCRIPTION
    # The type of its text in the graph: an AAT id, or else a local concept, by default of the field's name.
    aat: str = ""
    note_type: str = ""
    prose: bool = False  # running text, so a semicolon in a cell does not begin another value


NEVER_PUBLIC = frozenset({Field.ADMINISTRATION, Field.UNMAPPED})
# Every other field, in the order of a record's page.
PUBLIC_FIELDS: Mapping[Field, FieldUse] = MappingProxyType(
    {
        Field.TITLE: FieldUse("Title", SearchField.TITLE, prose=True),
        Field.NAME: FieldUse("Name", SearchField.TITLE, prose=True),
        Field.CREATOR: FieldUse("Maker", SearchField.CREATOR, aat="300435436"),
        Field.PUBLISHER: FieldUse("Publisher", SearchField.PUBLISHER),
        Field.DATE: FieldUse("Date", SearchField.DATE),
        Field.EARLIEST: FieldUse("Earliest date", search=None, note_type="earliest date"),
        Field.LATEST: FieldUse("Latest date", search=None, note_type="latest date"),
        Field.EVENT: FieldUse("Event"),
        Field.VIEW: FieldUse("View", prose=True),
        Field.WORK_TYPE: FieldUse("Type", SearchField.TYPE),
        Field.CLASSIFICATION: FieldUse("Classification", SearchField.TYPE),
        Field.MEDIUM: FieldUse("Medium", SearchField.MEDIUM, aat="300435429"),
        Field.MATERIAL: FieldUse("Material", SearchField.MEDIUM, aat="300435429"),
        Field.TECHNIQUE: FieldUse("Technique", SearchField.MEDIUM),
        Field.MEASUREMENTS: FieldUse("Dimensions", search=None, aat="300435430"),
        Field.DIMENSION: FieldUse("Dimensions", search=None, aat="300435430"),
        Field.STATE_EDITION: FieldUse("State or edition", aat="300435435", prose=True),
        Field.INSCRIPTION: FieldUse("Inscription", aat="300435414"),
        Field.LANGUAGE: FieldUse("Language", SearchField.LANGUAGE, aat="300435433"),
        Field.CULTURE: FieldUse("Culture", SearchField.STYLE, aat="300435431"),
        Field.STYLE: FieldUse("Style or period", SearchField.STYLE, aat="300435432"),
        Field.COUNTRY: FieldUse("Country", SearchField.PLACE),
        Field.MADE_AT: FieldUse("Place made", SearchField.PLACE, note_type="place made"),
        Field.FOUND_AT: FieldUse("Place found", SearchField.PLACE, note_type="place found"),
        Field.SITE: FieldUse("Site", SearchField.PLACE, note_type="creation or discovery site"),
        Field.PLACE: FieldUse("Place", SearchField.PLACE),
        Field.LOCATION: FieldUse("Location", SearchField.PLACE),
        Field.BIOGRAPHY: FieldUse("Biography", aat="300435422", prose=True),
        Field.DESCRIPTION: FieldUse("Description", aat="300435416", prose=True),
        Field.SUBJECT: FieldUse("Subjects", SearchField.SUBJECT),
        Field.RELATION: FieldUse("Related", SearchField.COLLECTION),
        Field.CONDITION: FieldUse("Condition", aat="300435425", prose=True),
        Field.CONSERVATION: FieldUse("Conservation", prose=True),
        Field.PROVENANCE: FieldUse("Provenance", aat="300435438", prose=True),
        Field.REPOSITORY: FieldUse("Repository", SearchField.COLLECTION),
        Field.COLLECTION: FieldUse("Collection", SearchField.COLLECTION),
        Field.CREDIT_LINE: FieldUse("Credit line", aat="300026687", prose=True),
        Field.NOTE: FieldUse("Note", aat="300027200", prose=True),
        Field.ACCESSION_NUMBER: FieldUse("Accession number", SearchField.IDENTIFIER),
        Field.IDENTIFIER: FieldUse("Other number", SearchField.IDENTIFIER),
        Field.RIGHTS: FieldUse("Rights", SearchField.RIGHTS, aat="300435434", prose=True),
        Field.BIBLIOGRAPHY: FieldUse("Bibliography", aat="300026497"),
        Field.SOURCE: FieldUse("Source", SearchField.SOURCE, aat="300404764"),
        Field.FILE: FieldUse("File", search=None),
        Field.WEB_PAGE: FieldUse("Web page", search=None),
        Field.SAME_AS: FieldUse("Elsewhere", search=None),
    }
)
