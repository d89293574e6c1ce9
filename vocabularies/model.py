"""SKOS concept schemes and concepts. Their field names are part of the stored format.


Nothing here depends on the catalogue's base URI: a link to one of our own resources is a relative
path such as "vocab/geography/italy".
"""

import hashlib
import re
from collections.abc import Iterable, Iterator
from urllib.parse import unquote

from msgspec import Struct

from ..ontology.labels import fold
from ..ontology.rdf.terms import segment

NOTES = ("definition", "scopeNote", "note", "example", "historyNote", "editorialNote", "changeNote")
MATCHES = ("exactMatch", "closeMatch", "broadMatch", "narrowMatch", "relatedMatch")
RELATIONS = ("broader", "narrower", "related")

_ABSOLUTE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:")
_WORD = re.compile(r"[a-z0-9]+")
_PLAIN = re.compile(r"[a-z]{1,60}|(?=.{,60}$)[a-z0-9]+( [a-z0-9]+)+")


class TaggedText(Struct, frozen=True, order=True, array_like=True, gc=False):
    """A label or title with its language tag."""

    text: str
    lang: str = ""


class Note(Struct, frozen=True, order=True, array_like=True, gc=False):
    """A SKOS documentation property, such as a definition or a scope note."""

    kind: str  # one of NOTES
    text: str
    lang: str = ""


class ConceptLink(Struct, frozen=True, order=True, array_like=True, gc=False):
    """A SKOS mapping (such as exactMatch), or a relation with something that the scheme does not define."""

    kind: str  # one of MATCHES or RELATIONS, or "member" or "isReplacedBy"
    target: str


class Statement(Struct, frozen=True, order=True, array_like=True, gc=False):
    """Any other triple that a file gives, kept so that it can be written again."""

    predicate: str  # both in N-Triples syntax
    value: str


class Change(Struct, frozen=True, array_like=True, gc=False):
    """What happened to a concept between two states of its scheme."""

    kind: str  # added, renamed, moved, merged, deprecated, restored or edited
    id: str
    label: str
    detail: str = ""
    date: str = ""


class Concept(Struct, frozen=True, omit_defaults=True, gc=False):
    """A skos:Concept or, in `Scheme.collections`, a skos:Collection. Every tuple but `members` is sorted."""

    id: str
    uri: str = ""  # only if it keeps an outside URI
    preferred: tuple[TaggedText, ...] = ()
    alternative: tuple[TaggedText, ...] = ()
    hidden: tuple[TaggedText, ...] = ()
    notations: tuple[str, ...] = ()
    notes: tuple[Note, ...] = ()
    broader: tuple[str, ...] = ()  # these four hold ids of the same scheme
    related: tuple[str, ...] = ()
    replaced_by: tuple[str, ...] = ()
    members: tuple[str, ...] = ()
    ordered: bool = False
    top: bool = False  # called a top concept although it has a broader one
    deprecated: bool = False
    links: tuple[ConceptLink, ...] = ()
    latitude: str = ""
    longitude: str = ""
    other: tuple[Statement, ...] = ()
    # The catalogue's own memory of the concept, which no file gives or takes away
    history: tuple[Change, ...] = ()
    former: tuple[TaggedText, ...] = ()  # preferred labels that it once had, by which records still find it
    claimed: tuple[TaggedText, ...] = ()  # terms that the manager merged into it, whatever else they match

    @property
    def label(self) -> str:
        return self.label_in("en").text

    def label_in(self, lang: str) -> TaggedText:
        """The best label for a reader of this language, or failing any label the id."""
        for text in self.preferred:
            if text.lang == lang:
                return text
        return choose(self.preferred or self.alternative, lang) or TaggedText(self.id)

    def all_labels(self) -> tuple[TaggedText, ...]:
        return self.preferred + self.alternative + self.hidden

    def targets(self, *kinds: str) -> Iterator[str]:
        """The targets of its links of these kinds."""
        return (link.target for link in self.links if link.kind in kinds)


class Scheme(Struct, frozen=True, omit_defaults=True):
    """A skos:ConceptScheme, with its concepts and collections."""

    name: str  # it is served at vocab/{name}
    uri: str = ""  # only if it keeps an outside URI
    titles: tuple[TaggedText, ...] = ()
    descriptions: tuple[TaggedText, ...] = ()
    concepts: tuple[Concept, ...] = ()  # in order of id
    collections: tuple[Concept, ...] = ()
    other: tuple[Statement, ...] = ()
    fields: tuple[str, ...] = ()  # the kinds of term in records that it is for; empty to go by its name
    rejected: tuple[str, ...] = ()  # folded labels that the manager does not want as concepts

    @property
    def path(self) -> str:
        return f"vocab/{segment(self.name)}"

    @property
    def title(self) -> str:
        return self.title_in("en").text

    def title_in(self, lang: str) -> TaggedText:
        return choose(self.titles, lang) or TaggedText(self.name.replace("-", " ").capitalize())

    def path_of(self, concept_id: str) -> str:
        return f"{self.path}/{segment(concept_id)}"

    def target_of(self, concept: Concept) -> str:
        """What a `ConceptLink` to the concept holds."""
        return concept.uri or self.path_of(concept.id)

    def uri_of(self, concept: Concept, base: str) -> str:
        return concept.uri or base + self.path_of(concept.id)


class SchemeRelease(Struct, frozen=True):
    """A scheme as it stood when it was given a name."""

    name: str
    date: str
    note: str
    scheme: Scheme


def choose(texts: Iterable[TaggedText], lang: str) -> TaggedText | None:
    """The text in a language; else in a variety of it, without a language, in English, or in any."""
    wanted = lang.lower()

    def distance(text: TaggedText) -> tuple[bool, bool, bool, bool, str]:
        own = family(text.lang)
        return text.lang != wanted, own != family(wanted), own != "", own != "en", text.lang

    return min(texts, key=distance, default=None)


def family(lang: str) -> str:
    """The primary subtag of a language tag: `en` for `en-GB`."""
    return lang.partition("-")[0]


def is_absolute(target: str) -> bool:
    return _ABSOLUTE.match(target) is not None


def resolve(target: str, base: str) -> str:
    """A link's target as an absolute URI."""
    if is_absolute(target):
        return target
    return base + target


def slug(text: str) -> str:
    """The text's Latin letters and digits, in words joined by hyphens."""
    return "-".join(_WORD.findall(fold(text)))[:60].strip("-")


def hashed_id(text: str, key: str) -> str:
    """A readable id that differs for every key."""
    digest = hashlib.sha256(key.encode(errors="replace")).hexdigest()[:10]
    return f"{slug(text) or 'term'}--{digest}"


def label_id(label: str) -> str:
    """An id that only this label, once folded, can have. One that could be a scheme's own code is hashed."""
    folded = fold(label)
    if _PLAIN.fullmatch(folded):
        return folded.replace(" ", "-")
    return hashed_id(folded, folded)


def term_id(label: str) -> str:
    """The id of a record's term. The full stop that closes a library heading makes no other term."""
    if label.count(".") == 1 and len(label) > 3:
        label = label.removesuffix(".")
    return label_id(label)


def local_name(uri: str) -> str:
    """The end of a URI, as an id."""
    return unquote(re.split(r"[/#:=]", uri.rstrip("/#"))[-1]) or hashed_id("", uri)


def namespace(uri: str) -> str:
    """A URI up to its last slash or hash."""
    return uri[: max(uri.rfind("/"), uri.rfind("#")) + 1]
