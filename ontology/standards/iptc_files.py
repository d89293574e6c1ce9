"""The values by which a record holds an image file, and the merging of a file into the record that names it."""

from msgspec.structs import replace

from ..fields import Field
from ..labels import fold
from ..rdf.terms import segment
from ..record import Record, Value

_PICTURE, _ORIGINAL = "Picture", "Original File"


def file_values(id: str, path: str, digest: str) -> tuple[Value, Value]:
    """Where the file was loaded from, which is private, and where the catalogue serves its picture."""
    original = Value(Field.ADMINISTRATION, path, "file", private=True, element=_ORIGINAL)
    return original, _picture(id, digest)


def _picture(id: str, digest: str) -> Value:
    return Value(Field.FILE, f"media/{digest}/{segment(id)}", element=_PICTURE)


def is_held(value: Value) -> bool:
    """Whether this is a picture that the catalogue holds. Its text is then a path under the base URI."""
    return value.element == _PICTURE and value.field is Field.FILE


def digest_of(image: Record) -> str:
    """The name under which an image's picture is held, or an empty string."""
    return next((value.text.split("/")[1] for value in image.values if is_held(value)), "")


def original_of(image: Record) -> str:
    return next((value.text for value in image.all(Field.ADMINISTRATION) if value.element == _ORIGINAL), "")


def joined(image: Record, file: Record) -> Record:
    """A catalogued image with its file's picture, and with those embedded fields that it lacks itself."""
    names = (image.id, *(value.text for value in image.all(Field.IDENTIFIER)))
    if digest_of(image) and fold(file.id) not in map(fold, names):
        return image  # of a.jpg and a.tif, the one that is named in full wins
    own = [value for value in image.values if not is_held(value)]
    taken = {value.field for value in own} | {Field.FILE, Field.RELATION}
    if not taken.isdisjoint((Field.MEASUREMENTS, Field.DIMENSION)):
        taken |= {Field.MEASUREMENTS, Field.DIMENSION}
    added = [value for value in file.values if value.field not in taken and value.element != _ORIGINAL]
    digest = digest_of(file)
    if digest:
        own.insert(0, _picture(image.id, digest))
    return replace(image, values=(*own, *added), years=image.years or file.years)
