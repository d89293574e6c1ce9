"""Where a work was made, was found and is kept."""

from ...ontology.fields import Field
from ...ontology.record import Form
from ..record_view import Datum, Selector
from .plain_text import PUBLISHED_BY, texts

_KEEPERS = texts("", Field.REPOSITORY)


def _is_former(each: Datum) -> bool:
    return each.detail("type").lower().startswith("former")


REPOSITORY = _KEEPERS.where("repository", lambda keeper: not _is_former(keeper))
FORMER_REPOSITORY = _KEEPERS.where("former repository", _is_former)
# A display text that was not interpreted sums up indexed places, which may be of any kind.
LOCATION = texts("", Field.LOCATION).where(
    "current location", lambda place: place.values[0].form is not Form.DISPLAY or place.values[0].places
)
REPOSITORY_PLACE = LOCATION.where("place of the repository", lambda place: "site" not in place.detail("type"))
CURRENT_SITE = LOCATION.where("current site", lambda place: "site" in place.detail("type"))
MADE_AT = texts("place of making", Field.MADE_AT)
FOUND_AT = texts("place of discovery", Field.FOUND_AT)
_PLACES = texts("", Field.COUNTRY, Field.PLACE)
_FORMER_SITES = ("original site", "formerSite")
_FORMER_SITE = _PLACES.where("", lambda place: place.detail("type") in _FORMER_SITES)
SITE = Selector("original site", (texts("", Field.SITE) + _FORMER_SITE).pick)
OTHER_PLACE = _PLACES.where("country or other place", lambda place: place.detail("type") not in _FORMER_SITES)
ORIGIN = Selector("place of making or discovery", (MADE_AT + FOUND_AT + SITE).pick)
KEPT_AT = Selector("repository and current location", (REPOSITORY + LOCATION).joined.pick)
# Whoever publishes the catalogue stands behind its records.
PROVIDER = (PUBLISHED_BY | REPOSITORY).first
