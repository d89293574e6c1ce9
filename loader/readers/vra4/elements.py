"""Map the elements of VRA Core 4 to values. Each value stands alone, with its sub-elements as attributes."""

import re
from collections.abc import Callable, Iterator, Sequence

from msgspec.structs import replace

from ....ontology.authorities import authorities_named
from ....ontology.fields import Field
from ....ontology.record import Form, Value
from ....ontology.standards.vra4 import SETS
from ....ontology.standards.vra4_lists import spelt
from ....ontology.standards.vra4_values import is_keeper, settled
from ..xml import XmlNode
from .codes import language_tag, relators

Pairs = list[tuple[str, str]]  # attributes of a value: each a key and its text

TAGS = {tag.lower(): tag for tag in SETS}
_SPELLINGS = {name.lower(): name for name in ("dataDate", "rightsHolder", "earliestDate", "latestDate")}
_RENAMED = {"refid": "reference", "culture": "nationality"}
_AGENT_DATES = {"life": ("born", "died"), "": ("born", "died"), "activity": ("active_from", "active_to")}
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_CONTENT_ATTRIBUTES = {
    "rights": ("type",),
    "stateEdition": ("num", "count"),
}  # say something even without text
_CIRCA = ("earliest.circa", "latest.circa")
_POINTERS = ("refid", "href", "relids")
_ESCAPE = re.compile(r"_x((?!D[89A-F])[0-9A-F]{4}|(?:0[1-9A-F]|10)[0-9A-F]{4})_")


def name_of(node: XmlNode) -> str:
    """An element's name in VRA's spelling, whatever its case in the file."""
    name = node.name.lower()
    return _SPELLINGS.get(name, name)


def attributes_of(node: XmlNode) -> dict[str, str]:
    """An element's attributes that are not blank, without prefix and in one order."""
    found = {}
    for key, text in node.attributes.items():
        name = key.rpartition(":")[2].lower()
        text = text.strip()
        if text and not key.startswith("xsi:"):
            found[_SPELLINGS.get(name, name)] = text
    if len(found) < 2:
        return found
    return dict(sorted(found.items()))


def record_id(name: str) -> str:
    """An XML id as a record's. Exports write what an XML name cannot hold as ISO 9075 does: _x0020_."""
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), name)


def set_values(tag: str, part: XmlNode) -> Iterator[Value]:
    """The values of a Set's `display`, `notes` or indexed element."""
    element, name = SETS[tag], name_of(part)
    if name not in ("display", "notes"):
        if _has_content(part) or any(key in attributes_of(part) for key in _CONTENT_ATTRIBUTES.get(tag, ())):
            yield from map(settled, _READERS.get(tag, _plain_values)(tag, part))
    elif part.text:
        value = replace(_value(tag, part, part), element=f"{element.name} {name.title()}")
        if name == "display":
            yield replace(value, field=element.display or element.field, form=Form.DISPLAY)
        else:
            yield replace(value, field=Field.NOTE, type=tag, form=Form.TEXT)


def _has_content(node: XmlNode) -> bool:
    """Whether it has text or a reference. Templates leave many an element with only a type or a vocabulary."""
    return (
        bool(node.text)
        or any(key in _POINTERS for key in attributes_of(node))
        or any(map(_has_content, _children(node)))
    )


def _children(node: XmlNode, *names: str) -> list[XmlNode]:
    """Its sub-elements that have content: all, or those named."""
    if node.text:
        return []
    return [sub for sub in node.children if (not names or name_of(sub) in names) and _has_content(sub)]


def _other_children(node: XmlNode, *taken: str) -> list[XmlNode]:
    """Its sub-elements that have content and are not named, in order of name."""
    return sorted((sub for sub in _children(node) if name_of(sub) not in taken), key=name_of)


def _details(node: XmlNode, key: str) -> Pairs:
    """A sub-element as attributes: its text, and then whatever qualifies that."""
    pairs = []
    if node.text:
        pairs.append((key, node.text))
    pairs += [(f"{key}.{name}", text) for name, text in attributes_of(node).items()]
    for sub in _other_children(node):
        pairs += _details(sub, f"{key}.{name_of(sub)}")
    return pairs


def _all_details(subs: Sequence[XmlNode]) -> Pairs:
    pairs = []
    for sub in subs:
        name = name_of(sub)
        pairs += _details(sub, _RENAMED.get(name, name))
    return pairs


def _value(tag: str, outer: XmlNode, head: XmlNode, details: Sequence[tuple[str, str]] = ()) -> Value:
    """The value of an element, whose text is in `head`: a sub-element such as <name>, or the element itself.

    The attributes of the two are one set. Where they differ, the head's come first.
    """
    own, around = attributes_of(head), attributes_of(outer)
    if head is not outer and tag in ("agent", "location") and "type" in own:
        own["name.type"] = own.pop("type")
    clashes = {
        f"{tag}.{key}": text for key, text in around.items() if key != "lang" and own.get(key, text) != text
    }
    found = around | own | clashes
    kind = found.pop("type", "")
    preferred = _BOOLEANS.get(found.get("pref", "").lower())
    found.pop("lang", None)
    lang = language_tag(head.lang)
    if head.lang and not lang:
        found["language"] = head.lang
    if preferred is not None:
        del found["pref"]
    attributes = [*sorted(found.items()), *details]
    if head is not outer:
        attributes += _all_details(_other_children(head))
    element = SETS[tag]
    return Value(
        element.field,
        head.text,
        kind,
        Form.INDEXED,
        lang,
        preferred,
        attributes=tuple(attributes),
        element=element.name,
        row=head.line,
        column=tag,
    )


def _plain_values(tag: str, node: XmlNode) -> Iterator[Value]:
    head = SETS[tag].head or "text"  # some schemas put a description's words in <text>, beside its author
    details = _all_details(_other_children(node, head))
    for each in _children(node, head) or [node]:
        value = _value(tag, node, each, details)
        yield _with_text(value)


def _with_text(value: Value) -> Value:
    if value.text:
        return value
    return replace(value, text=_stand_in(value))


def _stand_in(value: Value) -> str:
    """Words for an element that has none of its own."""
    for key in ("reference", "rightsHolder", "description", "position", "author", "href"):
        if value.attribute(key):
            return value.attribute(key)
    if value.attribute("refid"):
        return f"{value.attribute('vocab')} {value.attribute('refid')}".strip()
    if value.field is Field.STATE_EDITION:
        numbers = [value.attribute(key) for key in ("num", "count") if value.attribute(key)]
        return f"{value.type} {' of '.join(numbers)}".strip()
    if value.type:
        return value.type.replace("publicDomain", "public domain")
    return next((text for _, text in value.attributes), "")


def _agents(tag: str, node: XmlNode) -> Iterator[Value]:
    """One value for each name in each role."""
    shared = _all_details(_other_children(node, "name", "role", "dates", "culture"))
    for position, culture in enumerate(_children(node, "culture")):
        key = "nationality" if position == 0 else "culture"
        shared += _details(culture, key)
    for dates in _children(node, "dates"):
        shared += _agent_dates(dates)
    roles = [_role(role) for role in _children(node, "role")] or [[]]
    for name in _children(node, "name") or [node]:
        for role in roles:
            value = _value(tag, node, name, [*role, *shared])
            if not value.text:
                value = replace(value, text="unknown")
            yield value


def _role(node: XmlNode) -> Pairs:
    """A role, in words even if it is given as a MARC relator code."""
    found = attributes_of(node)
    if "marc" in found.get("vocab", "").lower() and node.text in relators():
        node = XmlNode("role", {"refid": node.text} | found, relators()[node.text])
    return _details(node, "role")


def _agent_dates(node: XmlNode) -> Pairs:
    found = attributes_of(node)
    kind = spelt(found.pop("type", ""))
    first, last = _AGENT_DATES.get(kind, ("dates.earliest", "dates.latest"))
    pairs = []
    if kind not in _AGENT_DATES:
        pairs.append(("dates", kind))
    if node.text:
        pairs.append(("bio", node.text))
    else:
        pairs += _date_range(node, first, last)
    return pairs + [(f"dates.{key}", text) for key, text in found.items()]


def _date_range(node: XmlNode, first: str, last: str) -> Pairs:
    """An earliest and a latest date, each perhaps wrapped in a further <date>."""
    pairs: Pairs = []
    for key, name in ((first, "earliestDate"), (last, "latestDate")):
        for end in _children(node, name):
            inner = next(iter(_children(end, "date")), end)
            found = attributes_of(end) | attributes_of(inner)
            if _BOOLEANS.get(found.pop("circa", "").lower()):
                found["circa"] = "true"
            if inner.text:
                pairs.append((key, inner.text))
            pairs += [(f"{key}.{name}", text) for name, text in sorted(found.items())]
            for sub in _other_children(end, "date"):
                pairs += _details(sub, f"{key}.{sub.name}")
    return pairs


def _dates(tag: str, node: XmlNode) -> Iterator[Value]:
    ends = _date_range(node, "earliest", "latest")
    keys = [key for key, _ in ends]
    approximate = sum(key in _CIRCA for key in keys)
    if approximate:
        # Where every end is circa, the mark on the whole date says it all.
        if approximate == keys.count("earliest") + keys.count("latest"):
            ends = [(key, text) for key, text in ends if key not in _CIRCA]
        ends.append(("circa", "true"))
    yield _value(tag, node, node, ends + _all_details(_other_children(node, "earliestDate", "latestDate")))


def _locations(tag: str, node: XmlNode) -> Iterator[Value]:
    """Each keeper, the place with those around it, and each number."""
    kind = spelt(attributes_of(node).get("type", ""))
    names = [_with_type(name, at) for at, name in enumerate(_children(node, "name"))]
    numbers = [refid for refid in _children(node, "refid") if not names or _is_number(refid)]
    keepers = [name for name in names if is_keeper(kind, spelt(attributes_of(name).get("type", "")))]
    taken = {*keepers, *numbers}
    places = sorted((name for name in names if name not in taken), key=_is_geographic)
    details = _all_details([sub for sub in _other_children(node, "name") if sub not in taken])
    for keeper in keepers:
        yield _value(tag, node, keeper, details)
        details = []
    if places:
        within = [pair for name in places[1:] for pair in _details(name, "within")]
        value = _value(tag, node, places[0], details + within)
        yield replace(value, text=", ".join(name.text for name in places if name.text) or _stand_in(value))
    if not names and (node.text or details or not numbers):
        value = _value(tag, node, node, details)
        yield replace(value, form=Form.TEXT)
    for number in numbers:
        yield _location_number(tag, node, number, kind)


def _location_number(tag: str, location: XmlNode, refid: XmlNode, kind: str) -> Value:
    """A location's <refid>, such as an accession number, is read as a <textref> is."""
    untyped = XmlNode(tag, {key: text for key, text in attributes_of(location).items() if key != "type"})
    details = [("location", kind)] if kind else []
    return replace(_value("textref", untyped, refid, details), element="Location Refid", column=tag)


def _with_type(name: XmlNode, position: int) -> XmlNode:
    """In "Louvre", "Paris", "France" without types, only the first can be a keeper."""
    found = attributes_of(name)
    if "type" not in found and (position or found.get("vocab", "").upper() == "TGN"):
        name.attributes["type"] = "geographic"
    return name


def _is_geographic(name: XmlNode) -> bool:
    return attributes_of(name).get("type", "").lower() == "geographic"


def _is_number(refid: XmlNode) -> bool:
    """A <refid> of type "other" is often a remark."""
    return attributes_of(refid).get("type", "").lower() != "other"


def _relations(tag: str, node: XmlNode) -> Iterator[Value]:
    """One value for each record that is pointed to. An authority's `refid` points outside."""
    value = _value(tag, node, node, _all_details(_other_children(node)))
    targets = [record_id(name) for name in value.attribute("relids").split()]
    refid, source = value.attribute("refid"), value.attribute("source")
    outside = value.attribute("vocab") or authorities_named(source)
    if refid and not targets and not outside:
        targets = [refid]
        kept = [(key, text) for key, text in value.attributes if key not in ("refid", "source")]
        if source:
            kept.append(("target_source", source))
    else:
        kept = [(key, text) for key, text in value.attributes if key != "relids"]
    for target in targets:
        yield replace(value, attributes=(*kept, ("target", target)))
    if not targets:
        yield _with_text(value)


_READERS: dict[str, Callable[[str, XmlNode], Iterator[Value]]] = {
    "agent": _agents,
    "date": _dates,
    "location": _locations,
    "relation": _relations,
}
