"""From the cells of a row to values, with parallel lists paired."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from ....ontology.fields import Field
from ....ontology.findings import Severity
from ....ontology.record import Value
from .cleaning import Matter, Tally
from .columns import Column
from .grid import MEMBER
from .links import LINK_ATTRIBUTES, link
from .lists import BRACKETS, names_at_commas, split
from .placeholders import placeholders
from .spelling import speller

PLACEHOLDER = Matter(
    Severity.INFO, "placeholder", "This stands for no value, so it was read as empty in {cells}."
)
_BAD_LINK = Matter(
    Severity.WARNING,
    "outside id not understood",
    "No link was made in {cells}. Give the authority's id, or its full web address.",
)
_UNPAIRED_IDS = Matter(
    Severity.INFO,
    "ids not paired",
    "The ids do not match the names in number, so they were not used in {cells}.",
)
# One of these may stand for a whole list, and means nothing without a value.
_SHARED = ("unit", "extent", "lang")


class Cell:
    """Reads one column's cell in each row, along with the cells that qualify it."""

    def __init__(
        self, column: Column, qualifiers: Sequence["Cell"], tally: Tally, sample: Sequence[str]
    ) -> None:
        element = column.element
        self.column, self.index, self.qualifiers, self._tally = column, column.index, qualifiers, tally
        self._empty = placeholders(element)
        self._spell: Callable[[str, int], str] | None = speller(column, sample, tally)
        self._attribute = element.attribute
        self.unpaired: list[Cell] = []  # the qualifiers that the last `read` could not pair
        # A system id that is not the record's id is one more identifier.
        field, type = (element.field, element.type) if element.field else (Field.IDENTIFIER, column.heading)
        attributes = (("unit", column.unit),) if column.unit else ()
        self._head = (type, element.form, column.lang, None, (), attributes, element.private, column.key)
        self._field = field
        self._plain = not (qualifiers or element.attribute or field is Field.SAME_AS)

    def texts(self, cell: str, row: int) -> list[str]:
        """The cell's values, with an empty string in the place of each placeholder."""
        texts = split(cell, self.column.marks)
        if not self._empty.isdisjoint(texts):
            self._tally.add(PLACEHOLDER, self.column.heading, row, next(t for t in texts if t in self._empty))
            texts = ["" if text in self._empty else text for text in texts]
        return [text and self._spell(text, row) for text in texts] if self._spell else texts

    def value(self, text: str, row: int) -> Value:
        type, form, lang, _, _, attributes, private, key = self._head
        heading = self.column.heading
        return Value(
            self._field, text, type, form, lang, None, (), attributes, private, key, row=row, column=heading
        )

    def read(self, cells: Sequence[str], row: int) -> list[Value]:
        texts = self.texts(cells[self.index], row)
        if self._plain:
            return [self.value(text, row) for text in texts if text]
        if self._field is Field.SAME_AS:
            uris = [(text, self._link(text, self.column.element.type, row)) for text in texts if text]
            return [self.value(uri, row) if uri else self.aside(text, row, True) for text, uri in uris]
        return self._paired(texts, cells, row)

    def aside(self, cell: str, row: int, private: bool = False) -> Value:
        """A cell that has nothing to qualify, kept as a note."""
        column = self.column
        private = private or column.element.private or self._attribute in ("id", *LINK_ATTRIBUTES)
        field, text = Field.ADMINISTRATION if private else Field.NOTE, cell.replace(MEMBER, " | ")
        return Value(
            field,
            text,
            column.element.name,
            private=private,
            element=column.key,
            row=row,
            column=column.heading,
        )

    def _link(self, text: str, authority: str, row: int) -> str:
        if not (uri := link(text, authority)):
            self._tally.add(_BAD_LINK, self.column.heading, row, text)
        return uri

    def _paired(self, texts: list[str], cells: Sequence[str], row: int) -> list[Value]:
        lists = [
            (q, found)
            for q in self.qualifiers
            if cells[q.index] and any(found := q.texts(cells[q.index], row))
        ]
        if not any(texts):
            return [q.aside(cells[q.index], row) for q, _ in lists if q._attribute not in _SHARED]
        if len(texts) == 1 and "," in texts[0] and self._field is Field.CREATOR:
            texts = _names(texts[0], lists)
        values = [self.value(text, row) for text in texts]
        if self._attribute:
            values = [self._qualify(value, value.text, row) for value in values]
        asides = []
        for qualifier, found in lists:
            cell = cells[qualifier.index]
            if (paired := qualifier._in_step(found, texts, cell)) is None:
                asides.append(qualifier.aside(cell, row))
                if qualifier._attribute == "id":
                    self._tally.add(_UNPAIRED_IDS, qualifier.column.heading, row, cell)
                else:
                    self.unpaired.append(qualifier)
                continue
            for at, text in enumerate(paired):
                if not text:
                    continue
                if values[at].text and not (qualifier.column.element.private and not values[at].private):
                    values[at] = qualifier._qualify(values[at], text, row)
                else:
                    asides.append(qualifier.aside(text, row))
        return [value for value in values if value.text] + asides

    def _in_step(self, found: list[str], texts: list[str], cell: str) -> list[str] | None:
        """One of this qualifier's texts for each of the values, or None if that would be a guess."""
        count = len(texts)
        if len(found) == count:
            return found
        if len(found) == 1 and self._attribute in _SHARED:
            return found * count
        shorter = min(count, len(found))
        if not any(found[shorter:]) and not any(texts[shorter:]):
            return found[:shorter]
        if count == 1 and "|" not in cell and self.column.marks != (BRACKETS,) and self._attribute != "id":
            return [cell.replace(MEMBER, "; ")]
        return None

    def _qualify(self, value: Value, text: str, row: int) -> Value:
        name = self._attribute
        if name in LINK_ATTRIBUTES:
            uris = (self._link(part.strip(), name, row) for part in text.split("; "))
            return replace(value, links=(*value.links, *filter(None, uris)))
        if name in ("type", "lang"):
            return replace(value, **{name: text})
        return replace(value, attributes=(*value.attributes, (name, text)))


def _names(cell: str, lists: Sequence[tuple[Cell, list[str]]]) -> list[str]:
    """Names parted by commas, if a list of ids or of bracketed details has just as many."""
    guides = [len(found) for q, found in lists if q.column.marks == (BRACKETS,) or "," in q.column.marks]
    if max(guides, default=1) > 1 and len(names := names_at_commas(cell)) in guides:
        return names
    return [cell]
