"""Assign each agent a path. Once given, a path stays with its agent and is never given to another."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import NamedTuple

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


class _Claim(NamedTuple):
    """A cluster's claim to a path. The least claim wins."""

    rank: tuple[int, int, int]
    cluster: int
    path: str


def plain_path(agent: Agent) -> str:
    """The path that an agent gets unless another has a claim to it."""
    return f"{_folder(agent)}{_slug(agent.name)}"


def circle_path(qualifier: str, agent_path: str) -> str:
    return f"group/{_slug(qualifier)}{_CIRCLE}{agent_path.partition('/')[2]}"


def blinded(description: bytes) -> bytes:
    """What the register keeps of a purged agent: enough to know the description again, but not to read it."""
    if description.startswith(_BLIND):
        return description
    return _BLIND + digest(description)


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
            for _, number, path in sorted(claims):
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
        entries = ((encode(agent), path) for agent, path in paths)
        return [(key, path) for key, path in entries if self._latest.get(key) != path]

    def is_anothers(self, path: str, cluster: list[Agent]) -> bool:
        """Whether a path has stood for someone else, whatever bare name the two have in common."""
        keys = self._holders.get(path, set())
        if keys <= set(map(encode, cluster)):
            return False
        holders = list(filter(None, map(_readable, keys)))
        plainest = min(map(_vagueness, holders), default=_BARE)
        return plainest != _BARE and not any(
            _continues(holder, cluster) for holder in holders if _vagueness(holder) == plainest
        )

    def heirs(self, agents: Mapping[str, list[Agent]]) -> dict[str, str]:
        """For paths that are out of use, the path of the agent whom a corrected description has joined."""
        paths, clusters = list(agents), list(agents.values())
        claims = sorted(self._inherited_claims(clusters, paths), reverse=True)
        return {path: paths[n] for _, n, path in claims if not self.is_anothers(path, clusters[n])}

    def _own_claims(self, clusters: list[list[Agent]]) -> Iterator[_Claim]:
        """A description claims the paths that it has had. A dated one's claim wins; then the oldest."""
        for number, cluster in enumerate(clusters):
            for agent in cluster:
                key = encode(agent)
                for since, path in (*self._history.get(key, ()), *self._history.get(blinded(key), ())):
                    yield _Claim((_vagueness(agent), since, len(path)), number, path)

    def _inherited_claims(self, clusters: list[list[Agent]], in_use: Iterable[str]) -> Iterator[_Claim]:
        """A corrected description takes over the path that its earlier wording has left behind."""
        used = set(in_use)
        left: defaultdict[Hashable, list[tuple[Agent, str]]] = defaultdict(list)
        for key, path in self._latest.items():
            earlier = path not in used and _readable(key)
            if earlier:
                for clue in _clues(earlier):
                    left[clue].append((earlier, path))
        if not left:
            return
        for number, cluster in enumerate(clusters):
            clues = {clue for agent in cluster for clue in _clues(agent)}
            for earlier, path in {found for clue in clues for found in left.get(clue, ())[:_MOST_LEFT]}:
                if share_an_id([earlier], cluster):
                    yield _Claim((0, 0, len(path)), number, path)
                elif any(akin(earlier.name, a.name) for a in cluster) and _continues(earlier, cluster):
                    renamed = all(name_key(earlier.name) != name_key(agent.name) for agent in cluster)
                    yield _Claim((1, renamed, len(path)), number, path)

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
    """The description that a key encodes, unless it has been blinded."""
    if key.startswith(_BLIND):
        return None
    mention = decode(key)
    if not isinstance(mention, Agent):
        return None
    return mention


def _vagueness(agent: Agent) -> int:
    if is_dated(agent):
        return 0
    if any(ids(agent)) or agent.nationality:
        return 1
    return _BARE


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
    """The paths that an agent may get, the shortest first."""
    plain = plain_path(agent)
    years = agent.born or agent.died or agent.active
    year = years and (years.earliest or years.latest)
    forms = [plain]
    if year and year < 0:
        forms.append(f"{plain}-{-year}-bce")
    elif year:
        forms.append(f"{plain}-{year}")
    return [*forms, f"{plain}-{digest(encode(first)).hex()[:8]}"]
