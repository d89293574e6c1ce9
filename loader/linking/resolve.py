"""Resolve all the mentions of a version together, and write the shared documents that follow from them."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping

from ...ontology.document import Document, Ref
from ...ontology.mentions import Circle, Mention, NamedSet, Target
from ...ontology.record import Agent, Place, Term
from ...store.aliases import Aliases
from ..crm import shared_documents
from ..crm.ontology_document import ontology_document
from .agents.identity import Decision, clusters, combined
from .agents.register import Register
from .aliases import find_collection, find_target
from .mint import HIDDEN, Minter


class Resolution:
    def __init__(
        self,
        mentions: Mapping[bytes, Mention],
        minter: Minter,
        register: Register,
        decisions: Iterable[Decision],
        aliases: Aliases,
        unpublished: Container[str],
    ) -> None:
        """Each mention is given under its encoded form."""
        self._mentions, self._register, self._unpublished = mentions, register, unpublished
        self._aliases = aliases
        self.refs: dict[Mention, Ref | None] = {}
        self.agents: dict[Ref, list[Agent]] = {}
        self._minter, self._base = minter, minter.concepts.base
        self._circles: dict[Ref, tuple[str, Ref]] = {}
        self._places: dict[str, Ref | None] = {}  # the place around each
        self._spellings: defaultdict[str, set[str]] = defaultdict(set)
        self._links: defaultdict[str, set[str]] = defaultdict(set)
        self.terms: set[Term] = set()

        agents = [mention for mention in mentions.values() if isinstance(mention, Agent)]
        self._identify(clusters(agents, decisions))
        for mention in mentions.values():
            if not isinstance(mention, Agent):
                self.refs[mention] = self._resolve(mention)
        self.meanings = {key: self.refs[mention] for key, mention in mentions.items()}

    def successors(self, earlier: Mapping[bytes, str]) -> dict[str, str]:
        """Where each of the paths that the mentions had before now leads, if elsewhere."""
        register = self._register
        heirs = register.heirs({ref.path: agents for ref, agents in self.agents.items()})
        moves = {path: heirs[path] for path in heirs.keys() & earlier.values()}
        for key, ref in self.meanings.items():
            path = earlier.get(key)
            if not (ref and ref.path and path) or path == ref.path or isinstance(self._mentions[key], Target):
                continue
            if not (ref in self.agents and register.is_anothers(path, self.agents[ref])):
                moves[path] = ref.path
        return moves

    def _identify(self, groups: list[list[Agent]]) -> None:
        for cluster, path in zip(groups, self._register.assign(groups), strict=True):
            ref = self._minter.at(path, combined(cluster).name)
            self.agents[ref] = cluster
            self.refs.update(dict.fromkeys(cluster, ref))

    def _resolve(self, mention: Circle | Term | Place | NamedSet | Target) -> Ref | None:
        match mention:
            case Term():
                return self._term(mention)
            case Circle():
                master = self.refs[mention.agent]
                assert master is not None
                ref = self._minter.circle(mention.qualifier, master)
                self._circles[ref] = (mention.qualifier, master)
                return ref
            case Place():
                return self._place(mention)
            case NamedSet():
                return self._set(mention)
        found = find_target(self._aliases, mention)
        if found is None:
            return HIDDEN if mention.id in self._unpublished else None
        if isinstance(found, Agent):
            return self.refs.get(found)
        return self._minter.at(found.path, found.label)

    def _term(self, mention: Mention) -> Ref:
        assert isinstance(mention, Term)
        self.terms.add(mention)
        return self._minter.concepts.ref(mention)

    def _place(self, place: Place) -> Ref:
        around = None
        for ref in self._minter.places(place):
            if ref.path.startswith("place/"):
                self._places[ref.path] = around
                self._spellings[ref.path].add(ref.label)
            around = ref
        self._links[ref.path].update(place.links)
        return ref

    def _set(self, named: NamedSet) -> Ref:
        ref = self._minter.guess(named)
        assert ref is not None
        described = find_collection(self._aliases, named.name, ref.path)
        if described:
            return self._minter.at(described.path, described.label)
        self._spellings[ref.path].add(named.name)
        return ref

    def documents(self) -> Iterator[Document]:
        """All but those of concepts. Making them adds to `terms`."""
        base, refs = self._base, self._term
        for ref, cluster in self.agents.items():
            yield shared_documents.agent_document(base, refs, ref, combined(cluster))
        circles = {ref.path: ref for ref in sorted(self._circles, key=lambda ref: ref.label)}
        for ref in circles.values():
            yield shared_documents.circle_document(base, refs, ref, *self._circles[ref])
        for path, spellings in self._spellings.items():
            ref = self._minter.at(path, max(spellings, key=_care))
            if path in self._places:
                yield shared_documents.place_document(
                    base, refs, ref, self._places[path], sorted(self._links[path])
                )
            else:
                yield shared_documents.set_document(base, refs, ref)
        yield ontology_document()


def _care(spelling: str) -> tuple[bool, bool, bool, str]:
    """Ranks highest the spelling with capitals, small letters and accents."""
    return not spelling.isupper(), not spelling.islower(), not spelling.isascii(), spelling
