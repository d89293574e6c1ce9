"""From one state of a scheme to the next: no URI dies or changes its meaning."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Set

from msgspec.structs import replace

from .changes import changes
from .hierarchy import Hierarchy
from .merge import by_id
from .model import Concept, Scheme, TaggedText, hashed_id
from .thesaurus import match_key


def lasting_ids(old: Scheme, new: Scheme, minted: Set[str]) -> dict[str, str]:
    """The other ids that concepts of `new` must take: the one they had, or one that nothing else had."""
    before = {concept.id: concept for concept in old.concepts + old.collections}
    by_uri = {concept.uri: concept.id for concept in before.values() if concept.uri}
    members = new.concepts + new.collections
    ids = {concept.id: by_uri[concept.uri] for concept in members if concept.uri in by_uri}
    if minted:
        given = {concept.id for concept in members} - minted
        ids |= _recognised(old, new, minted, set(before) - given - set(ids.values()))
    taken = set(ids.values())
    for concept in members:
        earlier = before.get(concept.id)
        if earlier is None or concept.id in ids:
            continue
        if concept.id in taken or concept.id in minted or concept.uri not in ("", earlier.uri):
            ids[concept.id] = hashed_id(concept.label, f"{concept.uri} {concept.id} {len(before)}")
    return {key: value for key, value in ids.items() if key != value}


def _named(hierarchy: Hierarchy, keys: Iterable[str]) -> frozenset[str]:
    return frozenset(match_key(hierarchy.concepts[key].label) for key in keys)


# What a concept without an id is known by, the surest first.
_SIGNS: tuple[Callable[[Hierarchy, Concept], Iterable[object]], ...] = (
    lambda _, concept: [(concept.id, match_key(concept.label))],
    lambda hierarchy, concept: [(match_key(concept.label), _named(hierarchy, concept.broader))],
    lambda _, concept: _keys(concept.preferred),
    lambda _, concept: _keys(concept.all_labels()),
    lambda hierarchy, c: [_named(hierarchy, keys) for keys in [hierarchy.narrower.get(c.id, [])] if keys[1:]],
)


def _recognised(old: Scheme, new: Scheme, minted: Set[str], free: set[str]) -> dict[str, str]:
    before, after = Hierarchy(old), Hierarchy(new)
    groups = {group.id for group in old.collections} & {group.id for group in new.collections}
    ids = {key: key for key in groups & minted}
    for signs in _SIGNS:
        sides: defaultdict[object, tuple[list[str], list[str]]] = defaultdict(lambda: ([], []))
        for side, (hierarchy, keys) in enumerate(((before, free), (after, minted - ids.keys()))):
            for key in sorted(keys & hierarchy.concepts.keys()):
                for sign in sorted(signs(hierarchy, hierarchy.concepts[key]), key=str):
                    sides[sign][side].append(key)
        for earlier, later in sides.values():
            if len(earlier) == len(later) == 1 and earlier[0] in free and later[0] not in ids:
                ids[later[0]] = earlier[0]
                free.remove(earlier[0])
    return ids


def reused(old: Scheme, new: Scheme) -> Iterator[tuple[Concept, Concept]]:
    """Concepts whose id has passed to something else, each with what it meant before."""
    before = {concept.id: concept for concept in old.concepts}
    suspects = [
        (concept, earlier)
        for concept in new.concepts
        if (earlier := before.get(concept.id))
        and earlier.preferred != concept.preferred
        and earlier.preferred
        and _keys(earlier.all_labels() + earlier.former).isdisjoint(_keys(concept.all_labels()))
    ]
    if suspects:
        was, now = (_keys(text for c in scheme.concepts for text in c.preferred) for scheme in (old, new))
        for concept, earlier in suspects:
            # A new name alone is a rename. Taking another's name while one's own moves on is not.
            swapped = _keys(concept.preferred) & was and _keys(earlier.preferred) & now
            if swapped or (earlier.deprecated and not concept.deprecated):
                yield concept, earlier


def succeed(old: Scheme, new: Scheme, date: str) -> Scheme:
    """`new` as it is published after `old`: with what it dropped deprecated, and each concept's history."""
    before = {concept.id: concept for concept in old.concepts + old.collections}
    present = {concept.id for concept in new.concepts + new.collections}
    dropped = [concept for concept in old.concepts if concept.id not in present]
    heirs = _heirs(new, before) if dropped else {}
    now_groups = {group.id for group in new.collections}
    concepts = [_remembering(before.get(concept.id), concept) for concept in new.concepts]
    concepts += (_retired(concept, heirs, now_groups) for concept in dropped)
    groups = [
        replace(c, deprecated=True, members=(), links=()) for c in old.collections if c.id not in present
    ]
    scheme = replace(
        new,
        uri=new.uri or old.uri,
        titles=new.titles or old.titles,
        descriptions=new.descriptions or old.descriptions,
        concepts=by_id(concepts),
        collections=by_id((*new.collections, *groups)),
        fields=new.fields or old.fields,
        rejected=new.rejected or old.rejected,
    )
    happened = defaultdict(list)
    for change in changes(old, scheme):
        happened[change.id].append(replace(change, date=date))
    dated = (
        replace(c, history=(*c.history, *happened[c.id])) if c.id in happened else c for c in scheme.concepts
    )
    return replace(scheme, concepts=tuple(dated))


def _keys(texts: Iterable[TaggedText]) -> set[str]:
    return {match_key(text.text) for text in texts}


def _heirs(scheme: Scheme, before: dict[str, Concept]) -> dict[str, list[Concept]]:
    """The concepts in use, by each label that they have gained. One that always shared a name is a homonym."""
    heirs = defaultdict(list)
    for concept in scheme.concepts:
        had = before[concept.id].all_labels() if concept.id in before else ()
        for key in () if concept.deprecated else _keys({*concept.all_labels()} - {*had}):
            heirs[key].append(concept)
    return heirs


def _remembering(earlier: Concept | None, concept: Concept) -> Concept:
    if earlier is None or earlier == concept:
        return concept
    former = {*earlier.former, *earlier.preferred} - {*concept.all_labels()}
    return replace(
        concept,
        uri=concept.uri or earlier.uri,
        history=earlier.history,
        former=tuple(sorted(former)),
        claimed=concept.claimed or earlier.claimed,
    )


def _retired(concept: Concept, heirs: dict[str, list[Concept]], groups: set[str]) -> Concept:
    """A concept that was dropped. It is merged into the one concept that has newly taken its name."""
    if concept.deprecated:
        kept = tuple(key for key in concept.replaced_by if key not in groups)
        return replace(concept, replaced_by=kept, broader=(), related=())
    found = {heir.id for key in _keys(concept.preferred) for heir in heirs.get(key, ())}
    successors = tuple(found) if len(found) == 1 else ()
    return replace(concept, deprecated=True, replaced_by=successors, broader=(), related=(), top=False)
