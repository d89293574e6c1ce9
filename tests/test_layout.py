"""Rules of the source tree that no linter checks."""

import ast
import re
import tomllib
from collections import defaultdict
from pathlib import Path

ROOT = Path(__file__).parent.parent
SETUP = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
SOURCES = {
    file.relative_to(ROOT): ast.parse(file.read_text())
    for folder in SETUP["package-dir"].values()
    for file in (ROOT / folder).rglob("*.py")
}


def test_a_class_name_has_one_meaning():
    files = defaultdict(list)
    for file, module in SOURCES.items():
        for node in module.body:
            if isinstance(node, ast.ClassDef) and not node.name.startswith("_"):
                files[node.name].append(str(file))
    assert "Record" in files
    assert not {name: found for name, found in files.items() if len(found) > 1}


def test_only_the_store_speaks_sql():
    speaking = {
        file
        for file in SOURCES
        if re.search(r"\bsqlite3\b|\.db\b(?!\|)|\.execute(many|script)?\(", (ROOT / file).read_text())
    }
    assert {file.parts[0] for file in speaking} == {"store"}, speaking


def test_every_module_says_what_it_does():
    assert not [file for file, module in SOURCES.items() if not ast.get_docstring(module)]


def test_every_package_is_installed():
    packages = {".".join(file.parent.parts) for file in SOURCES if file.parts[0] != "artlod"}
    assert {f"artlod.{package}" for package in packages} == set(SETUP["packages"]) - {"artlod"}
