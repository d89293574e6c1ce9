"""Every command, option, Python name, route, format and library query of a release is still offered."""

import released

from artlod.crosswalks import formats
from artlod.ontology.rdf.formats import SYNTAXES
from artlod.ontology.settings import Settings
from artlod.ontology.standards import standards
from artlod.queries.library import questions

BY_POSITION = ("POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD", "VAR_POSITIONAL")


def test_commands_take_what_they_took(offered):
    today = released.command_line()
    for command, parameters in offered["commands"].items():
        assert command in today
        for name, before in parameters.items():
            assert name in today[command], command
            now = today[command][name]
            for quality in ("values", "repeats", "default"):
                assert now[quality] == before[quality], (command, name, quality)
            assert not now["choices"] or set() < set(before["choices"]) <= set(now["choices"]), (
                command,
                name,
            )
        required = {name for name, now in today[command].items() if now["required"]}
        assert required <= {name for name, before in parameters.items() if before["required"]}, command


def test_python_calls_take_what_they_took(offered):
    today = released.python_names()
    assert not offered["python"].keys() - today.keys()
    for name, before in offered["python"].items():
        if before is None:
            continue
        now = today[name]
        positional = [each for each in before if each["kind"] in BY_POSITION]
        assert now[: len(positional)] == positional, name
        assert all(each in now for each in before), name
        assert all(each["default"] != "required" for each in now if each not in before), name


def test_routes_take_the_methods_that_they_took(offered, client):
    today = released.routes(client.application)
    for rule, methods in offered["routes"].items():
        assert set(methods) <= set(today.get(rule, ())), rule


def test_formats_profiles_and_settings_keep_their_names(offered):
    assert set(offered["formats"]) <= {*SYNTAXES, *formats()}
    assert set(offered["profiles"]) <= set(standards())
    assert set(offered["settings"]) <= set(Settings.__struct_fields__)


def test_library_queries_keep_their_parameters_and_columns(offered, sample):
    for name, before in offered["library"].items():
        assert set(before["parameters"]) <= {parameter.name for parameter in questions()[name].slots}, name
        assert set(before["columns"]) <= set(sample.query(name).variables), name
