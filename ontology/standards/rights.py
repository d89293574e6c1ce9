"""Rights and lifecycle: MILE's administration elements, which a record of any standard may carry."""

from dataclasses import replace
from enum import StrEnum

from ..fields import Field
from ..labels import label_key
from ..languages import listed, table
from ..record import Form
from .element import Element, Standard


class Right(StrEnum):
    """The types of a RIGHTS value that artlod acts on. These are public."""

    SUPPLIER = "image supplier"
    HANDLER = "copyright handler"
    HOLDER = "copyright holder"
    STATUS = "copyright status"
    PERMISSION = "permission"
    COLLECTOR = "bacs agency"
    WITHDRAWAL = "withdrawal date"


class Detail(StrEnum):
    """The types of an ADMINISTRATION value that artlod acts on. These are private."""

    NEW_ID = "new id"
    PREVIOUS_ID = "previous id"
    STATUS = "status"
    COMP_COPIES = "comp copies"


class Status(StrEnum):
    CREATED = "being created"
    EDITED = "being edited"
    PROOFED = "being proofed"
    ACCEPTED = "accepted"
    WITHDRAWN = "withdrawn"


class Copyright(StrEnum):
    IN = "In copyright"
    OUT = "Out of copyright"
    UNKNOWN = "Status unknown"


_STATUSES = {status.value: status for status in Status}
_COPYRIGHTS = {
    **{label_key(wording): Copyright[name.upper()] for wording, name in table("copyright").items()},
    **{label_key(status): status for status in Copyright},
}
_FLAGS = {
    **dict.fromkeys(map(label_key, listed("flags.yes", "flags.also-yes")), True),
    **dict.fromkeys(map(label_key, listed("flags.no", "flags.also-no")), False),
}


def status_of(text: str) -> Status | None:
    return _STATUSES.get(label_key(text))


def copyright_of(text: str) -> Copyright | None:
    return _COPYRIGHTS.get(label_key(text))


def flag_of(text: str) -> bool | None:
    """True or false as people and spreadsheets write them; None for anything else."""
    return _FLAGS.get(label_key(text))


def _right(number: str, name: str, type: Right, *aliases: str, listed: bool = False) -> Element:
    element = Element(name, Field.RIGHTS, type, number, aliases=aliases, form=Form.INDEXED, listed=listed)
    if listed:
        return element
    return replace(element, marks=("|",))


def _detail(number: str, name: str, type: Detail, *aliases: str, listed: bool = False) -> Element:
    return Element(name, Field.ADMINISTRATION, type, number, aliases=aliases, listed=listed, private=True)


_STATUS = replace(_detail("2.10", "Status", Detail.STATUS, "Lifecycle status"), scheme="mile-status")
_WITHDRAWAL = _right("2.11", "Withdrawal date", Right.WITHDRAWAL)

ADMINISTRATION = (
    _detail("2.1", "New id", Detail.NEW_ID, "Current id", "2.1 > Current id", "Superseded by"),
    _detail("2.2", "Previous id(s)", Detail.PREVIOUS_ID, "Previous id", "2.2 > Previous id", listed=True),
    Element("Source id(s)", Field.IDENTIFIER, "source id", "2.3", aliases=("Source id",), listed=True),
    _right("2.4", "Image supplier", Right.SUPPLIER),
    _right("2.5", "Copyright handler", Right.HANDLER),
    _right("2.6", "Copyright holder", Right.HOLDER),
    replace(_right("2.7", "Copyright status", Right.STATUS), scheme="mile-copyright-status"),
    _right("2.8", "Permissions", Right.PERMISSION, listed=True),
    _right("2.9", "Bacs agency", Right.COLLECTOR),
    _STATUS,
    _WITHDRAWAL,
    Element("Credit line", Field.CREDIT_LINE, number="2.12"),
    Element("Extended credit line", Field.CREDIT_LINE, "extended", "2.13"),
    _detail("2.14", "Comp copies?", Detail.COMP_COPIES),
)

# The columns that may stand beside those of any other standard. Each has its own credit line.
RIGHTS = Standard(
    "rights",
    "Rights and lifecycle",
    (
        *(element for element in ADMINISTRATION if element.number not in ("2.3", "2.12")),
        replace(_STATUS, name="Image status", number="", aliases=(), on_image=True),
        replace(_WITHDRAWAL, name="Image withdrawal date", number="", on_image=True),
    ),
)
