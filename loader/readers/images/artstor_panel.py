"""The ARTstor Core panel: each property is one of that standard's fields."""

from ....ontology.fields import Field
from ....ontology.record import Value
from ....ontology.standards import artstor
from ..columns.headings import headings_of
from ..rows.separators import split
from .values import unmapped
from .xmp import Properties, leaves


def artstor_values(panel: Properties) -> tuple[list[Value], list[Value]]:
    """Those of the work, and those of the image."""
    work: list[Value] = []
    image: list[Value] = []
    for path, said in leaves(panel):
        elements = headings_of(artstor.STANDARD).match(path.partition(":")[2].removesuffix("Field")).elements
        if not elements:
            image += unmapped([(path, said)])
            continue
        element = elements[0]
        field = element.field or Field.IDENTIFIER
        for text in filter(None, split(said.text, ("|", ";") if element.listed else ())):
            value = Value(field, text, element.type, lang=said.lang, element=element.name, column=path)
            (image if element.on_image else work).append(value)
    return work, image
