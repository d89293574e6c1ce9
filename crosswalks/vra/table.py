"""The crosswalk to VRA Core 4 for values that came in by another standard, or as a table."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.standards.rights import RIGHTS
from ...ontology.standards.vra4_links import authority
from ...ontology.standards.vra4_lists import TYPES, spelt
from ..facts import content, making, naming, plain, whereabouts
from ..facts.plain import labelled
from ..rows import Row, row
from ..source import Datum, Fact, Source, fact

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


def _listed(facts: Fact, path: str = "", detail: str = "type", otherwise: str = "") -> Fact:
    """With a type from the restricted list, and its link as a vocabulary and an id."""

    def pick(source: Source) -> Iterator[Datum]:
        for each in facts.pick(source):
            type = _NEAREST.get(path, {}).get(each.detail(detail)) or spelt(each.detail(detail))
            link = each.detail("link")
            vocab, refid = authority(link) or (each.detail("vocab"), each.detail("refid") or link)
            more = {
                "type": type if type in TYPES.get(path, ()) else otherwise,
                "vocab": vocab,
                "refid": refid,
                "pref": "true" if each.detail("preference") == "preferred" else "",
                "name_type": _AGENT_TYPES.get(each.detail("agent_type"), ""),
            }
            yield Datum(each.text, each.values, {**each.details, **more})

    return Fact(facts.name, pick, (*facts.says, "agent_type"))


@fact("rights and lifecycle, each after its name")
def _STATEMENT(source: Source) -> Iterator[Datum]:
    for value in source.values(Field.RIGHTS, Field.ADMINISTRATION, Field.CREDIT_LINE):
        if name := STATEMENTS.get(value.type):
            yield Datum(f"{name}: {value.text}", (value,))
        elif value.field is not Field.ADMINISTRATION:
            yield plain.datum(value)


def _terms(tag: str, facts: Fact) -> Row:
    return row(f"{tag}Set", row(f"{tag}[{_TERM}]", _listed(facts)))


def _location(type: str, name_type: str, facts: Fact) -> Row:
    return row(f"location[type={type}]/name[type={name_type}, {_TERM}]", _listed(facts))


_SPAN = (row("earliestDate", "{earliest}"), row("latestDate", "{latest}"))
_AGENT = row(
    "agent",
    _listed(making.MAKER + making.PUBLISHER),
    row("name[type={name_type}, vocab={vocab}, refid={refid}]", "{name}"),
    row("attribution", "{attribution}"),
    row("culture", "{nationality}"),
    row("dates[type=life]", row("earliestDate", "{born}"), row("latestDate", "{died}")),
    row("role", "{role}"),
)
_DESCRIPTIONS = (
    naming.DESCRIPTION
    + plain.named("Condition", plain.CONDITION)
    + plain.named("Conservation", plain.CONSERVATION)
    + plain.named("Provenance", plain.PROVENANCE)
    + naming.REMARKS
)

SETS = (
    row("agentSet", row("display", making.CREATOR_TEXT.joined), _AGENT),
    _terms("culturalContext", plain.CULTURE),
    row(
        "dateSet",
        row("display", (making.DATE_TEXT + making.OTHER_DATE.worded(labelled)).joined),
        row("date[type=creation]", making.YEARS, *_SPAN),
        row("date[type={type}]", _listed(making.OTHER_DATE, "date", otherwise="other"), *_SPAN),
    ),
    row("descriptionSet", row("description[xml:lang={lang}]", _DESCRIPTIONS)),
    row("inscriptionSet", row("inscription/text[xml:lang={lang}]", plain.INSCRIPTION)),
    row(
        "locationSet",
        _location("repository", "corporate", whereabouts.REPOSITORY),
        _location("repository", "geographic", whereabouts.REPOSITORY_PLACE),
        row("location[type=repository]/refid[type=accession]", naming.ACCESSION_NUMBER),
        row("location/refid[type=other, source={type}]", naming.OTHER_NUMBER),
        _location("formerRepository", "corporate", whereabouts.FORMER_REPOSITORY),
        _location("site", "geographic", whereabouts.CURRENT_SITE),
        _location("creation", "geographic", whereabouts.MADE_AT),
        _location("discovery", "geographic", whereabouts.FOUND_AT),
        _location("other", "geographic", whereabouts.SITE + whereabouts.OTHER_PLACE),
    ),
    row(
        "materialSet",
        row("display", making.MEDIUM.joined),
        row(f"material[type={{type}}, {_TERM}]", _listed(making.MATERIAL, "material")),
    ),
    row(
        "measurementsSet",
        row("display", making.MEASUREMENTS.joined),
        row(
            "measurements[type={type}, unit={unit}, extent={extent}]",
            _listed(making.SIZE, "measurements", "axis", "other"),
        ),
    ),
    row("relationSet", row("relation[type=partOf]", plain.COLLECTION)),
    row("rightsSet", row("rights/text[xml:lang={lang}]", _STATEMENT)),
    row("sourceSet", row("source/name", plain.SOURCE)),
    row("stateEditionSet", row("stateEdition/name", plain.STATE_EDITION)),
    _terms("stylePeriod", plain.STYLE),
    row("subjectSet", row(f"subject/term[type={{type}}, {_TERM}]", _listed(content.SUBJECT, "subject/term"))),
    _terms("technique", making.TECHNIQUE),
    row(
        "textrefSet",
        row("textref/name", plain.BIBLIOGRAPHY),
        row("textref/refid[type=URI]", naming.WEB_PAGE.rest + naming.SAME_AS),
    ),
    row(
        "titleSet",
        row(
            "title[type={type}, pref={pref}, xml:lang={lang}]",
            _listed(naming.OWN_TITLE + plain.VIEW, "title"),
        ),
    ),
    _terms("worktype", plain.WORK_TYPE + plain.IMAGE_TYPE + plain.CLASSIFICATION),
)
