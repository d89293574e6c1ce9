"""Where a work was made, was found and is kept."""

from ...ontology.fields import Field
from ..source import Datum, Fact
from .plain import PUBLISHED_BY, texts

_KEEPERS = texts("", Field.REPOSITORY)


def _is_former(each: Datum) -> bool:
    return each.detail("type").lower().startswith("former")


REPOSITORY = _KEEPERS.where("repository", lambda keeper: not _is_former(keeper))
FORMER_REPOSITORY = _KEEPERS.where("former repository", _is_former)
LOCATION = texts("current location", Field.LOCATION)
REPOSITORY_PLACE = LOCATION.where("place of the repository", lambda place: "site" not in place.detail("type"))
CURRENT_SITE = LOCATION.where("current site", lambda place: "site" in place.detail("type"))
MADE_AT = texts("place of making", Field.MADE_AT)
FOUND_AT = texts("place of discovery", Field.FOUND_AT)
SITE = texts("site of making or discovery", Field.SITE)
OTHER_PLACE = texts("country or other place", Field.COUNTRY, Field.PLACE)
ORIGIN = Fact("place of making or discovery", (MADE_AT + FOUND_AT + SITE).pick)
KEPT_AT = Fact("repository and current location", (REPOSITORY + LOCATION).joined.pick)
# Whoever publishes the catalogue stands behind its records.
PROVIDER = (PUBLISHED_BY | REPOSITORY).first
