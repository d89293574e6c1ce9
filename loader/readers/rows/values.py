"""Read a column's cells into values, pairing parallel lists such as names and roles."""

from collections.abc import Sequence
from operator import itemgetter

from msgspec.structs import replace

from ....ontology.authorities import LINK_ATTRIBUTES
from ....ontology.fields import Field
from ....ontology.findings import Severity
from ....ontology.record import Form, Value
from ..columns.inference import is_surname
from ..columns.meanings import Column
from ..files.grid import MEMBER
from .cleanup import PLACEHOLDER, ColumnFault, ColumnFaults
from .links import link
from .numbers import speller
from .placeholders import holds_years, placeholders
from .separators import BRACKETS, names_at_commas, split

_BAD_LINK = ColumnFault(
    Severity.WARNING,
    "outside id not understood",
    "No link was made in {cells}. Give the authority's id, or its full web address.",
)
_UNPAIRED_IDS = ColumnFault(
    Severity.INFO,
    "ids not paired",
    "The ids do not match the names in number, so they were not used in {cells}.",
)
# One of these may stand for a whole list, and means nothing without a value.
_SHARED = ("unit", "extent", "lang")

_Lists = list[tuple["CellReader", list[str]]]


class CellReader:
    """Reads one column's cell in each row, along with the cells that qualify it.

    Values carry no row of their own, since it is their record's. So rows that say the same share them, and
    a cell that was seen lately is not read again.
    """

    def __init__(
        self,
        column: Column,
        qualifiers: Sequence["CellReader"],
        tally: ColumnFaults,
        sample: Sequence[str],
        memory: int,
    ) -> None:
        element = column.element
        self.column, self.index, self.qualifiers, self._tally = column, column.index, qualifiers, tally
        self.unpaired: list[CellReader] = []  # the qualifiers that the last `read` could not pair
        self.placeholders = placeholders(element)
        self._spell = speller(column, sample, tally)
        self._attribute = element.attribute
        field, type = element.field, element.type
        if field is None:  # a system id that is not the record's id is one more identifier
            field, type = Field.IDENTIFIER, column.heading
        self._blank = Value(
            field,
            "",
            type,
            element.form,
            column.lang,
            attributes=(("unit", column.unit),) if column.unit else (),
            private=element.private,
            element=column.key,
            column=column.heading,
        )
        self._plain = not (qualifiers or element.attribute or field is Field.SAME_AS)
        self._whole = self._plain and not self._spell and column.marks in ((), ("|",))
        self._content = itemgetter(column.index, *(qualifier.index for qualifier in qualifiers))
        self._seen: dict[object, list[Value]] = {}
        self._memory = memory

    def read(self, cells: Sequence[str], row: int) -> list[Value]:
        content = self._content(cells)
        if self._whole and content not in self.placeholders and "|" not in content and MEMBER not in content:
            return [replace(self._blank, text=content)]
        values = self._seen.get(content)
        if values is None:
            noted = self._tally.total
            values = self._values(cells, row)
            if noted == self._tally.total and not self.unpaired:
                if len(self._seen) >= self._memory:
                    self._seen.clear()
                self._seen[content] = values
        return values

    def texts(self, cell: str, row: int) -> list[str]:
        """The cell's values, with an empty string in the place of each placeholder."""
        texts = split(cell, self.column.marks)
        if not self.placeholders.isdisjoint(texts):
            for text in dict.fromkeys(texts):
                if text in self.placeholders:
                    self._tally.add(PLACEHOLDER, self.column.heading, row, text)
            texts = ["" if text in self.placeholders else text for text in texts]
        if self._spell:
            return [text and self._spell(text, row) for text in texts]
        return texts

    def aside(self, cell: str, private: bool = False) -> Value:
        """A cell that has nothing to qualify, kept as a note."""
        column = self.column
        private = private or column.element.private or self._attribute in ("id", *LINK_ATTRIBUTES)
        field = Field.ADMINISTRATION if private else Field.NOTE
        text = cell.replace(MEMBER, " | ")
        return Value(
            field, text, column.element.name, private=private, element=column.key, column=column.heading
        )

    def _values(self, cells: Sequence[str], row: int) -> list[Value]:
        texts, blank = self.texts(cells[self.index], row), self._blank
        if self._plain:
            return [replace(blank, text=text) for text in texts if text]
        if blank.field is Field.SAME_AS and not self.qualifiers:
            return [self._same_as(text, row) for text in texts if text]
        lists: _Lists = []
        for qualifier in self.qualifiers:
            cell = cells[qualifier.index]
            found = cell and qualifier.texts(cell, row)
            if found and any(found):
                lists.append((qualifier, found))
        if len(texts) == 1:
            texts = self._at_semicolons(texts[0], [len(found) for _, found in lists]) or texts
        if self.column.element.optional:
            if not any(texts):
                texts = [""] * max((len(found) for _, found in lists), default=0)
        elif not any(texts):
            return [q.aside(cells[q.index], blank.private) for q, _ in lists if q._attribute not in _SHARED]
        elif len(texts) == 1 and blank.field is Field.CREATOR:
            texts = _names(texts[0], lists)
        return self._paired(texts, lists, cells, row)

    def _same_as(self, text: str, row: int) -> Value:
        uri = self._link(text, self._blank.type, row)
        if not uri:
            return self.aside(text, private=True)
        return replace(self._blank, text=uri)

    def _paired(self, texts: list[str], lists: _Lists, cells: Sequence[str], row: int) -> list[Value]:
        blank, optional = self._blank, self.column.element.optional
        values = [replace(blank, text=text) for text in texts]
        if self._attribute:
            values = [self._qualify(value, value.text, row) if value.text else value for value in values]
        asides = []
        for qualifier, found in lists:
            cell = cells[qualifier.index]
            paired = qualifier._in_step(found, texts, cell)
            if paired is None:
                asides.append(qualifier.aside(cell, blank.private))
                if qualifier._attribute == "id":
                    self._tally.add(_UNPAIRED_IDS, qualifier.column.heading, row, cell)
                else:
                    self.unpaired.append(qualifier)
                continue
            secret = qualifier._blank.private and not blank.private
            for at, text in enumerate(paired):
                if text and (texts[at] or optional) and not secret:
                    values[at] = qualifier._qualify(values[at], text, row)
                elif text:
                    asides.append(qualifier.aside(text, blank.private))
        return [value for value in values if value != blank] + asides

    def _in_step(self, found: list[str], texts: list[str], cell: str) -> list[str] | None:
        """One of this qualifier's texts for each of the values, or None if that would be a guess."""
        count = len(texts)
        if len(found) == count:
            return found
        parts = len(found) == 1 and self._at_semicolons(found[0], [count])
        if parts:
            return parts
        if len(found) == 1 and self._attribute in _SHARED:
            return found * count
        shorter = min(count, len(found))
        if any(texts) and not any(found[shorter:]) and not any(texts[shorter:]):
            return found[:shorter]
        # One maker may have several roles, or a biography with a semicolon, but has one id and one birth.
        element = self.column.element
        single = self._attribute == "id" or (holds_years(element) and element.form is not Form.INDEXED)
        if count == 1 and not single and "|" not in cell and self.column.marks != (BRACKETS,):
            return [cell.replace(MEMBER, "; ")]
        return None

    def _at_semicolons(self, text: str, counts: Sequence[int]) -> list[str]:
        """Prose is a list after all, if its semicolons part it into as many as a list beside it has."""
        if self.column.element.marks == ("|",):
            parts = split(text, (";",))
            if len(parts) > 1 and len(parts) in counts:
                return parts
        return []

    def _qualify(self, value: Value, text: str, row: int) -> Value:
        name = self._attribute
        if name in LINK_ATTRIBUTES:
            uris = (self._link(part.strip(), name, row) for part in text.split("; "))
            return replace(value, links=(*value.links, *filter(None, uris)))
        if name in ("type", "lang"):
            return replace(value, **{name: text})
        if name == "forename" and text != value.text and (is_surname(value.column) or " " not in value.text):
            return replace(value, text=f"{value.text}, {text}")
        return replace(value, attributes=(*value.attributes, (name, text)))

    def _link(self, text: str, authority: str, row: int) -> str:
        uri = link(text, authority)
        if not uri:
            self._tally.add(_BAD_LINK, self.column.heading, row, text)
        return uri


def _names(cell: str, lists: _Lists) -> list[str]:
    """Names parted by line breaks or commas, if a list beside them shows that there are just as many."""
    if "\n" in cell:
        lines = split(cell, ("\n",))
        if any(len(found) == len(lines) for _, found in lists):
            return lines
    guides = [len(found) for q, found in lists if q.column.marks == (BRACKETS,) or "," in q.column.marks]
    if max(guides, default=1) > 1:
        names = names_at_commas(cell)
        if len(names) in guides:
            return names
    return [cell]
