"""Compare two states of a scheme: which concepts were added, renamed, moved, merged or deprecated."""

from collections.abc import Iterable, Iterator

from .model import Change, Concept, Scheme

KINDS = ("added", "renamed", "moved", "merged", "deprecated", "restored", "edited", "removed")
_PARTS = {
    "alternative": "alternative labels",
    "hidden": "hidden labels",
    "notations": "notation",
    "notes": "notes",
    "related": "related concepts",
    "members": "members",
    "links": "matches",
    "latitude": "coordinates",
    "longitude": "coordinates",
    "other": "other statements",
}


def changes(old: Scheme, new: Scheme) -> list[Change]:
    """The changes from `old` to `new`, in the order of `KINDS` and then by label."""
    before = {concept.id: concept for concept in old.concepts + old.collections}
    after = {concept.id: concept for concept in new.concepts + new.collections}
    found = [Change("removed", key, concept.label) for key, concept in before.items() if key not in after]
    for key, concept in after.items():
        if concept != before.get(key):
            for kind, detail in _changes_of(key, before, after):
                found.append(Change(kind, key, concept.label, detail))
    return sorted(found, key=lambda change: (KINDS.index(change.kind), change.label.casefold(), change.id))


def _changes_of(key: str, before: dict[str, Concept], after: dict[str, Concept]) -> Iterator[tuple[str, str]]:
    """The kind and the detail of each change to one concept."""
    old, new = before.get(key), after[key]
    if old is None:
        yield "added", _parentage("under", new, after)
        return
    if new.replaced_by and new.replaced_by != old.replaced_by:
        yield "merged", f"into {_named(new.replaced_by, after)}"
    elif new.deprecated and not old.deprecated:
        yield "deprecated", _parentage("was under", old, before)
    elif old.deprecated and not new.deprecated:
        yield "restored", ""
    elif not new.deprecated:
        yield from _edits(old, new)
        if old.broader != new.broader:
            yield "moved", f"from {_named(old.broader, before)} to {_named(new.broader, after)}"


def _edits(old: Concept, new: Concept) -> Iterator[tuple[str, str]]:
    was = {text.lang: text.text for text in old.preferred}
    now = {text.lang: text.text for text in new.preferred}
    renamed = [lang for lang, text in was.items() if text not in now.values() and lang in now]
    if renamed:
        yield "renamed", "; ".join(_renaming(was[lang], now[lang], lang) for lang in renamed)
    parts = [name for part, name in _PARTS.items() if getattr(old, part) != getattr(new, part)]
    if any(was.get(lang) != now.get(lang) for lang in {*was, *now} - {*renamed}):
        parts.insert(0, "translations")
    if parts:
        yield "edited", ", ".join(dict.fromkeys(parts))


def _renaming(old: str, new: str, lang: str) -> str:
    if lang:
        return f"“{old}” to “{new}” ({lang})"
    return f"“{old}” to “{new}”"


def _parentage(words: str, concept: Concept, concepts: dict[str, Concept]) -> str:
    """The words and then the concept's broader ones. Nothing for a top concept."""
    if not concept.broader:
        return ""
    return f"{words} {_named(concept.broader, concepts)}"


def _named(keys: Iterable[str], concepts: dict[str, Concept]) -> str:
    return " and ".join(f"“{concepts[key].label}”" for key in keys) or "the top"
