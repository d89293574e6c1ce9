"""What differs between two states of a scheme."""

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
    """In the order of `KINDS`, and then by label."""
    before, after = ({c.id: c for c in scheme.concepts + scheme.collections} for scheme in (old, new))
    found = [Change("removed", key, concept.label) for key, concept in before.items() if key not in after]
    for key, concept in after.items():
        if concept != before.get(key):
            found += (Change(kind, key, concept.label, detail) for kind, detail in _of(key, before, after))
    return sorted(found, key=lambda change: (KINDS.index(change.kind), change.label.casefold(), change.id))


def _of(key: str, before: dict[str, Concept], after: dict[str, Concept]) -> Iterator[tuple[str, str]]:
    old, new = before.get(key), after[key]
    if old is None:
        yield "added", f"under {_named(new.broader, after)}" if new.broader else ""
        return
    if new.replaced_by and new.replaced_by != old.replaced_by:
        yield "merged", f"into {_named(new.replaced_by, after)}"
    elif new.deprecated and not old.deprecated:
        yield "deprecated", f"was under {_named(old.broader, before)}" if old.broader else ""
    elif old.deprecated and not new.deprecated:
        yield "restored", ""
    elif not new.deprecated:
        yield from _edits(old, new)
        if old.broader != new.broader:
            yield "moved", f"from {_named(old.broader, before)} to {_named(new.broader, after)}"


def _edits(old: Concept, new: Concept) -> Iterator[tuple[str, str]]:
    was, now = ({text.lang: text.text for text in concept.preferred} for concept in (old, new))
    lost = [lang for lang, text in was.items() if text not in now.values() and lang in now]
    if lost:
        yield (
            "renamed",
            "; ".join(f"“{was[lang]}” to “{now[lang]}”" + (f" ({lang})" if lang else "") for lang in lost),
        )
    parts = [name for part, name in _PARTS.items() if getattr(old, part) != getattr(new, part)]
    if any(was.get(lang) != now.get(lang) for lang in {*was, *now} - {*lost}):
        parts.insert(0, "translations")
    if parts:
        yield "edited", ", ".join(dict.fromkeys(parts))


def _named(keys: Iterable[str], concepts: dict[str, Concept]) -> str:
    return " and ".join(f"“{concepts[key].label}”" for key in keys) or "the top"
