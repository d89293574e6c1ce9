"""Records from files, their exports, and the graph that they make, all without a catalogue."""

import csv
import hashlib
import io
from itertools import islice

from lxml import etree
from msgspec.structs import replace

from artlod import crosswalks
from artlod.loader.crm.mapping import map_record
from artlod.loader.interpret.records import interpret
from artlod.loader.readers import ReadOptions, read
from artlod.ontology.document import Ref
from artlod.ontology.mentions import encode
from artlod.ontology.record import Agent, Record
from artlod.ontology.settings import Settings

BASE = Settings().base_uri


def records_of(path, most=None):
    found = (item for item in read(path, ReadOptions()) if isinstance(item, Record))
    return [interpret(record, Settings())[0] for record in islice(found, most)]


def exported(name, records, suffix="", **settings):
    """The bytes, and the outcome."""
    out, by_id = io.BytesIO(), {record.id: record for record in records}
    context = crosswalks.Context(Settings(**settings), by_id.get)
    outcome = crosswalks.write(name, records, out, context, suffix)
    return out.getvalue(), outcome


def tree(name, records, **settings):
    """An XML export without its namespaces, so that paths into it stay short."""
    root = etree.fromstring(exported(name, records, **settings)[0])
    for element in root.iter():
        element.tag = etree.QName(element).localname
        for key in list(element.attrib):
            element.set(etree.QName(key).localname, element.attrib.pop(key))
    return root


def texts(root, path):
    return [found if isinstance(found, str) else found.text for found in root.xpath(f"//{path}")]


def table(name, records):
    return list(csv.DictReader(io.StringIO(exported(name, records)[0].decode(), newline="")))


def _ref(mention):
    """Each different mention is a different thing, which is stricter than a catalogue is."""
    if isinstance(mention, Agent):
        mention = replace(mention, source="")  # the name of the file
    path = f"person/{hashlib.sha256(encode(mention)).hexdigest()[:12]}"
    return Ref(f"<{BASE}{path}>", path, path)


def graph(records):
    documents = (each for record in records for each in map_record(record, BASE, _ref).documents())
    return {line for document in documents for line in document.triples.split("\n")}
