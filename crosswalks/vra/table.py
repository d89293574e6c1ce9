"""The crosswalk to VRA Core 4 for values that came in by another standard, or as a table."""

from collections.abc import Iterator

from ...ontology.authorities import id_in
from ...ontology.fields import Field
from ...ontology.standards.rights import RIGHTS
from ...ontology.standards.vra4_lists import TYPES, spelt
from ..record_view import Datum, RecordView, Selector, selector
from ..rows import CrosswalkRow, row
from ..selectors import content, names, places, plain_text, production
from ..selectors.plain_text import labelled

_TERM = "vocab={vocab}, refid={refid}, xml:lang={lang}"
_NEAREST = {
    "subject/term": {
        "person": "personalName",
        "organisation": "corporateName",
        "place": "geographicPlace",
        "concept": "conceptTopic",
        "organism": "descriptiveTopic",
        "object": "descriptiveTopic",
    },
    "title": {"alternative": "other"},
}
_AGENT_TYPES = {"personalName": "personal", "corporateName": "corporate"}
STATEMENTS = {element.type: element.name for element in reversed(RIGHTS.elements) if element.type}


def _restricted(base: Selector, path: str = "", detail: str = "type", otherwise: str = "") -> Selector:
    """With a type from the restricted list, and its link as a vocabulary and an id."""

    def pick(view: RecordView) -> Iterator[Datum]:
        for each in base.pick(view):
            type = _NEAREST.get(path, {}).get(each.detail(detail)) or spelt(each.detail(detail))
            if type not in TYPES.get(path, ()):
                type = otherwise
            link = each.detail("link")
            vocab, refid = each.detail("vocab"), each.detail("refid") or link
            known = id_in(link)
            if known:
                vocab, refid = known.authority.name, known.id
            more = {
                "type": type,
                "vocab": vocab,
                "refid": refid,
                "pref": "true" if each.detail("preference") == "preferred" else "",
                "name_type": _AGENT_TYPES.get(each.detail("agent_type"), ""),
            }
            yield Datum(each.text, each.values, {**each.details, **more})

    return Selector(base.name, pick, (*base.says, "agent_type"))


@selector("rights and lifecycle, each after its name")
def _STATEMENT(view: RecordView) -> Iterator[Datum]:
    for value in view.values(Field.RIGHTS, Field.ADMINISTRATION, Field.CREDIT_LINE):
        name = STATEMENTS.get(value.type)
        if name:
            yield Datum(f"{name}: {value.text}", (value,))
        elif value.field is not Field.ADMINISTRATION:
            yield plain_text.datum(value)


def _terms(tag: str, base: Selector) -> CrosswalkRow:
    return row(f"{tag}Set", row(f"{tag}[{_TERM}]", _restricted(base)))


def _location(type: str, name_type: str, base: Selector) -> CrosswalkRow:
    return row(f"location[type={type}]/name[type={name_type}, {_TERM}]", _restricted(base))


_SPAN = (row("earliestDate", "{earliest}"), row("latestDate", "{latest}"))
_AGENT = row(
    "agent",
    _restricted(production.MAKER + production.PUBLISHER),
    row("name[type={name_type}, vocab={vocab}, refid={refid}]", "{name}"),
    row("attribution", "{attribution}"),
    row("culture", "{nationality}"),
    row("dates[type=life]", row("earliestDate", "{born}"), row("latestDate", "{died}")),
    row("role", "{role}"),
)
_DESCRIPTIONS = (
    names.DESCRIPTION
    + plain_text.named("Condition", plain_text.CONDITION)
    + plain_text.named("Conservation", plain_text.CONSERVATION)
    + plain_text.named("Provenance", plain_text.PROVENANCE)
    + names.REMARKS
)

SETS = (
    row("agentSet", row("display", production.CREATOR_TEXT.joined), _AGENT),
    _terms("culturalContext", plain_text.CULTURE),
    row(
        "dateSet",
        row("display", (production.DATE_TEXT + production.OTHER_DATE.worded(labelled)).joined),
        row("date[type=creation]", production.YEARS, *_SPAN),
        row("date[type={type}]", _restricted(production.OTHER_DATE, "date", otherwise="other"), *_SPAN),
    ),
    row("descriptionSet", row("description[xml:lang={lang}]", _DESCRIPTIONS)),
    row("inscriptionSet", row("inscription/text[xml:lang={lang}]", plain_text.INSCRIPTION)),
    row(
        "locationSet",
        _location("repository", "corporate", places.REPOSITORY),
        _location("repository", "geographic", places.REPOSITORY_PLACE),
        row("location[type=repository]/refid[type=accession]", names.ACCESSION_NUMBER),
        row("location/refid[type=other, source={type}]", names.OTHER_NUMBER),
        _location("formerRepository", "corporate", places.FORMER_REPOSITORY),
        _location("site", "geographic", places.CURRENT_SITE),
        _location("creation", "geographic", places.MADE_AT),
        _location("discovery", "geographic", places.FOUND_AT),
        _location("other", "geographic", places.SITE + places.OTHER_PLACE),
    ),
    row(
        "materialSet",
        row("display", production.MEDIUM.joined),
        row(f"material[type={{type}}, {_TERM}]", _restricted(production.MATERIAL, "material")),
    ),
    row(
        "measurementsSet",
        row("display", production.MEASUREMENTS.joined),
        row(
            "measurements[type={type}, unit={unit}, extent={extent}]",
            _restricted(production.SIZE, "measurements", "axis", "other"),
        ),
    ),
    row("relationSet", row("relation[type=partOf]", plain_text.COLLECTION)),
    row("rightsSet", row("rights/text[xml:lang={lang}]", _STATEMENT)),
    row("sourceSet", row("source/name", plain_text.SOURCE)),
    row("stateEditionSet", row("stateEdition/name", plain_text.STATE_EDITION)),
    _terms("stylePeriod", plain_text.STYLE),
    row(
        "subjectSet",
        row(f"subject/term[type={{type}}, {_TERM}]", _restricted(content.SUBJECT, "subject/term")),
    ),
    _terms("technique", production.TECHNIQUE),
    row(
        "textrefSet",
        row("textref/name", plain_text.BIBLIOGRAPHY),
        row("textref/refid[type=URI]", names.WEB_PAGE.rest + names.SAME_AS),
    ),
    row(
        "titleSet",
        row(
            "title[type={type}, pref={pref}, xml:lang={lang}]",
            _restricted(names.OWN_TITLE + plain_text.VIEW, "title"),
        ),
    ),
    _terms("worktype", plain_text.WORK_TYPE + plain_text.IMAGE_TYPE + plain_text.CLASSIFICATION),
)
