"""Write METS: one document with each record's description (dmdSec), image files (fileSec) and structMap."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...ontology.record import Record
from ..format import XmlFormat
from ..markup import leaf, parent, xml_id
from ..outcome import Outcome
from ..record_view import Context, RecordView
from ..selectors.links import IMAGE_FILE
from ..spool import spool
from . import vra4
from .dublin_core import DC


@dataclass(frozen=True, kw_only=True)
class _Mets(XmlFormat):
    wraps: XmlFormat

    def contents(self, records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[str]:
        publisher = context.settings.publisher
        if publisher:
            agent = parent("mets:agent", leaf("mets:name", publisher), ROLE="CREATOR", TYPE="ORGANIZATION")
            yield "\n" + parent("mets:metsHdr", agent)
        with spool(str) as files, spool(str) as divisions:
            for record, description in self._described(records, context, outcome):
                view, id = RecordView(record, context), xml_id(f"{record.kind}.{record.id}")
                data = parent("mets:xmlData", self.wraps.rooted(description, context))
                wrapped = parent("mets:mdWrap", data, MDTYPE="DC" if self.wraps is DC else "VRA")
                yield "\n" + parent("mets:dmdSec", wrapped, ID=f"dmd.{id}")
                pointers = []
                for number, file in enumerate(IMAGE_FILE.pick(view), 1):
                    name = f"file{number}.{id}"
                    located = parent("mets:FLocat", LOCTYPE="URL", **{"xlink:href": file.text})
                    files.add(
                        "\n" + parent("mets:file", located, ID=name, MIMETYPE=file.detail("media_type"))
                    )
                    pointers.append(parent("mets:fptr", FILEID=name))
                named = {"TYPE": record.kind, "LABEL": record.label, "CONTENTIDS": view.uri}
                divisions.add("\n" + parent("mets:div", *pointers, DMDID=f"dmd.{id}", **named))
            if any(files):
                yield '\n<mets:fileSec><mets:fileGrp USE="image">'
                yield from files
                yield "\n</mets:fileGrp></mets:fileSec>"
            yield '\n<mets:structMap TYPE="logical"><mets:div TYPE="records">'
            yield from divisions
            yield "\n</mets:div></mets:structMap>"

    def _described(
        self, records: Iterable[Record], context: Context, outcome: Outcome
    ) -> Iterator[tuple[Record, str]]:
        if self.wraps is DC:
            return ((record, DC.content(record, context, outcome)) for record in records)
        return vra4.elements(records, context, outcome)


FORMATS = tuple(
    _Mets(
        name=name,
        title=f"METS with {wraps.title}",
        media_type="application/mets+xml",
        namespaces={"mets": "http://www.loc.gov/METS/", "xlink": "http://www.w3.org/1999/xlink"},
        schema="http://www.loc.gov/standards/mets/mets.xsd",
        root="mets:mets",
        wrapper="mets:mets",
        wraps=wraps,
    )
    for name, wraps in (("mets", vra4.VRA4), ("mets-dc", DC))
)
