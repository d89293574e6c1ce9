"""Select the places where a work was made, was found and is kept, and its keepers."""

from ...ontology.fields import Field
from ...ontology.meaning import PlaceRole, keeper_role, place_role
from ...ontology.record import Form
from ..record_view import Datum, Selector
from .plain_text import PUBLISHED_BY, texts


def _in_role(name: str, role: PlaceRole, *fields: Field) -> Selector:
    return texts("", *fields).where(name, lambda place: place_role(place.values[0]) is role)


def _is_former(keeper: Datum) -> bool:
    return keeper_role(keeper.values[0]).former


def _names_a_place(location: Datum) -> bool:
    """A display text that was not interpreted sums up indexed places, which may be of any kind."""
    value = location.values[0]
    return value.form is not Form.DISPLAY or bool(value.places)


_KEEPERS = texts("", Field.REPOSITORY)
REPOSITORY = _KEEPERS.where("repository", lambda keeper: not _is_former(keeper))
FORMER_REPOSITORY = _KEEPERS.where("former repository", _is_former)
LOCATION = _in_role("", PlaceRole.KEPT_AT, Field.LOCATION).where("current location", _names_a_place)
REPOSITORY_PLACE = LOCATION.where("place of the repository", lambda place: "site" not in place.detail("type"))
CURRENT_SITE = LOCATION.where("current site", lambda place: "site" in place.detail("type"))
MADE_AT = _in_role("place of making", PlaceRole.MADE_AT, Field.MADE_AT)
FOUND_AT = _in_role("place of discovery", PlaceRole.FOUND_AT, Field.FOUND_AT)
_PLACES = texts("", Field.COUNTRY, Field.PLACE).where(
    "", lambda place: place_role(place.values[0]) is not PlaceRole.INTENDED_FOR
)
_FORMER_SITES = ("original site", "formerSite")
_FORMER_SITE = _PLACES.where("", lambda place: place.detail("type") in _FORMER_SITES)
SITE = Selector("original site", (_in_role("", PlaceRole.BEEN_AT, Field.SITE) + _FORMER_SITE).pick)
OTHER_PLACE = _PLACES.where("country or other place", lambda place: place.detail("type") not in _FORMER_SITES)
ORIGIN = Selector("place of making or discovery", (MADE_AT + FOUND_AT + SITE).pick)
KEPT_AT = Selector("repository and current location", (REPOSITORY + LOCATION).joined.pick)
# Whoever publishes the catalogue stands behind its records.
PROVIDER = (PUBLISHED_BY | REPOSITORY).first
