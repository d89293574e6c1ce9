"""The crosswalk to IPTC Core, IPTC Extension and PLUS."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.record import Record, Value
from ...ontology.standards.rights import Copyright, copyright_of
from ..outcome import Outcome
from ..record_view import Context, Datum, RecordView, Selector, selector
from ..rows import CrosswalkRow, Rendering, row
from ..selectors import content, names, places, plain_text, production, rights
from .file_matches import ImageMatch

TITLE = "IPTC and PLUS"
_EXT = "Iptc4xmpExt:"
_STRUCTURE = "rdf:li[rdf:parseType=Resource]"
_PLUS_STATUS_CODES: dict[Copyright | None, str] = {
    Copyright.IN: "CS-PRO",
    Copyright.OUT: "CS-PUB",
    Copyright.UNKNOWN: "CS-UNK",
}
# What an image takes from its work, unless it has its own. Its maker and date are not the work's.
_INHERITED = (Field.TITLE, Field.DESCRIPTION, Field.RIGHTS, Field.CREDIT_LINE)


def _alternatives(name: str, texts: Selector) -> CrosswalkRow:
    """One text for each language, and the first once more as the default."""

    def pick(view: RecordView) -> Iterator[Datum]:
        by_language: dict[str, Datum] = {}
        for each in texts.pick(view):
            by_language.setdefault("x-default", each)
            by_language.setdefault(each.detail("lang").lower() or "x-default", each)
        return (replace(each, details={"lang": lang}) for lang, each in by_language.items())

    return row(f"{name}/rdf:Alt", row("rdf:li[xml:lang={lang}]", Selector(texts.name, pick, texts.says)))


def _list(name: str, kind: str, texts: Selector) -> CrosswalkRow:
    return row(f"{name}/rdf:{kind}", row("rdf:li", texts))


def _party(name: str, texts: Selector) -> CrosswalkRow:
    return row(f"plus:{name}/rdf:Seq", row(_STRUCTURE, texts, row(f"plus:{name}Name")))


@selector("date, if it is one year or day")
def _DAY(view: RecordView) -> Iterator[Datum]:
    for date in production.DATE_TEXT.first.pick(view):
        day = date.detail("earliest")
        if day == date.detail("latest") and re.fullmatch(r"(?!0000)\d{4}(-.+)?", day):
            yield Datum(day, date.values)


@selector("copyright status")
def _STATUS(view: RecordView) -> Iterator[Datum]:
    for status in rights.STATUS.first.pick(view):
        code = _PLUS_STATUS_CODES.get(copyright_of(status.text))
        if code:
            marked = {"CS-PRO": "True", "CS-PUB": "False"}.get(code, "")
            yield Datum(f"http://ns.useplus.org/ldf/vocab/{code}", status.values, {"marked": marked})


class _ImageView(RecordView):
    def __init__(self, record: Record, works: tuple[Record, ...], context: Context) -> None:
        super().__init__(record, context)
        self.works = works


@selector("work")
def _WORK(view: RecordView) -> Iterator[Datum]:
    if isinstance(view, _ImageView):
        for work in view.works:
            yield Datum("", source=RecordView(work, view.context))


_ARTWORK = (
    _alternatives(f"{_EXT}AOTitle", names.TITLE),
    _list(f"{_EXT}AOCreator", "Seq", production.MAKER),
    row(f"{_EXT}AODateCreated", _DAY),
    row(f"{_EXT}AOCircaDateCreated", production.DATE_TEXT.joined),
    _list(f"{_EXT}AOStylePeriod", "Bag", plain_text.STYLE),
    _alternatives(f"{_EXT}AOContentDescription", names.DESCRIPTION),
    _alternatives(
        f"{_EXT}AOPhysicalDescription",
        (plain_text.WORK_TYPE + production.MEDIUM + production.MEASUREMENTS).joined,
    ),
    row(f"{_EXT}AOSource", places.KEPT_AT),
    row(f"{_EXT}AOSourceInvNo", names.ACCESSION_NUMBER.joined),
    row(f"{_EXT}AOSourceInvURL", names.URI),
    row(f"{_EXT}AOCopyrightNotice", rights.RIGHTS.joined),
    row(f"{_EXT}AOCurrentCopyrightOwnerName", rights.HOLDER.joined),
)
_DESCRIPTION = (plain_text.VIEW + names.DESCRIPTION.first).joined

ROWS = (
    _alternatives("dc:title", names.TITLE),
    _alternatives("dc:description", _DESCRIPTION + names.DESCRIPTION),
    _list("dc:creator", "Seq", production.MAKER),
    _list("dc:subject", "Bag", content.SUBJECT),
    _alternatives("dc:rights", rights.RIGHTS.joined),
    row("photoshop:DateCreated", _DAY),
    row("photoshop:Credit", rights.CREDIT_LINE.joined),
    row("photoshop:Source", (rights.HOLDER | plain_text.SOURCE).joined),
    _alternatives("xmpRights:UsageTerms", rights.PERMISSIONS.joined),
    row("xmpRights:Marked", _STATUS, "{marked}"),
    row("xmpRights:WebStatement", rights.RIGHTS_URI.first),
    _alternatives(f"{_EXT}Event", content.EVENT_SHOWN.joined),
    _list(f"{_EXT}PersonInImage", "Bag", content.PERSON_SHOWN),
    _list(f"{_EXT}OrganisationInImageName", "Bag", content.ORGANISATION_SHOWN),
    row(
        f"{_EXT}LocationShown/rdf:Bag",
        row(_STRUCTURE, content.PLACE_SHOWN, row(f"{_EXT}LocationName/rdf:Alt/rdf:li[xml:lang=x-default]")),
    ),
    row(
        f"{_EXT}ArtworkOrObject/rdf:Bag",
        row(_STRUCTURE, _WORK, *_ARTWORK),
        row(
            _STRUCTURE,
            content.OBJECT_SHOWN + content.WORK_SHOWN,
            row(f"{_EXT}AOTitle/rdf:Alt/rdf:li[xml:lang=x-default]"),
        ),
    ),
    _party("ImageCreator", production.MAKER),
    _party("ImageSupplier", rights.SUPPLIER),
    row("plus:ImageSupplierImageID", names.RECORD_ID),
    _party("CopyrightOwner", rights.HOLDER),
    _party("Licensor", rights.HANDLER),
    row("plus:CopyrightStatus", _STATUS),
)


def properties(match: ImageMatch, context: Context, outcome: Outcome) -> str:
    """The XMP properties of an image, as markup."""
    image, works = match
    whole = replace(image, values=(*image.values, *_inherited(match)))
    if works and works[0].profile == "mile":
        # MILE's one record describes both.
        whole = replace(whole, profile="mile", values=(*image.values, *works[0].values), years=works[0].years)
    rendering = Rendering()
    markup = rendering.markup(ROWS, _ImageView(whole, works, context))
    outcome.add(replace(image, images=tuple(replace(work, images=()) for work in works)), rendering.carried)
    return markup


def _inherited(match: ImageMatch) -> Iterator[Value]:
    """The subjects of all its works, and what else the image lacks from the first of them."""
    own = {value.field for value in match.image.values}
    lacking = [field for field in _INHERITED if field not in own]
    for work in match.works[:1]:
        yield from work.all(Field.SUBJECT, *lacking)
    for work in match.works[1:]:
        yield from work.all(Field.SUBJECT)
