"""What the official files say of the outside terms that the mapping uses.

Run this file to write ontology/outside.ttl again after the mapping has gained a term.
"""

import csv
import re
from functools import cache
from pathlib import Path

from rdflib import RDF, RDFS, Graph, URIRef

from artlod.loader.crm.dimensions import UNITS
from artlod.ontology.fields import PUBLIC_FIELDS
from artlod.ontology.rdf.terms import PREFIXES

ROOT = Path(__file__).parents[2]
STANDARDS = ROOT.parent / "shared" / "standards"
FILES = (
    "CIDOC_CRM_v7.1.3.rdf",
    "CRMdig_v3.2.1.rdfs.xml",
    "linked-art-terms.rdf",
    "linkedart_crm_enhancements.rdf",
)
HEAD = """# The outside terms that the graph uses: their names, and their places in their own hierarchies.
# Written by tests/support/outside_terms.py from CIDOC-CRM 7.1.3, CRMdig, Linked Art and the Getty AAT.

"""


@cache
def official():
    graph = Graph()
    for name in FILES:
        graph.parse(STANDARDS / "crm" / name, format="xml")
    return graph


def short(uri):
    return next(
        (f"{p}:{uri.removeprefix(start)}" for p, start in PREFIXES.items() if uri.startswith(start)), None
    )


def used():
    source = "".join(path.read_text() for path in sorted((ROOT / "loader").rglob("*.py")))
    found = re.findall(r'\b(CRM|LA|DIG|SCI|AAT)(?:\.(\w+)|\["([\w-]+)"\])', source)
    found += [("AAT", use.aat, "") for use in PUBLIC_FIELDS.values() if use.aat]
    return {URIRef(PREFIXES[prefix.lower()] + (name or quoted)) for prefix, name, quoted in found}


def aat_labels():
    with (STANDARDS / "getty-ids.tsv").open() as file:
        rows = [row for row in csv.reader(file, delimiter="\t") if row[0] == "aat"]
    return {
        row[1]: row[2]
        for row in sorted(rows, key=lambda row: (not row[2].islower(), len(row[2]), row[2]), reverse=True)
    }


def turtle():
    graph, terms, labels = official(), used(), aat_labels()
    for link in (RDFS.subClassOf, RDFS.subPropertyOf):
        terms |= {above for term in terms for above in graph.transitive_objects(term, link) if short(above)}
    lines = []
    for term in sorted(terms):
        name = short(term)
        prefix, local = name.split(":")
        if prefix == "aat":
            kind = "crm:E58_Measurement_Unit" if f"<{term}>" in UNITS.values() else "crm:E55_Type"
            lines.append(f'{name} a {kind} ; rdfs:label "{labels[local]}" .')
        elif prefix in ("crm", "la", "dig", "sci"):
            assert (term, RDF.type, None) in graph, f"{name} is in no official file"
            kind, link = (
                ("rdfs:Class", "subClassOf")
                if (term, RDF.type, RDFS.Class) in graph
                else ("rdf:Property", "subPropertyOf")
            )
            above = ", ".join(sorted(filter(None, map(short, graph.objects(term, RDFS[link])))))
            label = re.sub(r"^([A-Z]+\d+[a-z]?_)+", "", local).replace("_", " ")
            lines.append(f'{name} a {kind} ; rdfs:label "{label}"{above and f" ; rdfs:{link} {above}"} .')
    body = "\n".join(lines) + "\n"
    prefixes = "".join(f"@prefix {p}: <{uri}> .\n" for p, uri in sorted(PREFIXES.items()) if f"{p}:" in body)
    return f"{HEAD}{prefixes}\n{body}"


if __name__ == "__main__":
    (ROOT / "ontology" / "outside.ttl").write_text(turtle())
