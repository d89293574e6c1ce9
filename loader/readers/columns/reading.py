"""A table's reading: all that was decided about its columns, as the catalogue keeps it for the next load.

The field names are part of the stored format.
"""

from msgspec import Struct

from ....ontology.record import Kind
from .flags import Flag
from .heading_words import squash
from .mapping import ColumnMapping

PRIVATE_BEFORE = "it was private when this source was loaded before"


class ColumnReading(Struct, frozen=True, omit_defaults=True):
    heading: str
    element: str = ""  # its key; empty if the column was not recognised
    private: bool = False  # nothing of it is published
    doubt: str = ""  # why
    confidential: bool = False  # that doubt is whether the public may see it
    flag: Flag | None = None
    marks: tuple[str, ...] = ()  # that part its values
    filled: bool = True  # otherwise there was nothing to judge it by
    usual: bool = True  # the latest whole export has it
    published_as: str = ""  # its element while it was public, if it has been made private since
    guarded: bool = False  # single cells may have to be private
    former: tuple[str, ...] = ()  # its earlier headings

    @property
    def decides(self) -> bool:
        """Whether it is a publish flag that every row depends on."""
        return self.flag is not None and self.flag.decides

    @property
    def names(self) -> frozenset[str]:
        """All its headings, squashed."""
        return frozenset(map(heading_key, (self.heading, *self.former)))


class Reading(Struct, frozen=True, omit_defaults=True):
    profile: str = ""
    kind: Kind = Kind.WORK
    sheet: str = ""
    id: str = ""  # the heading of the id column
    columns: tuple[ColumnReading, ...] = ()
    mapping: ColumnMapping = ColumnMapping()  # all that the user's mappings have said
    rows: int = 0  # of the latest whole export, as far as the sample goes

    @property
    def names(self) -> frozenset[str]:
        return frozenset(name for column in self.columns for name in column.names)


def heading_key(heading: str) -> str:
    """What headings are compared by."""
    return squash(heading) or heading
