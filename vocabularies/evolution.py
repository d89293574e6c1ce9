"""Carry ids and history from one state of a scheme to the next, so that no URI dies or changes its meaning."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Set

from msgspec.structs import replace

from .changes import changes
from .hierarchy import Hierarchy
from .merge import by_id
from .model import Change, Concept, Scheme, TaggedText, hashed_id
from .thesaurus import match_key


def stable_ids(old: Scheme, new: Scheme, minted: Set[str]) -> dict[str, str]:
    """The ids that concepts of `new` must change to: the one they had, or one that nothing else had.

    `minted` holds the ids that were made from labels, because the file gave none.
    """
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


def _label_keys(hierarchy: Hierarchy, keys: Iterable[str]) -> frozenset[str]:
    return frozenset(match_key(hierarchy.concepts[key].label) for key in keys)


def _by_id_and_label(hierarchy: Hierarchy, concept: Concept) -> Iterable[object]:
    return [(concept.id, match_key(concept.label))]


def _by_label_and_parents(hierarchy: Hierarchy, concept: Concept) -> Iterable[object]:
    return [(match_key(concept.label), _label_keys(hierarchy, concept.broader))]


def _by_preferred_label(hierarchy: Hierarchy, concept: Concept) -> Iterable[object]:
    return _match_keys(concept.preferred)


def _by_any_label(hierarchy: Hierarchy, concept: Concept) -> Iterable[object]:
    return _match_keys(concept.all_labels())


def _by_children(hierarchy: Hierarchy, concept: Concept) -> Iterable[object]:
    children = hierarchy.narrower.get(concept.id, [])
    if len(children) < 2:
        return []
    return [_label_keys(hierarchy, children)]


_Signs = Callable[[Hierarchy, Concept], Iterable[object]]
# What a concept without an id is known by, the surest first.
_SIGNS: tuple[_Signs, ...] = (
    _by_id_and_label,
    _by_label_and_parents,
    _by_preferred_label,
    _by_any_label,
    _by_children,
)


def _recognised(old: Scheme, new: Scheme, minted: Set[str], free: set[str]) -> dict[str, str]:
    """For each minted id, the `free` id of the one earlier concept with which it alone shares a sign."""
    before, after = Hierarchy(old), Hierarchy(new)
    groups = {group.id for group in old.collections} & {group.id for group in new.collections}
    ids = {key: key for key in groups & minted}
    for signs in _SIGNS:
        earlier_by_sign = _by_sign(before, free, signs)
        later_by_sign = _by_sign(after, minted - ids.keys(), signs)
        for sign, earlier in earlier_by_sign.items():
            later = later_by_sign.get(sign, [])
            if len(earlier) == len(later) == 1 and earlier[0] in free and later[0] not in ids:
                ids[later[0]] = earlier[0]
                free.remove(earlier[0])
    return ids


def _by_sign(hierarchy: Hierarchy, ids: Set[str], signs: _Signs) -> dict[object, list[str]]:
    found = defaultdict(list)
    for key in sorted(ids & hierarchy.concepts.keys()):
        for sign in sorted(signs(hierarchy, hierarchy.concepts[key]), key=str):
            found[sign].append(key)
    return found


def reused_ids(old: Scheme, new: Scheme) -> Iterator[tuple[Concept, Concept]]:
    """Concepts whose id has passed to something else, each with what it meant before."""
    before = {concept.id: concept for concept in old.concepts}
    suspects = [
        concept
        for concept in new.concepts
        if concept.id in before and _shares_no_label(before[concept.id], concept)
    ]
    if not suspects:
        return
    old_names = _match_keys(text for concept in old.concepts for text in concept.preferred)
    new_names = _match_keys(text for concept in new.concepts for text in concept.preferred)
    for concept in suspects:
        earlier = before[concept.id]
        # A new name alone is a rename. Taking another's name while one's own moves on is not.
        swapped = _match_keys(concept.preferred) & old_names and _match_keys(earlier.preferred) & new_names
        if swapped or (earlier.deprecated and not concept.deprecated):
            yield concept, earlier


def _shares_no_label(earlier: Concept, concept: Concept) -> bool:
    if not earlier.preferred or earlier.preferred == concept.preferred:
        return False
    return _match_keys(earlier.all_labels() + earlier.former).isdisjoint(_match_keys(concept.all_labels()))


def next_state(old: Scheme, new: Scheme, date: str) -> Scheme:
    """`new` as it is published after `old`: with what it dropped deprecated, and each concept's history."""
    before = {concept.id: concept for concept in old.concepts + old.collections}
    present = {concept.id for concept in new.concepts + new.collections}
    dropped = [concept for concept in old.concepts if concept.id not in present]
    concepts = [_with_memory(before.get(concept.id), concept) for concept in new.concepts]
    if dropped:
        heirs = _gained_labels(new, before)
        group_ids = {group.id for group in new.collections}
        concepts += (_deprecated(concept, heirs, group_ids) for concept in dropped)
    groups = [
        replace(group, deprecated=True, members=(), links=())
        for group in old.collections
        if group.id not in present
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
    return _with_history(scheme, changes(old, scheme), date)


def _with_history(scheme: Scheme, happened: Iterable[Change], date: str) -> Scheme:
    concepts = {concept.id: concept for concept in scheme.concepts}
    for change in happened:
        concept = concepts.get(change.id)
        if concept:
            concepts[change.id] = replace(concept, history=(*concept.history, replace(change, date=date)))
    return replace(scheme, concepts=tuple(concepts.values()))


def _match_keys(texts: Iterable[TaggedText]) -> set[str]:
    return {match_key(text.text) for text in texts}


def _gained_labels(scheme: Scheme, before: dict[str, Concept]) -> dict[str, list[Concept]]:
    """The concepts in use, by each label that they have gained. One that always shared a name is a homonym."""
    heirs = defaultdict(list)
    for concept in scheme.concepts:
        if concept.deprecated:
            continue
        gained = set(concept.all_labels())
        if concept.id in before:
            gained -= set(before[concept.id].all_labels())
        for key in _match_keys(gained):
            heirs[key].append(concept)
    return heirs


def _with_memory(earlier: Concept | None, concept: Concept) -> Concept:
    """The concept with what only the catalogue knows of it: its history, and its former and claimed labels."""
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


def _deprecated(concept: Concept, heirs: dict[str, list[Concept]], groups: set[str]) -> Concept:
    """A concept that was dropped. It is merged into the one concept that has newly taken its name."""
    if concept.deprecated:
        kept = tuple(key for key in concept.replaced_by if key not in groups)
        return replace(concept, replaced_by=kept, broader=(), related=())
    successors = {heir.id for key in _match_keys(concept.preferred) for heir in heirs.get(key, ())}
    if len(successors) > 1:
        successors.clear()
    return replace(concept, deprecated=True, replaced_by=tuple(successors), broader=(), related=(), top=False)
