"""The facts a record can hold, whichever standard it came in by."""

from enum import StrEnum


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
