"""Each agent's path. Once given, a path stays with its agent and is never given to another."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator

from ...ontology.labels import words
from ...ontology.mentions import decode, encode
from ...ontology.rdf import segment
from ...ontology.record import Agent
from ...store.packing import digest
from .identity import combined, compatible, is_dated, name_key, strong_keys

_BLIND = b"\xff"
_CIRCLE = "--"  # parts the two halves of a circle's path, and occurs in no agent's


def plain_path(agent: Agent) -> str:
    """The path that an agent gets unless another has a claim to it."""
    return f"{_folder(agent)}{_slug(agent.name)}"


def circle_path(qualifier: str, agent_path: str) -> str:
    return f"group/{_slug(qualifier)}{_CIRCLE}{agent_path.partition('/')[2]}"


def blinded(description: bytes) -> bytes:
    """What the register keeps of a purged agent: enough to know the description again, but not to read it."""
    return description if description.startswith(_BLIND) else _BLIND + digest(description)


def _folder(agent: Agent) -> str:
    return "group/" if agent.group else "person/"


def _slug(text: str) -> str:
    return segment("-".join(words(text))[:80].strip("-") or "agent")


class Register:
    def __init__(self, entries: Iterable[tuple[bytes, int, str]]) -> None:
        """`entries` come oldest first."""
        self._latest: dict[bytes, str] = {}
        self._history: defaultdict[bytes, list[tuple[int, str]]] = defaultdict(list)
        self._taken: set[str] = set()
        for agent, since, path in entries:
            self._latest[agent] = path
            self._history[agent].append((since, path))
            self._taken.add(path)

    def assign(self, clusters: list[list[Agent]]) -> list[str]:
        """A path for each cluster."""
        agents = list(map(combined, clusters))
        paths: dict[int, str] = {}
        for claims in (self._own_claims(clusters), self._inherited_claims(clusters, paths)):
            used = set(paths.values())
            for *_, number, path in sorted(claims):
                if number not in paths and path not in used and path.startswith(_folder(agents[number])):
                    paths[number] = path
                    used.add(path)
        self._mint(
            {n: (agents[n], cluster[0]) for n, cluster in enumerate(clusters) if n not in paths}, paths
        )
        return [paths[number] for number in range(len(clusters))]

    def news(self, paths: Iterable[tuple[Agent, str]]) -> list[tuple[bytes, str]]:
        """The entries that the register lacks."""
        return [(key, path) for agent, path in paths if self._latest.get(key := encode(agent)) != path]

    def _own_claims(self, clusters: list[list[Agent]]) -> Iterator[tuple[int, int, int, str]]:
        """A description claims the paths that it has had. The oldest claim wins; then a dated one's."""
        for number, cluster in enumerate(clusters):
            for agent in cluster:
                key = encode(agent)
                for since, path in (*self._history.get(key, ()), *self._history.get(blinded(key), ())):
                    yield 2 * since + (not is_dated(agent)), len(path), number, path

    def _inherited_claims(
        self, clusters: list[list[Agent]], paths: dict[int, str]
    ) -> Iterator[tuple[int, int, int, str]]:
        """A corrected description takes over the path that its earlier wording has left behind."""
        used = set(paths.values())
        left: defaultdict[Hashable, list[tuple[Agent, str]]] = defaultdict(list)
        for key, path in self._latest.items():
            if path not in used and not key.startswith(_BLIND) and isinstance(earlier := decode(key), Agent):
                for clue in (name_key(earlier.name), *strong_keys(earlier)):
                    left[clue].append((earlier, path))
        for number, cluster in enumerate(clusters) if left else ():
            for agent in cluster:
                for clue in strong_keys(agent):
                    yield from ((0, len(path), number, path) for _, path in left.get(clue, ()))
                for earlier, path in left.get(name_key(agent.name), ()):
                    if all(
                        compatible(earlier, member) or _one_year_mended(earlier, member) for member in cluster
                    ):
                        yield 1, len(path), number, path

    def _mint(self, new: dict[int, tuple[Agent, Agent]], paths: dict[int, str]) -> None:
        """Each takes the shortest form of path that no other new agent would take too."""
        forms = {number: _forms(*described) for number, described in new.items()}
        wanted = Counter(path for choices in forms.values() for path in set(choices))
        taken = set(self._taken)
        for number, choices in forms.items():
            free = (path for path in choices if wanted[path] == 1 and path not in taken)
            path = next(free, choices[-1])
            while path in taken:
                path += "-2"
            paths[number] = path
            taken.add(path)


def _one_year_mended(earlier: Agent, later: Agent) -> bool:
    return bool(earlier.born and earlier.born == later.born) or bool(
        earlier.died and earlier.died == later.died
    )


def _forms(agent: Agent, first: Agent) -> list[str]:
    plain = plain_path(agent)
    years = agent.born or agent.died or agent.active
    year = years and (years.earliest or years.latest)
    dated = [f"{plain}-{abs(year)}{'-bce' if year < 0 else ''}"] if year else []
    return [plain, *dated, f"{plain}-{digest(encode(first)).hex()[:8]}"]
