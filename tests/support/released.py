"""What a release offers, observed from outside: its interface, and its answers about one catalogue.

`tests/promises/record.py` runs these functions under a release and stores the results. The tests beside it run
them under today's code and compare. So nothing here may import a submodule of artlod, other than its command.
"""

import dataclasses
import inspect
import io
import json
from collections import defaultdict

import click
import pyoxigraph as ox
from PIL import Image

import artlod
from artlod.cli.main import artlod as root_command

BASE = "https://example.org/"
SECRET = "Qzxsecret"  # in every private value, and in every record that is not published
RELEASES = ("first", "second")
TYPE = ox.NamedNode("http://www.w3.org/1999/02/22-rdf-syntax-ns#type")
WORK_FACTS = """SELECT ?work ?property ?value {
    VALUES ?property { dcterms:identifier dcterms:title dcterms:creator art:attributedTo dcterms:subject
        dcterms:relation art:earliestYear art:latestYear art:heightCm art:widthCm crm:P138i_has_representation }
    ?work a crm:E22_Human-Made_Object ; ?property ?value }"""


def commands(command=root_command, name="artlod"):
    """Each command under its full name."""
    yield name, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for sub in command.list_commands(context):
            yield from commands(command.get_command(context, sub), f"{name} {sub}")


def command_line():
    """For each command, its options by flag and its arguments by position."""
    found = {}
    for name, command in commands():
        arguments = [each for each in command.params if isinstance(each, click.Argument)]
        options = [each for each in command.params if isinstance(each, click.Option)]
        found[name] = {f"argument {at}": _parameter(each) for at, each in enumerate(arguments, 1)}
        for option in options:
            found[name] |= dict.fromkeys(option.opts + option.secondary_opts, _parameter(option))
    return found


def _parameter(parameter):
    default = parameter.default
    return {
        "required": parameter.required,
        "values": 0 if getattr(parameter, "is_flag", False) else parameter.nargs,
        "repeats": parameter.multiple,
        "choices": sorted(getattr(parameter.type, "choices", ())),
        "default": default if isinstance(default, str | int | float) and default else None,
    }


def python_names():
    """Each function, class and member, with its parameters if it can be called."""
    catalogue = artlod.Catalogue("none")
    (maker,) = artlod.parse_creators("Ann Lee")
    owners = {name: getattr(artlod, name) for name in artlod.__all__}
    found = {name: _signature(thing) for name, thing in owners.items()}
    owners |= {
        f"Catalogue.{name}": type(getattr(catalogue, name)) for name in ("vocab", "agents", "agencies")
    }
    owners |= {
        "parse_date()": type(artlod.parse_date("1900")),
        "parse_creators()": type(maker),
        "parse_creators().agent": type(maker.agent),
        "parse_measurements()": type(artlod.parse_measurements("1 x 2 cm")[0]),
    }
    for owner, cls in owners.items():
        if inspect.isclass(cls):
            found |= {f"{owner}.{name}": _signature(member) for name, member in _members(cls)}
    return found | {f"Catalogue.{name}": None for name in ("path", "progress") if hasattr(catalogue, name)}


def _members(cls):
    if dataclasses.is_dataclass(cls):
        yield from ((field.name, None) for field in dataclasses.fields(cls))
    for name, member in inspect.getmembers(cls):
        special = name in ("__len__", "__iter__", "__getitem__", "__bool__")
        unstable = "Not a stable interface" in (inspect.getdoc(member) or "")
        if (special or not name.startswith("_")) and not unstable:
            yield name, member


def _signature(thing):
    if not (inspect.isfunction(thing) or inspect.isclass(thing)) or _is_exception(thing):
        return None
    return [
        {"name": each.name, "kind": each.kind.name, "default": _default(each)}
        for each in inspect.signature(thing).parameters.values()
    ]


def _is_exception(thing):
    return inspect.isclass(thing) and issubclass(thing, Exception)


def _default(parameter):
    return "required" if parameter.default is parameter.empty else repr(parameter.default)


def routes(app):
    """The methods of each URL rule."""
    found = defaultdict(set)
    for rule in app.url_map.iter_rules():
        found[rule.rule] |= rule.methods
    return {rule: sorted(methods) for rule, methods in found.items()}


def answer(client, address):
    """The status of a GET and where it leads, or its media type and what a client would look for in it."""
    response = client.get(address)
    seen = {"status": response.status_code}
    if response.location:
        seen["location"] = response.location
    if response.status_code == 200:
        seen["type"] = response.mimetype
        if response.mimetype.endswith("json") and isinstance(body := json.loads(response.data), dict):
            seen["keys"] = sorted(body)
        if response.mimetype == "image/jpeg":
            seen["pixels"] = list(Image.open(io.BytesIO(response.data)).size)
    return seen


def work_facts(catalogue, version=""):
    rows = catalogue.query(WORK_FACTS, version=version)
    return sorted([row["work"], row["property"], str(row["value"])] for row in rows)


def minted(catalogue, version=""):
    """The path of every resource that has a URI of the catalogue's."""
    query = f'SELECT DISTINCT ?s {{ ?s a ?class FILTER(STRSTARTS(STR(?s), "{BASE}")) }}'
    uris = {row["s"].partition("#")[0] for row in catalogue.query(query, version=version)}
    return sorted(uri.removeprefix(BASE) for uri in uris)


def graph_patterns(catalogue):
    """Each combination of subject class, property, and object class or datatype."""
    triples = list(ox.parse(catalogue.export("nt"), ox.RdfFormat.N_TRIPLES))
    classes = defaultdict(set)
    for triple in triples:
        if triple.predicate == TYPE:
            classes[triple.subject].add(triple.object.value)
    patterns = set()
    for subject, predicate, value, _ in triples:
        if subject.value.startswith(BASE) and predicate != TYPE:
            ranges = [value.datatype.value] if isinstance(value, ox.Literal) else classes[value]
            patterns |= {f"{cls} {predicate.value} {each}" for cls in classes[subject] for each in ranges}
    return sorted(patterns)


def history(catalogue):
    return [[each.number, each.note, each.records, list(each.releases)] for each in catalogue.history()]
