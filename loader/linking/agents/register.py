"""Each agent's path. Once given, a path stays with its agent and is never given to another."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping

from ....ontology.labels import words
from ....ontology.mentions import decode, encode
from ....ontology.rdf.terms import segment
from ....ontology.record import Agent
from ....store.packing import digest
from .evidence import akin, ids, indistinct, is_dated, name_key, share_an_id, years_of
from .identity import combined

_BLIND = b"\xff"
_CIRCLE = "--"  # parts the two halves of a circle's path, and occurs in no agent's
_BARE = 2  # the vagueness of a description that is only a name
_MOST_LEFT = 300  # a clue that more descriptions share points to nobody

_Claim = tuple[int, int, int, int, str]  # three figures to rank by, the cluster's number and the path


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
        self._holders: dict[str, set[bytes]] = {}
        for agent, since, path in entries:
            self._latest[agent] = path
            self._history[agent].append((since, path))
            self._holders.setdefault(path, set()).add(agent)

    def assign(self, clusters: list[list[Agent]]) -> list[str]:
        """A path for each cluster."""
        agents = list(map(combined, clusters))
        paths: dict[int, str] = {}
        for claims in (self._own_claims(clusters), self._inherited_claims(clusters, paths.values())):
            used = set(paths.values())
            for *_, number, path in sorted(claims):
                free = number not in paths and path not in used and path.startswith(_folder(agents[number]))
                if free and not self.is_anothers(path, clusters[number]):
                    paths[number] = path
                    used.add(path)
        self._mint(
            {n: (agents[n], cluster[0]) for n, cluster in enumerate(clusters) if n not in paths}, paths
        )
        return [paths[number] for number in range(len(clusters))]

    def news(self, paths: Iterable[tuple[Agent, str]]) -> list[tuple[bytes, str]]:
        """The entries that the register lacks."""
        return [(key, path) for agent, path in paths if self._latest.get(key := encode(agent)) != path]

    def is_anothers(self, path: str, cluster: list[Agent]) -> bool:
        """Whether a path has stood for someone else, whatever bare name the two have in common."""
        keys = self._holders.get(path, set())
        if keys <= set(map(encode, cluster)):
            return False
        holders = [agent for key in keys if (agent := _readable(key))]
        plainest = min(map(_vagueness, holders), default=_BARE)
        return plainest != _BARE and not any(
            _continues(holder, cluster) for holder in holders if _vagueness(holder) == plainest
        )

    def heirs(self, agents: Mapping[str, list[Agent]]) -> dict[str, str]:
        """For paths that are out of use, the path of the agent whom a corrected description has joined."""
        paths, clusters = list(agents), list(agents.values())
        claims = sorted(self._inherited_claims(clusters, paths), reverse=True)
        return {path: paths[n] for *_, n, path in claims if not self.is_anothers(path, clusters[n])}

    def _own_claims(self, clusters: list[list[Agent]]) -> Iterator[_Claim]:
        """A description claims the paths that it has had. A dated one's claim wins; then the oldest."""
        for number, cluster in enumerate(clusters):
            for agent in cluster:
                key = encode(agent)
                for since, path in (*self._history.get(key, ()), *self._history.get(blinded(key), ())):
                    yield _vagueness(agent), since, len(path), number, path

    def _inherited_claims(self, clusters: list[list[Agent]], in_use: Iterable[str]) -> Iterator[_Claim]:
        """A corrected description takes over the path that its earlier wording has left behind."""
        used = set(in_use)
        left: defaultdict[Hashable, list[tuple[Agent, str]]] = defaultdict(list)
        for key, path in self._latest.items():
            if path not in used and (earlier := _readable(key)):
                for clue in _clues(earlier):
                    left[clue].append((earlier, path))
        for number, cluster in enumerate(clusters) if left else ():
            clues = {clue for agent in cluster for clue in _clues(agent)}
            for earlier, path in {found for clue in clues for found in left.get(clue, ())[:_MOST_LEFT]}:
                if share_an_id([earlier], cluster):
                    yield 0, 0, len(path), number, path
                elif any(akin(earlier.name, a.name) for a in cluster) and _continues(earlier, cluster):
                    renamed = all(name_key(earlier.name) != name_key(agent.name) for agent in cluster)
                    yield 1, renamed, len(path), number, path

    def _mint(self, new: dict[int, tuple[Agent, Agent]], paths: dict[int, str]) -> None:
        """Each takes the shortest form of path that no other new agent would take too."""
        forms = {number: _forms(*described) for number, described in new.items()}
        wanted = Counter(path for choices in forms.values() for path in set(choices))
        taken = set(self._holders)
        for number, choices in forms.items():
            free = (path for path in choices if wanted[path] == 1 and path not in taken)
            path = next(free, choices[-1])
            while path in taken:
                path += "-2"
            paths[number] = path
            taken.add(path)


def _readable(key: bytes) -> Agent | None:
    mention = None if key.startswith(_BLIND) else decode(key)
    return mention if isinstance(mention, Agent) else None


def _vagueness(agent: Agent) -> int:
    return 0 if is_dated(agent) else 1 if any(ids(agent)) or agent.nationality else _BARE


def _clues(agent: Agent) -> Iterator[Hashable]:
    """A description keeps one of these through a correction: its name, an id, or its years and a part of its name."""
    name = name_key(agent.name)
    yield name
    yield from ids(agent)
    if is_dated(agent):
        yield from ((years_of(agent), part) for part in (name[:3], name[-3:]))


def _continues(earlier: Agent, cluster: list[Agent]) -> bool:
    """Whether a cluster is the agent of an earlier description, with at most one kind of fact corrected."""
    return (
        indistinct([earlier], cluster)
        or share_an_id([earlier], cluster)
        or any(_mended(earlier, later) for later in cluster)
    )


def _mended(earlier: Agent, later: Agent) -> bool:
    return (
        earlier == later
        or bool(earlier.born and earlier.born == later.born)
        or bool(earlier.died and earlier.died == later.died)
        or (name_key(earlier.name) == name_key(later.name) and not set(ids(earlier)).isdisjoint(ids(later)))
    )


def _forms(agent: Agent, first: Agent) -> list[str]:
    plain = plain_path(agent)
    years = agent.born or agent.died or agent.active
    year = years and (years.earliest or years.latest)
    dated = [f"{plain}-{abs(year)}{'-bce' if year < 0 else ''}"] if year else []
    return [plain, *dated, f"{plain}-{digest(encode(first)).hex()[:8]}"]
