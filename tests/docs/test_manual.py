"""The manual and the product keep in step."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from catalogues import run
from released import commands

import artlod
from artlod.ontology.settings import Settings

ROOT = Path(__file__).parents[2]
PAGES = {path: path.read_text() for path in (ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")))}
MANUAL = "\n".join(PAGES.values())


def options(command):
    return {name for parameter in command.params for name in parameter.opts if name.startswith("-")}


def blocks(text, language):
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def test_every_command_and_option_is_in_the_manual():
    names = {name.removeprefix("artlod ") for name, _ in commands()}
    flags = {flag for _, command in commands() for flag in options(command) if flag.startswith("--")}
    assert not {name for name in names | flags if not re.search(rf"(?<![\w-]){name}(?![\w-])", MANUAL)}


def test_every_command_line_in_the_manual_has_real_options():
    known = dict(commands())
    lines = re.findall(r"(?:^ *|`)(artlod [a-z][^`\n]*)", MANUAL, re.MULTILINE)
    checked = 0
    for line in lines:
        names = [name for name in known if f"{line} ".startswith(f"{name} ")]
        if len(names) > 1:
            typed = set(re.findall(r"(?<=[ \[])--?[a-z][a-z-]*", re.sub(r"'.*'|\".*\"|[#|] .*", "", line)))
            assert typed <= options(known[max(names, key=len)]) | {"--help"}, line
            checked += 1
    assert checked > 50
    assert not set(re.findall(r"(?:^    |`)artlod ([a-z]+)", MANUAL, re.MULTILINE)) - {
        n.split()[-1] for n in known
    }


def test_every_setting_and_python_name_is_in_the_manual():
    assert not [name for name in Settings.__struct_fields__ if f"`{name}`" not in MANUAL]
    assert not [name for name in artlod.__all__ if name not in PAGES[ROOT / "docs" / "python.md"]]


def test_every_route_is_in_the_manual(client):
    starts = {re.match(r"/[^/<]*", rule.rule)[0] for rule in client.application.url_map.iter_rules()}
    assert not [start for start in starts - {"/static"} if start not in MANUAL]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r"\]\((?!https?:)([^) ]+)\)", PAGES[page]):
        name, _, anchor = target.partition("#")
        file = (page.parent / name).resolve() if name else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", PAGES[file], re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-") for text in headings], (
                target
            )


def test_the_readme_tour_and_the_python_example_run(tmp_path):
    shutil.copytree(ROOT / "data", tmp_path / "data")
    for line in blocks(PAGES[ROOT / "README.md"], "sh")[0].splitlines():
        done = run(*shlex.split(line, comments=True)[1:], cwd=tmp_path)
        assert done.returncode == ("exits with 1" in line), (line, done.stderr)
    (example,) = blocks(PAGES[ROOT / "docs" / "python.md"], "python")
    done = subprocess.run([sys.executable, "-c", example], cwd=tmp_path, capture_output=True, text=True)
    assert "Venus of Willendorf" in done.stdout, done.stderr


def test_the_graph_pages_query_finds_works(sample):
    (query,) = blocks(PAGES[ROOT / "docs" / "graph.md"], "sparql")
    assert sample.query(query)[0]["title"] == "Venus of Willendorf"
