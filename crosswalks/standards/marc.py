"""The crosswalk to MARC 21 by the mappings of VRA Core 2.0, as MARCXML or ISO 2709."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import BinaryIO

from ...ontology.record import Kind, Record
from ..format import XmlFormat
from ..outcome import Outcome
from ..record_view import Context, Datum, RecordView, Selector, selector
from ..rows import CrosswalkRow, expected, row
from ..selectors import content, links, names, places, plain_text, production, rights
from ..selectors.plain_text import labelled

_SOURCE_CODES = {
    "AAT": "aat",
    "TGN": "tgn",
    "ULAN": "ulan",
    "LCSH": "lcsh",
    "LCNAF": "naf",
    "TGM": "lctgm",
    "ICONCLASS": "iconclass",
}


def _field(tag: str, *parts: Selector | CrosswalkRow, ind1: str = " ", ind2: str = " ") -> CrosswalkRow:
    return row(f"datafield[tag={tag}, ind1={ind1}, ind2={ind2}]", *parts)


def _sub(code: str, *parts: Selector | str) -> CrosswalkRow:
    return row(f"subfield[code={code}]", *parts)


def _note(tag: str, texts: Selector, ind1: str = " ") -> CrosswalkRow:
    return _field(tag, texts, _sub("a"), ind1=ind1)


def _heading(tag: str, terms: Selector, code: str = "a", ind1: str = " ") -> CrosswalkRow:
    """The second indicator says whether subfield 2 names the vocabulary."""

    def pick(view: RecordView) -> Iterator[Datum]:
        for term in terms.pick(view):
            name = term.detail("vocab")
            if name:
                coded = {"vocab": _SOURCE_CODES.get(name.upper(), "local"), "named": "7"}
            else:
                coded = {"vocab": "", "named": "4"}
            yield Datum(term.text, term.values, {**term.details, **coded})

    subfields = (_sub(code), _sub("0", "{link}"), _sub("2", "{vocab}"))
    return _field(tag, Selector(terms.name, pick), *subfields, ind1=ind1, ind2="{named}")


def _name_entries(view: RecordView) -> Iterator[Datum]:
    """The first maker has the main entry, unless the work is only after that maker or no longer theirs."""
    has_main_entry = False
    for maker in production.MAKER.pick(view):
        agent_type = maker.detail("agent_type")
        if not agent_type:
            continue
        inverted = maker.detail("sort_name")
        if agent_type == "corporateName":
            main_tag, tag, form = "110", "710", "2"
        elif inverted:
            main_tag, tag, form = "100", "700", "1"
        else:
            main_tag, tag, form = "100", "700", "0"
        made = maker.detail("attribution") in ("", "attributed to") and not maker.detail("bystander")
        if made and not has_main_entry:
            tag, has_main_entry = main_tag, True
        yield Datum(
            inverted or maker.detail("name"), maker.values, {**maker.details, "tag": tag, "form": form}
        )


_NAME_ENTRY = Selector("maker", _name_entries, ("sort_name", "born", "died"))


def _name(tag: str, name: str) -> CrosswalkRow:
    makers = _NAME_ENTRY.where(name, lambda maker: maker.detail("tag") == tag)
    if tag.endswith("00"):  # a personal name
        qualifiers = [_sub("d", "{life}"), _sub("j", "{attribution}")]
    else:
        qualifiers = [_sub("g", "{attribution}")]
    return _field(
        tag, makers, _sub("a"), *qualifiers, _sub("e", "{role}"), _sub("0", "{link}"), ind1="{form}"
    )


@selector("primary title")
def _TITLE(view: RecordView) -> Iterator[Datum]:
    has_main_entry = any(entry.detail("tag") < "700" for entry in _name_entries(view))
    traced = "1" if has_main_entry else "0"
    return (Datum(title.text, title.values, {"traced": traced}) for title in names.PRIMARY_TITLE.pick(view))


@selector("kind of record")
def _LEADER(view: RecordView) -> Iterator[Datum]:
    """Graphic material; a collection is mixed material."""
    type_and_level = "pc" if view.record.kind is Kind.COLLECTION else "km"
    yield Datum(f"00000n{type_and_level} a22000003  4500")


@selector("earliest and latest date")
def _CODED_DATES(view: RecordView) -> Iterator[Datum]:
    """Field 046 holds years BCE in subfields b and d, and years CE in c and e."""
    for span in production.YEARS.pick(view):
        years = view.record.years
        subfields = {}
        if years:
            for year, bce, ce in ((years.earliest, "b", "c"), (years.latest, "d", "e")):
                if year and year < 0:
                    subfields[bce] = str(-year)
                elif year:
                    subfields[ce] = str(year)
        yield Datum("", span.values, subfields)


_CODED = content.SUBJECT.where(
    "coded subject", lambda each: each.detail("vocab").lower() == "iconclass" and each.text[0].isdigit()
)
_TOPIC = content.other_than(content.PERSON_SHOWN, content.ORGANISATION_SHOWN, content.PLACE_SHOWN, _CODED)
_FACETS = plain_text.CULTURE + plain_text.STYLE
_FORM = (plain_text.WORK_TYPE | plain_text.CLASSIFICATION).first


@selector(_FORM.name)
def _SUBDIVIDED(view: RecordView) -> Iterator[Datum]:
    if any(_FACETS.pick(view)):
        yield from _FORM.pick(view)


@selector("image")
def _REPRODUCTION(view: RecordView) -> Iterator[Datum]:
    if view.record.kind is not Kind.IMAGE:
        yield from links.IMAGE.pick(view)


def _of_images(base: Selector) -> Selector:
    def pick(view: RecordView) -> Iterator[Datum]:
        for image in links.images_of(view):
            yield from base.pick(RecordView(image, view.context))

    return Selector(f"an image's {base.name}", pick, base.says)


_ROWS = (
    row("leader", _LEADER),
    row("controlfield[tag=001]", names.RECORD_ID),
    _field("024", names.URI + names.SAME_AS, _sub("a"), _sub("2", "uri"), ind1="7"),
    _note("024", names.OTHER_NUMBER, "8"),
    _note("035", names.ACCESSION_NUMBER),
    _field("046", _CODED_DATES, _sub("a", "q"), *(_sub(code, f"{{{code}}}") for code in "bcde")),
    _field("084", _CODED, _sub("a"), _sub("2", "iconclass")),
    _name("100", "first maker, a person"),
    _name("110", "first maker, a group"),
    expected(
        _field("245", _TITLE, _sub("a"), _sub("c", production.CREATOR_TEXT.joined), ind1="{traced}", ind2="0")
    ),
    _note("246", names.OTHER_TITLE, "3"),
    _note("250", plain_text.STATE_EDITION),
    _field("260", _sub("b", production.PUBLISHER), _sub("c", production.DATE_TEXT)),
    _field(
        "340",
        _sub("a", production.MATERIAL),
        _sub("b", production.MEASUREMENTS),
        _sub("c", production.MEDIUM),
        _sub("d", production.TECHNIQUE),
    ),
    _note(
        "500",
        (names.ORIENTATION + names.NOTE + production.OTHER_DATE).worded(labelled)
        + plain_text.CONDITION
        + rights.CREDIT_LINE,
    ),
    _note("520", names.DESCRIPTION + plain_text.VIEW + _of_images(plain_text.VIEW)),
    _field(
        "533",
        _REPRODUCTION,
        _sub("a", plain_text.WORK_TYPE.joined),
        _sub("c", places.REPOSITORY + rights.HOLDER),
        _sub("d", production.DATE_TEXT.joined),
        _sub("e", (names.FORMAT + production.MEDIUM + production.MEASUREMENTS).joined),
        _sub("n", names.NUMBER | names.RECORD_ID),
    ),
    _field("535", _sub("a", places.REPOSITORY.joined), _sub("b", places.REPOSITORY_PLACE), ind1="1"),
    _note(
        "540",
        rights.RIGHTS
        + (rights.PERMISSIONS + rights.HOLDER + rights.HANDLER + rights.SUPPLIER).worded(labelled)
        + _of_images(rights.RIGHTS),
    ),
    _note("541", plain_text.SOURCE + _of_images(plain_text.SOURCE)),
    _note("546", plain_text.LANGUAGE),
    _note("561", plain_text.PROVENANCE + places.FORMER_REPOSITORY),
    _note("562", plain_text.INSCRIPTION),
    _note("581", plain_text.BIBLIOGRAPHY),
    _note("583", plain_text.CONSERVATION),
    _heading("600", content.PERSON_SHOWN, ind1="0"),
    _heading("610", content.ORGANISATION_SHOWN, ind1="2"),
    _heading("650", _TOPIC + _of_images(content.SUBJECT)),
    _heading("651", content.PLACE_SHOWN + places.CURRENT_SITE + places.ORIGIN),
    _heading("655", plain_text.WORK_TYPE + plain_text.CLASSIFICATION),
    _field(
        "655", _sub("a", _SUBDIVIDED), _sub("x", plain_text.CULTURE), _sub("y", plain_text.STYLE), ind2="4"
    ),
    _name("700", "other maker, a person"),
    _name("710", "other maker, a group"),
    _note("752", places.OTHER_PLACE),
    _field("773", plain_text.COLLECTION, _sub("t"), ind1="0"),
    _field("787", links.RELATED, _sub("t"), _sub("g", "{type}"), _sub("o", "{link}"), ind1="0"),
    _field(
        "856", links.IMAGE_FILE + names.WEB_PAGE, _sub("u"), _sub("q", "{media_type}"), ind1="4", ind2="2"
    ),
)


@dataclass(frozen=True, kw_only=True)
class _Marc(XmlFormat):
    def write(
        self, records: Iterable[Record], out: BinaryIO, context: Context, outcome: Outcome, suffix: str
    ) -> None:
        if suffix not in (".mrc", ".marc"):
            super().write(records, out, context, outcome, suffix)
            return
        from ..iso2709 import binary

        for record in records:
            data, too_long = binary(f"<record>{self.content(record, context, outcome)}</record>")
            out.write(data)
            for tag in too_long:
                outcome.not_carried[f"field {tag}, too long for ISO 2709 (MARCXML has no limit)"] += 1


FORMATS = (
    _Marc(
        name="marc",
        title="MARC 21",
        media_type="application/marcxml+xml",
        namespaces={"": "http://www.loc.gov/MARC21/slim"},
        schema="http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd",
        root="record",
        wrapper="collection",
        rows=_ROWS,
    ),
)
