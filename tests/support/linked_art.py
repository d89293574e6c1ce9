"""Holding Linked Art JSON-LD against the official schemas and context, and against the store."""

import json
import re
from collections import defaultdict

import pyoxigraph as ox
from jsonschema import Draft202012Validator
from referencing import Registry, Resource

CONTEXT = "https://linked.art/ns/v1/linked-art.json"
_NUMBERS = {f"http://www.w3.org/2001/XMLSchema#{name}" for name in ("integer", "decimal", "double")}
_SCHEMAS = {
    "HumanMadeObject": "object",
    "VisualItem": "image",
    "Set": "set",
    "Person": "person",
    "Group": "group",
    "Place": "place",
    **dict.fromkeys(("Type", "Material", "Language", "MeasurementUnit"), "concept"),
}


class Official:
    def __init__(self, shared):
        folder = shared / "standards" / "crm"
        self.context = json.loads((folder / "linked-art.json").read_bytes())
        files = {
            file.stem: json.loads(file.read_bytes())
            for file in folder.glob("linked-art-api-1.0-schema/*.json")
        }
        registry = Registry().with_resources(
            (each["$id"], Resource.from_contents(each)) for each in files.values()
        )
        self._validators = {
            name: Draft202012Validator(files[file], registry=registry.crawl())
            for name, file in _SCHEMAS.items()
        }

    def faults(self, record):
        """The schemas do not know `_links`."""
        bare = {key: value for key, value in record.items() if key != "_links"}
        errors = self._validators[record["type"]].iter_errors(bare)
        return [f"{record['id']} {error.json_path}: {error.message[:200]}" for error in errors]

    def load(self, url, options=None):
        """As PyLD's document loader."""
        assert url == CONTEXT
        return {"contextUrl": None, "documentUrl": url, "document": self.context, "tag": "static"}

    def expand(self, records):
        """The triples of some records, by Oxigraph's JSON-LD processor."""
        assert {record["@context"] for record in records} == {CONTEXT}
        bare = [{key: value for key, value in record.items() if key != "@context"} for record in records]
        # The processor copies the context at every node, so the terms that occur nowhere are left out.
        words = set(re.findall(r'"(\w+)"', json.dumps(bare)))
        terms = self.context["@context"].items()
        context = {term: value for term, value in terms if term in words or not isinstance(value, dict)}
        return list(ox.parse(json.dumps({"@context": context, "@graph": bare}), ox.RdfFormat.JSON_LD))


def unfounded(quads, store):
    """The statements about named resources that the store does not bear out.

    A blank node may stand for any node of which the store says all that is said of it. JSON has one kind of
    number, so numbers are compared by value.
    """
    said = defaultdict(set)
    for quad in quads:
        said[quad.subject].add((quad.predicate, quad.object))

    def holds(subject, predicate, value):
        if not isinstance(value, ox.BlankNode) and ox.Quad(subject, predicate, value) in store:
            return True
        return any(fits(value, quad.object) for quad in store.quads_for_pattern(subject, predicate, None))

    def fits(value, stored):
        if isinstance(value, ox.BlankNode):
            return isinstance(stored, ox.NamedNode) and all(holds(stored, *pair) for pair in said[value])
        numbers = [
            term
            for term in (value, stored)
            if isinstance(term, ox.Literal) and term.datatype.value in _NUMBERS
        ]
        return len(numbers) == 2 and float(value.value) == float(stored.value)

    named = [subject for subject in said if isinstance(subject, ox.NamedNode)]
    return [(subject, *pair) for subject in named for pair in said[subject] if not holds(subject, *pair)]


def keys_of(value):
    """Every key of a JSON document, outside `_links`."""
    if isinstance(value, list):
        return {key for item in value for key in keys_of(item)}
    if isinstance(value, dict):
        return {key for name, item in value.items() if name != "_links" for key in (name, *keys_of(item))}
    return set()
