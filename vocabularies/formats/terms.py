"""The RDF properties and classes that vocabularies use (SKOS, SKOS-XL, MADS/RDF, ISO 25964), by meaning."""

from ...ontology.rdf.terms import PREFIXES
from ..model import MATCHES, NOTES, RELATIONS

SKOS, RDF, RDFS, DCTERMS, OWL, XSD = (PREFIXES[p] for p in ("skos", "rdf", "rdfs", "dcterms", "owl", "xsd"))
XL = "http://www.w3.org/2008/05/skos-xl#"
GEO = "http://www.w3.org/2003/01/geo/wgs84_pos#"
_MADS = "http://www.loc.gov/mads/rdf/v1#"
_DC = "http://purl.org/dc/elements/1.1/"
_THES = "http://purl.org/iso25964/skos-thes#"

TYPE = RDF + "type"
ROLES = {
    SKOS + "Concept": "concept",
    _MADS + "Authority": "concept",
    SKOS + "Collection": "collection",
    SKOS + "OrderedCollection": "collection",
    _THES + "ConceptGroup": "collection",
    _THES + "ThesaurusArray": "collection",
    SKOS + "ConceptScheme": "scheme",
    _MADS + "MADSScheme": "scheme",
}
LABELS = {
    space + name: target
    for space in (SKOS, XL)
    for name, target in (("prefLabel", "preferred"), ("altLabel", "alternative"), ("hiddenLabel", "hidden"))
} | {_MADS + "authoritativeLabel": "preferred"}
NOTE_KINDS = {SKOS + name: name for name in NOTES} | {_MADS + "definitionNote": "definition"}
LINKS = {SKOS + name: name for name in (*MATCHES, *RELATIONS, "member")} | {
    DCTERMS + "isReplacedBy": "isReplacedBy"
}
COORDINATES = {GEO + "lat": "latitude", GEO + "long": "longitude"}
MEMBERSHIP = (SKOS + "inScheme", SKOS + "topConceptOf", _MADS + "isMemberOfMADSScheme")
LISTING = (SKOS + "hasTopConcept", _MADS + "hasMADSSchemeMember")
TITLES = (SKOS + "prefLabel", DCTERMS + "title", _DC + "title", RDFS + "label")
# The properties that only a concept has.
CONCEPT_SIGNS = frozenset(SKOS + name for name in (*RELATIONS, "topConceptOf"))
TEXT_OF = (XL + "literalForm", RDF + "value")
# What we work out ourselves, and so need not keep.
DERIVED = frozenset(
    (*MEMBERSHIP, *LISTING, SKOS + "narrowerTransitive", SKOS + "broaderTransitive", SKOS + "memberList")
) | {PREFIXES["la"] + "equivalent", PREFIXES["crm"] + "P89_falls_within"}
# The classes that our own graph gives to concepts and schemes, and that need not be kept either.
OWN_TYPES = frozenset(
    PREFIXES["crm"] + name
    for name in ("E55_Type", "E57_Material", "E56_Language", "E58_Measurement_Unit", "E53_Place")
) | {PREFIXES["crm"] + "E32_Authority_Document"}
# The classes that the writer states for each role.
KEPT_AS = {
    "concept": {SKOS + "Concept"},
    "collection": {SKOS + "Collection", SKOS + "OrderedCollection"},
    "scheme": {SKOS + "ConceptScheme"},
}

# A file's own properties and classes count as the `INHERITED` ones of which they are declared a kind.
KIND_OF = (RDFS + "subPropertyOf", RDFS + "subClassOf")
INHERITED = frozenset((*LINKS, *NOTE_KINDS, *ROLES))
KINDS_OF_LINK = {
    _THES + name + kind: SKOS + name
    for name in ("broader", "narrower")
    for kind in ("Generic", "Partitive", "Instantial")
}
