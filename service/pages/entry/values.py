"""One value on a page: its text as typed, with what it was understood to name and how surely."""

from collections.abc import Iterator
from typing import NamedTuple

from ....ontology.fields import Field
from ....ontology.labels import words
from ....ontology.mentions import Circle, Mention, NamedSet, target_of
from ....ontology.record import Attribution, Maker, Value, Years
from ....store.snapshot import Snapshot
from ...http.addresses import web
from .. import phrases
from ..cards import qualifier

# Attributes that are shown in another way, or that only tie records together.
_UNSAID = frozenset(
    {
        "bio",
        "nationality",
        "born",
        "died",
        "role",
        "attribution",
        "agent_type",
        "earliest",
        "latest",
        "circa",
        "unit",
    }
    | {"id", "target", "target_kind", "vocab", "refid", "dataDate", "href"}
)
_DOUBTS = {Attribution.ATTRIBUTED: "uncertain", Attribution.FORMER: "no longer accepted"}
_MAKERS = (Field.CREATOR, Field.PUBLISHER)


class NamedLink(NamedTuple):
    label: str
    path: str


class ShownValue(NamedTuple):
    text: str
    path: str = ""  # where the text leads on this site
    url: str = ""  # where it leads elsewhere
    lang: str = ""
    qualifier: str = ""  # an attribution that the text itself does not state
    doubt: str = ""
    notes: tuple[str, ...] = ()
    named: tuple[NamedLink, ...] = ()  # what the text names, if it is not simply a link
    sources: tuple[str, ...] = ()

    @property
    def is_term(self) -> bool:
        return bool(self.path) and not (self.qualifier or self.doubt or self.notes or self.named)


def shown_value(snapshot: Snapshot, value: Value, years: Years | None, typed: bool) -> ShownValue | None:
    """`years` are those that the value stands for. `typed`: its type is still to be told."""
    text = _text(value)
    named = () if value.field is Field.NAME else tuple(dict.fromkeys(_named(snapshot, value)))
    path = ""
    if len(named) == 1 and (value.field is not Field.MEDIUM or words(text) == words(named[0].label)):
        text = named[0].label if text in ("", value.attribute("target")) else text
        path, named = named[0].path, ()
    url = "" if path else web(text)
    sources = () if path else tuple(link for link in value.links if web(link) and link != url)
    notes = tuple(dict.fromkeys(filter(None, _notes(value, years, typed))))
    if not (text or notes or named or sources):
        return None
    return ShownValue(
        text, path, url, value.lang, _unstated(value), _doubt(value, years), notes, named, sources
    )


def _text(value: Value) -> str:
    if value.field is Field.DIMENSION:
        return f"{value.text} {value.attribute('unit')}".strip()
    return value.text or phrases.years(value.years)


def _named(snapshot: Snapshot, value: Value) -> Iterator[NamedLink]:
    mentions: list[Mention] = [*value.terms, *value.places]
    if value.field is Field.COLLECTION:
        mentions.append(NamedSet(value.text))
    if target := target_of(value):
        mentions.append(target)
    yield from (NamedLink(ref.label, ref.path) for ref in map(snapshot.ref, mentions) if ref)
    for maker in value.makers:
        if maker.agent is None:
            continue
        grouped = maker.attribution is Attribution.GROUP
        if grouped and (ref := snapshot.ref(Circle(maker.agent, qualifier(maker)))):
            yield NamedLink(ref.label, ref.path)
        elif ref := snapshot.ref(maker.agent):
            yield NamedLink(f"{qualifier(maker)} {ref.label}".strip(), ref.path)


def _sole_maker(value: Value) -> Maker | None:
    alike = len({(maker.agent, maker.attribution) for maker in value.makers}) == 1
    return value.makers[0] if alike and value.field in _MAKERS else None


def _unstated(value: Value) -> str:
    said = qualifier(maker) if (maker := _sole_maker(value)) else ""
    return "" if set(words(said)) & set(words(value.text)) - {"of", "to"} else said


def _doubt(value: Value, years: Years | None) -> str:
    if years and years.approximate:
        return "approximate"
    return _DOUBTS.get(maker.attribution, "") if (maker := _sole_maker(value)) else ""


def _notes(value: Value, years: Years | None, typed: bool) -> Iterator[str]:
    if typed:
        yield phrases.plain(value.type)
    if _sole_maker(value):
        yield ", ".join(dict.fromkeys(maker.role for maker in value.makers if maker.role))
    elif value.field in _MAKERS:
        yield value.attribute("role")
    if years and value.text and value.field in (Field.DATE, Field.EVENT):
        understood = phrases.span(years.earliest, years.latest)
        if not set(words(understood)) <= set(words(value.text)):
            yield understood if value.field is Field.EVENT else f"read as {understood}"
    born, died = value.attribute("born"), value.attribute("died")
    lived = f"{born}–{died}" if born and died else f"born {born}" if born else died and f"died {died}"
    yield value.attribute("bio") or ", ".join(filter(None, (value.attribute("nationality"), lived)))
    told = set(words(f"{value.text} {value.type} {value.attribute('bio')}")) if value.attributes else set()
    for name, text in value.attributes:
        if name == "basis":
            yield text
        elif name not in _UNSAID and "." not in name and not set(words(text)) <= told:
            yield f"{phrases.plain(name)}: {text}"
