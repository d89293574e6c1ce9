"""Export records in other metadata standards (Dublin Core, LIDO, MARC …), each straight from `Record`."""

import importlib
import pkgutil
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from types import MappingProxyType
from typing import BinaryIO

from ..ontology.findings import ArtlodError
from ..ontology.record import Record
from . import standards
from .format import Format, XmlFormat
from .outcome import Outcome
from .record_view import Context

__all__ = ["Context", "Format", "Outcome", "XmlFormat", "formats", "write", "xml_formats"]


@cache
def formats() -> Mapping[str, Format]:
    """Every export format by name, from the `FORMATS` of each module in `standards`."""
    found = pkgutil.iter_modules(standards.__path__, f"{standards.__name__}.")
    modules = (importlib.import_module(module.name) for module in found)
    return MappingProxyType({each.name: each for module in modules for each in module.FORMATS})


@cache
def xml_formats() -> Mapping[str, XmlFormat]:
    """The formats that OAI-PMH and SRU can carry, in order of name."""
    return {name: each for name, each in sorted(formats().items()) if isinstance(each, XmlFormat)}


def write(name: str, records: Iterable[Record], out: BinaryIO, context: Context, suffix: str = "") -> Outcome:
    """Write interpreted records. `suffix` is that of the output's path, for formats with several forms."""
    if name not in formats():
        raise ArtlodError(f"There is no format {name}. Choose from: {', '.join(sorted(formats()))}.")
    format = formats()[name]
    outcome = Outcome(format.title)

    def described() -> Iterator[Record]:
        for record in records:
            if record.kind in format.kinds:
                yield record
            else:
                outcome.left_out[record.kind] += 1

    format.write(described(), out, context, outcome, suffix.lower())
    return outcome
