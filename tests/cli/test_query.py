import json

import pytest
from catalogues import run
from click.testing import CliRunner

from artlod.cli.main import artlod

TITLE = 'SELECT ?title { ?work dcterms:identifier "S-003" ; dcterms:title ?title }'


@pytest.fixture
def invoke(sample):
    return lambda *arguments, **options: CliRunner().invoke(
        artlod, ["-c", str(sample.path), *arguments], **options
    )


def test_a_query_may_be_text_a_file_or_standard_input(invoke, tmp_path):
    file = tmp_path / "title.rq"
    file.write_text(TITLE, encoding="utf-16")
    for done in (invoke("query", TITLE), invoke("query", str(file)), invoke("query", "-", input=TITLE)):
        assert done.stdout.splitlines() == ["title", "-" * 15, "The Night Watch"]


def test_formats(invoke):
    assert invoke("query", TITLE, "--format", "csv").stdout.split() == ["title", "The", "Night", "Watch"]
    assert json.loads(invoke("query", "ASK {}", "--format", "json").stdout)["boolean"] is True
    assert invoke("query", "ASK {}").stdout == "true\n"
    assert 'dcterms:title "The Night Watch"' in invoke("query", "DESCRIBE <object/S-003>").stdout


def test_the_library_by_name(invoke):
    assert "maker=Rembrandt van Rijn" in invoke("query", "--list").stdout
    assert "VALUES ?maker" in invoke("query", "--list", "works-by-maker").stdout
    assert "The Milkmaid" in invoke("query", "works-by-maker", "-p", "maker=Johannes Vermeer").stdout


def test_a_hint_goes_to_standard_error(invoke):
    done = invoke("query", "ASK { ?w crm:P108_was_produced_by ?p }")
    assert (done.stdout, "did you mean crm:P108i_was_produced_by?" in done.stderr) == ("false\n", True)


def test_explain_shows_the_chosen_order_with_counts(invoke):
    text = 'SELECT * { ?work a crm:E22_Human-Made_Object ; dcterms:identifier "S-003" }'
    _, _, first, second = (line.split() for line in invoke("explain", text).stdout.splitlines())
    assert first == ["start", "?work", "dcterms:identifier", '"S-003"', "1", "1"]
    assert second[-3:] == ["crm:E22_Human-Made_Object", "102", "1"]
    assert "LATERAL" in invoke("explain", text, "--sparql").stdout


def test_a_mistake_is_reported_with_its_place(sample):
    done = run("query", "SELECT * {\n ?s }", "-c", sample.path)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith("Error: line 2, column 5")
