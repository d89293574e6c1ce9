"""From the elements of VRA Core 4 to values. Each value stands alone, with its sub-elements as attributes."""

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

Pairs = list[tuple[str, str]]

TAGS = {tag.lower(): tag for tag in SETS}
_SPELLINGS = {name.lower(): name for name in ("dataDate", "rightsHolder", "earliestDate", "latestDate")}
_RENAMED = {"refid": "reference", "culture": "nationality"}
_AGENT_DATES = {"life": ("born", "died"), "": ("born", "died"), "activity": ("active_from", "active_to")}
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_TELLING = {"rights": ("type",), "stateEdition": ("num", "count")}  # say something even without text
_CIRCA = ("earliest.circa", "latest.circa")
_POINTERS = ("refid", "href", "relids")
_ESCAPE = re.compile(r"_x((?!D[89A-F])[0-9A-F]{4}|(?:0[1-9A-F]|10)[0-9A-F]{4})_")


def name_of(node: XmlNode) -> str:
    name = node.name.lower()
    return _SPELLINGS.get(name, name)


def attributes_of(node: XmlNode) -> dict[str, str]:
    """Those that say something, without prefix and in one order."""
    found = {}
    for key, text in node.attributes.items():
        name = key.rpartition(":")[2].lower()
        if (text := text.strip()) and not key.startswith("xsi:"):
            found[_SPELLINGS.get(name, name)] = text
    return dict(sorted(found.items())) if len(found) > 1 else found


def record_id(name: str) -> str:
    """An XML id as a record's. Exports write what an XML name cannot hold as ISO 9075 does: _x0020_."""
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), name)


def set_values(tag: str, part: XmlNode) -> Iterator[Value]:
    """The values of a Set's `display`, `notes` or indexed element."""
    element, name = SETS[tag], name_of(part)
    if name not in ("display", "notes"):
        if _says(part) or any(key in attributes_of(part) for key in _TELLING.get(tag, ())):
            yield from map(settled, _READERS.get(tag, _plain)(tag, part))
    elif part.text:
        value = replace(_value(tag, part, part), element=f"{element.name} {name.title()}")
        if name == "display":
            yield replace(value, field=element.display or element.field, form=Form.DISPLAY)
        else:
            yield replace(value, field=Field.NOTE, type=tag, form=Form.TEXT)


def _says(node: XmlNode) -> bool:
    """Templates leave many an element with nothing but a type or a vocabulary."""
    return (
        bool(node.text)
        or any(key in _POINTERS for key in attributes_of(node))
        or any(map(_says, _subs(node)))
    )


def _subs(node: XmlNode, *names: str) -> list[XmlNode]:
    """Its sub-elements that say something: all, or those named."""
    if node.text:
        return []
    return [sub for sub in node.children if (not names or name_of(sub) in names) and _says(sub)]


def _others(node: XmlNode, *taken: str) -> list[XmlNode]:
    return sorted((sub for sub in _subs(node) if name_of(sub) not in taken), key=name_of)


def _details(node: XmlNode, key: str) -> Pairs:
    """A sub-element as attributes: its text, and then whatever qualifies that."""
    pairs = [(key, node.text)] if node.text else []
    pairs += [(f"{key}.{name}", text) for name, text in attributes_of(node).items()]
    for sub in _others(node):
        pairs += _details(sub, f"{key}.{name_of(sub)}")
    return pairs


def _all_details(subs: Sequence[XmlNode]) -> Pairs:
    return [pair for sub in subs for pair in _details(sub, _RENAMED.get(name_of(sub), name_of(sub)))]


def _value(tag: str, outer: XmlNode, head: XmlNode, details: Sequence[tuple[str, str]] = ()) -> Value:
    """The attributes of an element and of its head are one set. Where they differ, the head's come first."""
    own, around = attributes_of(head), attributes_of(outer)
    if head is not outer and tag in ("agent", "location") and "type" in own:
        own["name.type"] = own.pop("type")
    clashes = {
        f"{tag}.{key}": text for key, text in around.items() if key != "lang" and own.get(key, text) != text
    }
    found = around | own | clashes
    kind, preferred = found.pop("type", ""), _BOOLEANS.get(found.get("pref", "").lower())
    found.pop("lang", None)
    if not (lang := language_tag(head.lang)) and head.lang:
        found["language"] = head.lang
    if preferred is not None:
        del found["pref"]
    inner = _all_details(_others(head)) if head is not outer else []
    element = SETS[tag]
    return Value(
        element.field,
        head.text,
        kind,
        Form.INDEXED,
        lang,
        preferred,
        attributes=(*sorted(found.items()), *details, *inner),
        element=element.name,
        row=head.line,
        column=tag,
    )


def _plain(tag: str, node: XmlNode) -> Iterator[Value]:
    head = SETS[tag].head or "text"  # some schemas put a description's words in <text>, beside its author
    details = _all_details(_others(node, head))
    for each in _subs(node, head) or [node]:
        value = _value(tag, node, each, details)
        yield value if value.text else replace(value, text=_stand_in(value))


def _stand_in(value: Value) -> str:
    """Words for an element that has none of its own."""
    for key in ("reference", "rightsHolder", "description", "position", "author", "href"):
        if text := value.attribute(key):
            return text
    if refid := value.attribute("refid"):
        return f"{value.attribute('vocab')} {refid}".strip()
    if value.field is Field.STATE_EDITION:
        return f"{value.type} {' of '.join(filter(None, map(value.attribute, ('num', 'count'))))}".strip()
    return value.type.replace("publicDomain", "public domain") or next(iter(value.attributes), ("", ""))[1]


def _agents(tag: str, node: XmlNode) -> Iterator[Value]:
    """One value for each name in each role."""
    shared = _all_details(_others(node, "name", "role", "dates", "culture"))
    for at, culture in enumerate(_subs(node, "culture")):
        shared += _details(culture, "culture" if at else "nationality")
    for dates in _subs(node, "dates"):
        shared += _agent_dates(dates)
    roles = [_role(role) for role in _subs(node, "role")] or [[]]
    for name in _subs(node, "name") or [node]:
        for role in roles:
            value = _value(tag, node, name, [*role, *shared])
            yield value if value.text else replace(value, text="unknown")


def _role(node: XmlNode) -> Pairs:
    """A role, in words even if it is given as a MARC relator code."""
    found = attributes_of(node)
    words = relators().get(node.text) if "marc" in found.get("vocab", "").lower() else None
    return _details(XmlNode("role", {"refid": node.text} | found, words) if words else node, "role")


def _agent_dates(node: XmlNode) -> Pairs:
    found = attributes_of(node)
    kind = spelt(found.pop("type", ""))
    first, last = _AGENT_DATES.get(kind, ("dates.earliest", "dates.latest"))
    pairs = [] if kind in _AGENT_DATES else [("dates", kind)]
    pairs += [("bio", node.text)] if node.text else _ends(node, first, last)
    return pairs + [(f"dates.{key}", text) for key, text in found.items()]


def _ends(node: XmlNode, first: str, last: str) -> Pairs:
    """An earliest and a latest date, each perhaps wrapped in a further <date>."""
    pairs: Pairs = []
    for key, name in ((first, "earliestDate"), (last, "latestDate")):
        for end in _subs(node, name):
            inner = next(iter(_subs(end, "date")), end)
            found = attributes_of(end) | attributes_of(inner)
            if _BOOLEANS.get(found.pop("circa", "").lower()):
                found["circa"] = "true"
            pairs += [(key, inner.text)] if inner.text else []
            pairs += [(f"{key}.{name}", text) for name, text in sorted(found.items())]
            pairs += [pair for sub in _others(end, "date") for pair in _details(sub, f"{key}.{sub.name}")]
    return pairs


def _dates(tag: str, node: XmlNode) -> Iterator[Value]:
    ends = _ends(node, "earliest", "latest")
    keys = [key for key, _ in ends]
    if doubted := sum(key in _CIRCA for key in keys):
        everywhere = doubted == keys.count("earliest") + keys.count("latest")
        ends = [pair for pair in ends if not (everywhere and pair[0] in _CIRCA)] + [("circa", "true")]
    yield _value(tag, node, node, ends + _all_details(_others(node, "earliestDate", "latestDate")))


def _locations(tag: str, node: XmlNode) -> Iterator[Value]:
    """Each keeper, the place with those around it, and each number."""
    kind = spelt(attributes_of(node).get("type", ""))
    names = [_typed(name, at) for at, name in enumerate(_subs(node, "name"))]
    numbers = [refid for refid in _subs(node, "refid") if not names or _is_number(refid)]
    keepers = [name for name in names if is_keeper(kind, spelt(attributes_of(name).get("type", "")))]
    taken = {*keepers, *numbers}
    places = sorted((name for name in names if name not in taken), key=_is_geographic)
    details = _all_details([sub for sub in _others(node, "name") if sub not in taken])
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
        untyped = XmlNode(tag, {key: text for key, text in attributes_of(node).items() if key != "type"})
        value = _value("textref", untyped, number, [("location", kind)] if kind else [])
        yield replace(value, element="Location Refid", column=tag)


def _typed(name: XmlNode, position: int) -> XmlNode:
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
    value = _value(tag, node, node, _all_details(_others(node)))
    targets, replaced, source = [*map(record_id, value.attribute("relids").split())], {"relids"}, ""
    refid, outside = (
        value.attribute("refid"),
        value.attribute("vocab") or authorities_named(value.attribute("source")),
    )
    if refid and not (targets or outside):
        targets, replaced, source = [refid], {"refid", "source"}, value.attribute("source")
    kept = [pair for pair in value.attributes if pair[0] not in replaced]
    kept += [("target_source", source)] if source else []
    for target in targets:
        yield replace(value, attributes=(*kept, ("target", target)))
    if not targets:
        yield replace(value, text=value.text or _stand_in(value))


_READERS: dict[str, Callable[[str, XmlNode], Iterator[Value]]] = {
    "agent": _agents,
    "date": _dates,
    "location": _locations,
    "relation": _relations,
}
