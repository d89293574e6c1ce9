"""Read the ARTstor Core panel of XMP, in which each property is one of that standard's fields."""

from ....ontology.fields import Field
from ....ontology.record import Value
from ....ontology.standards import artstor
from ..columns.headings import headings_of
from ..rows.separators import split
from .values import PanelValues, unmapped
from .xmp import Properties, leaves


def artstor_values(panel: Properties) -> PanelValues:
    values = PanelValues([], [])
    for path, leaf in leaves(panel):
        heading = path.partition(":")[2].removesuffix("Field")
        elements = headings_of(artstor.STANDARD).match(heading).elements
        if not elements:
            values.image.extend(unmapped([(path, leaf)]))
            continue
        element = elements[0]
        field = element.field or Field.IDENTIFIER
        separators = ("|", ";") if element.listed else ()
        for text in filter(None, split(leaf.text, separators)):
            value = Value(field, text, element.type, lang=leaf.lang, element=element.name, column=path)
            if element.on_image:
                values.image.append(value)
            else:
                values.work.append(value)
    return values
