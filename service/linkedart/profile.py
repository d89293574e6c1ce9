"""The Linked Art API 1.0 profile as tables: for each type of node, the JSON key of each CRM property."""

from enum import Enum, auto
from typing import NamedTuple

from ...ontology.rdf.terms import CRM, DIG, LA, RDFS, SCI, SKOS

CONTEXT = "https://linked.art/ns/v1/linked-art.json"

# The classes that a reference can have. Of several, a resource goes by the first that its place allows.
CLASSES = {
    CRM["E22_Human-Made_Object"]: "HumanMadeObject",
    CRM.E36_Visual_Item: "VisualItem",
    LA.Set: "Set",
    CRM.E21_Person: "Person",
    CRM.E74_Group: "Group",
    CRM.E57_Material: "Material",
    CRM.E56_Language: "Language",
    CRM.E58_Measurement_Unit: "MeasurementUnit",
    CRM.E53_Place: "Place",
    CRM.E55_Type: "Type",
    DIG.D1_Digital_Object: "DigitalObject",
}
CLASS_OF_KIND = {
    "object": "HumanMadeObject",
    "image": "VisualItem",
    "visual": "VisualItem",
    "set": "Set",
    "person": "Person",
    "group": "Group",
    "place": "Place",
}
CONCEPTS = ("Material", "Language", "MeasurementUnit", "Type")


class SlotKind(Enum):
    TEXT = auto()
    NUMBER = auto()
    PROPERTY = auto()
    REFERENCE = auto()  # the id, type and label of a resource
    NODE = auto()  # a description without an id


class JsonSlot(NamedTuple):
    """The JSON key that a property fills, and what it may hold."""

    key: str
    kind: SlotKind
    many: bool = False
    types: tuple[str, ...] = ()


class JsonNodeShape(NamedTuple):
    cls: str
    slots: dict[str, JsonSlot]  # by predicate
    required: frozenset[str] = frozenset()


def _text(key: str) -> JsonSlot:
    return JsonSlot(key, SlotKind.TEXT)


def _reference(key: str, *types: str, many: bool = True) -> JsonSlot:
    return JsonSlot(key, SlotKind.REFERENCE, many, types or tuple(CLASSES.values()))


def _node(key: str, *types: str, many: bool = True) -> JsonSlot:
    return JsonSlot(key, SlotKind.NODE, many, types)


def _equivalent(*types: str) -> dict[str, JsonSlot]:
    return {LA.equivalent: _reference("equivalent", *types)}


_ACTORS = ("Person", "Group")
_LABEL = {RDFS.label: _text("_label")}
_NAMED = _LABEL | {
    CRM.P1_is_identified_by: _node("identified_by", "Name", "Identifier"),
    CRM.P2_has_type: _reference("classified_as", "Type"),
}
_NOTED = _NAMED | {CRM.P67i_is_referred_to_by: _node("referred_to_by", "LinguisticObject")}
_CONTENT = {CRM.P190_has_symbolic_content: _text("content")}
_WORDS = _NOTED | _CONTENT | {CRM.P72_has_language: _reference("language", "Language")}
_ATTRIBUTED = {CRM.P140i_was_attributed_by: _node("attributed_by", "AttributeAssignment")}
_EVENT = _NOTED | {
    CRM["P4_has_time-span"]: _node("timespan", "TimeSpan", many=False),
    CRM.P7_took_place_at: _reference("took_place_at", "Place"),
}
_ACTIVITY = _EVENT | {
    CRM.P14_carried_out_by: _reference("carried_out_by", *_ACTORS),
    CRM.P15_was_influenced_by: _reference("influenced_by"),
    CRM.P32_used_general_technique: _reference("technique", "Type"),
}
_ASSIGNMENT = _ACTIVITY | {
    CRM.P141_assigned: _reference("assigned"),
    CRM.P177_assigned_property_of_type: JsonSlot("assigned_property", SlotKind.PROPERTY),
}
_SPAN = _NAMED | {
    CRM.P82a_begin_of_the_begin: _text("begin_of_the_begin"),
    CRM.P82b_end_of_the_end: _text("end_of_the_end"),
}
_SIZE = _NAMED | {
    CRM.P90_has_value: JsonSlot("value", SlotKind.NUMBER),
    CRM.P91_has_unit: _reference("unit", "MeasurementUnit", many=False),
}
_FILE = _NOTED | {LA.access_point: _reference("access_point", "DigitalObject")}
_PAGE = _NOTED | {LA.digitally_carried_by: _node("digitally_carried_by", "DigitalObject")}
_SHOWN = {LA.digitally_shown_by: _node("digitally_shown_by", "DigitalObject")}


def _making(name: str) -> dict[str, JsonSlot]:
    return _ACTIVITY | _ATTRIBUTED | {CRM.P9_consists_of: _node("part", name)}


# The nodes that are written out in place. A key is the node's type, with its use after a space if it has two.
NODES = {
    "Name": JsonNodeShape(CRM.E33_E41_Linguistic_Appellation, _WORDS, frozenset({"content"})),
    "Identifier": JsonNodeShape(CRM.E42_Identifier, _NOTED | _CONTENT, frozenset({"content"})),
    "LinguisticObject": JsonNodeShape(CRM.E33_Linguistic_Object, _WORDS, frozenset({"content"})),
    "LinguisticObject page": JsonNodeShape(CRM.E33_Linguistic_Object, _PAGE),
    "VisualItem": JsonNodeShape(CRM.E36_Visual_Item, _NOTED | _SHOWN),
    "DigitalObject": JsonNodeShape(DIG.D1_Digital_Object, _FILE),
    "TimeSpan": JsonNodeShape(CRM["E52_Time-Span"], _SPAN),
    "Dimension": JsonNodeShape(CRM.E54_Dimension, _SIZE, frozenset({"value", "unit"})),
    "Right": JsonNodeShape(CRM.E30_Right, _NOTED),
    "AttributeAssignment": JsonNodeShape(CRM.E13_Attribute_Assignment, _ASSIGNMENT, frozenset({"assigned"})),
    "Production": JsonNodeShape(CRM.E12_Production, _making("Production")),
    "Creation": JsonNodeShape(CRM.E65_Creation, _making("Creation")),
    "Modification": JsonNodeShape(CRM.E11_Modification, _ACTIVITY),
    "Encounter": JsonNodeShape(SCI.S19_Encounter_Event, _ACTIVITY),
    "Activity": JsonNodeShape(CRM.E7_Activity, _ACTIVITY),
    "Formation": JsonNodeShape(CRM.E66_Formation, _ACTIVITY),
    "Dissolution": JsonNodeShape(CRM.E68_Dissolution, _EVENT),
    "Destruction": JsonNodeShape(CRM.E6_Destruction, _EVENT),
    "Birth": JsonNodeShape(CRM.E67_Birth, _EVENT),
    "Death": JsonNodeShape(CRM.E69_Death, _EVENT),
}

_ENTITY = _NOTED | _ATTRIBUTED | {CRM.P129i_is_subject_of: _node("subject_of", "LinguisticObject page")}
_PICTURED = {CRM.P138i_has_representation: _node("representation", "VisualItem")}
_THING = _ENTITY | {
    LA.member_of: _reference("member_of", "Set"),
    CRM.P43_has_dimension: _node("dimension", "Dimension"),
}
_CREATED = _THING | {
    CRM.P94i_was_created_by: _node("created_by", "Creation", many=False),
    CRM.P129_is_about: _reference("about"),
}
_OBJECT = {
    CRM.P108i_was_produced_by: _node("produced_by", "Production", many=False),
    CRM.P13i_was_destroyed_by: _node("destroyed_by", "Destruction", many=False),
    CRM.P31i_was_modified_by: _node("modified_by", "Modification"),
    SCI.O19i_was_object_encountered_at: _node("encountered_by", "Encounter"),
    CRM.P45_consists_of: _reference("made_of", "Material"),
    CRM.P46i_forms_part_of: _reference("part_of", "HumanMadeObject", many=False),
    CRM.P50_has_current_keeper: _reference("current_custodian", *_ACTORS),
    CRM.P52_has_current_owner: _reference("current_owner", *_ACTORS),
    CRM.P55_has_current_location: _reference("current_location", "Place", many=False),
    CRM.P65_shows_visual_item: _reference("shows", "VisualItem"),
}
_VISUAL = {
    CRM.P104_is_subject_to: _node("subject_to", "Right"),
    CRM.P106i_forms_part_of: _reference("part_of", "VisualItem"),
    CRM.P138_represents: _reference("represents"),
}
_ACTOR = {
    **_ENTITY,
    **_PICTURED,
    CRM.P14i_performed: _node("carried_out", "Activity"),
    CRM.P11i_participated_in: _node("participated_in", "Activity"),
    CRM.P74_has_current_or_former_residence: _reference("residence", "Place"),
}
_PERSON = {
    CRM.P98i_was_born: _node("born", "Birth", many=False),
    CRM.P100i_died_in: _node("died", "Death", many=False),
}
_GROUP = {
    CRM.P95i_was_formed_by: _node("formed_by", "Formation", many=False),
    CRM.P99i_was_dissolved_by: _node("dissolved_by", "Dissolution", many=False),
}
_CONCEPT = _LABEL | _equivalent(*CONCEPTS) | {SKOS.broader: _reference("broader", *CONCEPTS)}

# What each type of record says of itself.
RECORDS = {
    "HumanMadeObject": _THING | _PICTURED | _OBJECT | _equivalent("HumanMadeObject"),
    "VisualItem": _CREATED | _VISUAL | _equivalent("VisualItem"),
    "Set": _CREATED | _PICTURED | _equivalent("Set"),
    "Person": _ACTOR | _PERSON | _equivalent("Person"),
    "Group": _ACTOR | _GROUP | _equivalent("Group"),
    "Place": _ENTITY | _equivalent("Place") | {CRM.P89_falls_within: _reference("part_of", "Place")},
    **dict.fromkeys(CONCEPTS, _CONCEPT),
}
