"""One value on a page: its text as typed, with what it was understood to name and how surely."""

from collections.abc import Iterator
from typing import NamedTuple

from ....ontology.fields import Field
from ....ontology.labels import words
from ....ontology.meaning import MAKER_FIELDS, linked_mentions, qualifier_of, share_of
from ....ontology.mentions import Mention
from ....ontology.record import Attribution, Maker, Record, Value, Years
from ....store.snapshot import Snapshot
from ...http.addresses import web
from .. import phrases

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


def shown_value(
    snapshot: Snapshot, record: Record, value: Value, years: Years | None, typed: bool
) -> ShownValue | None:
    """`years` are those that the value stands for. `typed`: its type is still to be told."""
    text = _text(value)
    named = tuple(dict.fromkeys(_named(snapshot, record, value)))
    path = ""
    if len(named) == 1 and (value.field is not Field.MEDIUM or words(text) == words(named[0].label)):
        text = named[0].label if text in ("", value.attribute("target")) else text
        path, named = named[0].path, ()
    url, sources = "", tuple[str, ...]()
    if not path:
        url = web(text)
        sources = tuple(link for link in value.links if web(link) and link != url)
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


def _named(snapshot: Snapshot, record: Record, value: Value) -> Iterator[NamedLink]:
    """What the graph links the record with for this value."""
    if value.field is Field.NAME:
        return
    qualified: list[tuple[Mention, str]]
    if value.field in MAKER_FIELDS:
        shares = map(share_of, value.makers)
        qualified = [(share.actor, share.qualifier) for share in shares if share.actor]
    else:
        qualified = [(mention, "") for mention in linked_mentions(value, record.kind)]
    for mention, qualifier in qualified:
        ref = snapshot.ref(mention)
        if ref and ref.path != record.path:
            yield NamedLink(f"{qualifier} {ref.label}".strip(), ref.path)


def _sole_maker(value: Value) -> Maker | None:
    """The maker, if the value names one agent in one way."""
    alike = len({(maker.agent, maker.attribution) for maker in value.makers}) == 1
    return value.makers[0] if alike and value.field in MAKER_FIELDS else None


def _unstated(value: Value) -> str:
    """An attribution from a column of its own, which the text does not repeat."""
    maker = _sole_maker(value)
    qualifier = qualifier_of(maker) if maker else ""
    in_text = set(words(qualifier)) & set(words(value.text)) - {"of", "to"}
    return "" if in_text else qualifier


def _doubt(value: Value, years: Years | None) -> str:
    if years and years.approximate:
        return "approximate"
    maker = _sole_maker(value)
    return _DOUBTS.get(share_of(maker).attribution, "") if maker else ""


def _life(value: Value) -> str:
    born, died = value.attribute("born"), value.attribute("died")
    if born and died:
        return f"{born}–{died}"
    if born:
        return f"born {born}"
    return died and f"died {died}"


def _notes(value: Value, years: Years | None, typed: bool) -> Iterator[str]:
    if typed:
        yield phrases.plain(value.type)
    if _sole_maker(value):
        yield ", ".join(dict.fromkeys(maker.role for maker in value.makers if maker.role))
    elif value.field in MAKER_FIELDS:
        yield value.attribute("role")
    if years and value.text and value.field in (Field.DATE, Field.EVENT):
        understood = phrases.span(years.earliest, years.latest)
        if not set(words(understood)) <= set(words(value.text)):
            yield understood if value.field is Field.EVENT else f"read as {understood}"
    yield value.attribute("bio") or ", ".join(filter(None, (value.attribute("nationality"), _life(value))))
    if not value.attributes:
        return
    told = set(words(f"{value.text} {value.type} {value.attribute('bio')}"))
    for name, text in value.attributes:
        if name == "basis":
            yield text
        elif name not in _UNSAID and "." not in name and not set(words(text)) <= told:
            yield f"{phrases.plain(name)}: {text}"
