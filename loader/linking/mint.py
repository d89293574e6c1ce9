"""Mint the URI of an agent, term, place or collection, as far as that can be done without other records."""

from ...ontology.document import Ref
from ...ontology.labels import fold
from ...ontology.mentions import Circle, Mention, NamedSet
from ...ontology.rdf.terms import segment
from ...ontology.record import Agent, Place, Term
from ...vocabularies.model import hashed_id, label_id
from .agents.register import circle_path, plain_path
from .concepts import Concepts

HIDDEN = Ref("hidden", "", "")  # a record that is in the catalogue, but not published
_DEEPEST_PLACE = 12


class Minter:
    def __init__(self, concepts: Concepts) -> None:
        self.concepts = concepts

    def at(self, path: str, label: str) -> Ref:
        return Ref(f"<{self.concepts.base}{path}>", path, label)

    def guess(self, mention: Mention) -> Ref | None:
        """Right for most mentions, so that most records need to be mapped only once."""
        match mention:
            case Term():
                return self.concepts.ref(mention)
            case Agent():
                return self.at(plain_path(mention), mention.name)
            case Circle():
                return self.circle(mention.qualifier, self.at(plain_path(mention.agent), mention.agent.name))
            case Place():
                return self.places(mention)[-1]
            case NamedSet():
                return self.at(f"set/{label_id(mention.name)}", mention.name)
        return None

    def circle(self, qualifier: str, master: Ref) -> Ref:
        return self.at(circle_path(qualifier, master.path), f"{qualifier.capitalize()} {master.label}")

    def places(self, place: Place) -> list[Ref]:
        """The place and those around it, largest first. Countries and regions are concepts of a scheme."""
        chain: list[Ref] = []
        names = place.names[:_DEEPEST_PLACE]
        for depth, name in reversed(list(enumerate(names))):
            around = chain[-1] if chain else None
            links = place.links if depth == 0 else ()
            listed = self._listed(Term("geography", name, links=links), around)
            if listed is None:
                chain.append(self._local(name, around))
            elif listed != around:
                chain.append(listed)
        return chain

    def _listed(self, term: Term, around: Ref | None) -> Ref | None:
        """Georgia in the United States is not the country."""
        if not self.concepts.known(term):
            return None
        ref = self.concepts.ref(term)
        if around in (None, ref) or around in self.concepts.ancestors(ref):
            return ref
        return None

    def _local(self, name: str, around: Ref | None) -> Ref:
        if around is None:
            return self.at(f"place/{label_id(name)}", name)
        outer = around.path.rpartition("/")[2]
        plain = f"{label_id(name)}_{outer}"
        if len(plain) < 120 and "--" not in plain:
            return self.at(f"place/{plain}", name)
        hashed = hashed_id(name, f"{fold(name)} {around.path}")
        return self.at(f"place/{segment(hashed)}", name)
