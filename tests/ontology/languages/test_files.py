"""Reading the language files, and building patterns from them."""

import json
import os
import shutil
import subprocess
import sys
import tomllib

import pytest

from artlod.ontology.findings import ArtlodError
from artlod.ontology.languages import NEUTRAL, language, languages, listed, table, toml_sections
from artlod.ontology.languages.patterns import any_of, folded_pattern, pattern
from artlod.ontology.languages.reading import read_languages
from artlod.ontology.languages.word_lists import merged
from artlod.ontology.relations import PAIRS
from artlod.ontology.standards import generic
from artlod.vocabularies.formats.headings import HEADINGS

HUNGARIAN = """
[dates]
circa = "körül"
century = "század"

[dates.months]
3 = "március"

[roles]
painter = "festő"

[attributions]
circles = "műhelye"

[axes]
width = "szélesség"

[units]
in = "hüvelyk"

[materials]
canvas = "vászon"
zinc = "horgany"

[countries]
Hungary = "Magyarország"

[relations]
"part of" = "része"

[placeholders]
phrases = "ismeretlen"
cells = "nincs adat"

[headings.works]
Title = "Cím"
"""
PROBE = """
import json
from artlod import parse_creators, parse_date, parse_measurements
from artlod.loader.readers.columns.headings import familiar
from artlod.loader.readers.rows import placeholders
from artlod.loader.text.media import parse_medium
from artlod.loader.text.placeholders import is_placeholder
from artlod.loader.text.places import parse_places
from artlod.ontology.relations import relation

print(json.dumps({
    "circa": parse_date("1850 körül").earliest == 1845,
    "century": parse_date("XIX. század") is not None,
    "month": parse_date("1848 március 15.").first_day == (3, 15),
    "role": parse_creators("Barabás Miklós (festő)")[0].role == "painter",
    "attribution": parse_creators("Rubens műhelye")[0].attribution == "group",
    "size": [(size.axis, size.unit) for size in parse_measurements("szélesség 9 hüvelyk")] == [("width", "in")],
    "medium": [term.label for term in parse_medium("Vászon, horgany")] == ["canvas", "zinc"],
    "place": parse_places("Eger, Magyarország")[0].names == ("Eger", "Hungary"),
    "relation": relation("része").name == "part of",
    "phrase": is_placeholder("Ismeretlen"),
    "cell": placeholders.is_placeholder("nincs adat"),
    "heading": familiar("CÍM"),
}))
"""


def python(code, **options):
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, encoding="utf-8", **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def folder(root, tmp_path):
    """A copy of the language files."""
    return shutil.copytree(root / "ontology" / "languages", tmp_path / "languages")


@pytest.fixture
def installed(root, tmp_path):
    """The folder of language files in a second installation, and a way to run Python with that one."""
    package = shutil.copytree(root / "artlod", tmp_path / "site" / "artlod")
    shutil.copytree(root / "ontology", package / "ontology")
    for name in ("api", "crosswalks", "loader", "queries", "shapes", "store", "vocabularies"):
        (package / name).symlink_to(root / name)
    environment = os.environ | {"PYTHONPATH": str(package.parent), "PYTHONUTF8": "1"}
    return package / "ontology" / "languages", lambda code: python(code, cwd=tmp_path, env=environment)


def test_a_new_file_is_a_new_language(installed):
    folder, run = installed
    (folder / "hu.toml").unlink(missing_ok=True)
    assert not [topic for topic, understood in json.loads(run(PROBE)).items() if understood]
    (folder / "hu.toml").write_text(HUNGARIAN, encoding="utf-8")
    assert not [topic for topic, understood in json.loads(run(PROBE)).items() if not understood]


def test_a_convention_is_switched_off_in_its_file(installed):
    folder, run = installed
    code = """
from artlod.loader.interpret.agents import makers_of
from artlod.ontology.fields import Field
from artlod.ontology.record import Value
value = Value(Field.CREATOR, "Ann Lee", attributes=(("born", "1800"), ("died", "1900")))
born = makers_of(value, "")[0].agent.born
print(born and born.earliest)"""
    assert run(code) == "None\n"
    file = folder / "conventions.toml"
    file.write_text(file.read_text("utf-8").replace("period-lengths = [100]", "period-lengths = []"), "utf-8")
    assert run(code) == "1800\n"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("hu", "[date]\ncirca = 'kb'", "there is no section [date]. Did you mean “dates”?"),
        ("hu", '[dates]\ncirka = "kb"', "there is no key “cirka” in [dates]. Did you mean “circa”?"),
        ("hu", '[dates.months]\n13 = "x"', "there is no key “13” in [dates.months]"),
        ("hu", '[roles]\npaintr = "festő"', "there is no key “paintr” in [roles]. Did you mean “painter”?"),
        ("hu", '[headings.works]\nTitel = "Cím"', "Did you mean “Title”?"),
        ("hu", 'circa = "kb"', "“circa” stands before the first section"),
        ("hu", "[dates]\ncirca = 5", "give “circa” in [dates] as text"),
        ("hu", '[dates]\ncirca = ["kb", ""]', "give “circa” in [dates] as text"),
        ("hu", '[dates]\ncirca = "kb"\ncirca = "körül"', "is not TOML"),
        ("hu", '[dates]\ncirca = "kb', "is not TOML"),
        ("hungarian", "", "name a language file by its code"),
    ],
)
def test_a_faulty_file_is_refused(folder, name, content, message):
    (folder / f"{name}.toml").write_text(content, encoding="utf-8")
    with pytest.raises(ArtlodError) as refusal:
        read_languages(folder)
    assert f"{name}.toml" in str(refusal.value)
    assert message in str(refusal.value)


def test_the_template_is_a_language_without_words(folder):
    shutil.copy(folder / "template.toml", folder / "hu.toml")
    assert read_languages(folder)["hu"].filled() == []


def test_the_files_count_in_a_fixed_order(folder):
    (folder / "zu.toml").write_text('[headings.ids]\n2 = "z"\n[dates.months]\n1 = "may, both"')
    (folder / "af.toml").write_text('[headings.ids]\n2 = "b, a"\n[dates.months]\n2 = "both"')
    words = merged(read_languages(folder).values())
    ids = [word for word in words.written("headings.ids.2") if word in ("system id", "a", "b", "z", "priref")]
    assert ids == ["system id", "b", "a", "z", "priref"]
    assert [words.table("dates.months")[word] for word in ("may", "both")] == ["5", "2"]


def test_one_language_answers_for_itself():
    polish = language("pl")
    assert "około" in polish.written("dates.circa")
    assert {"okolo", "wiek", "polska"} <= polish.listed(*polish.filled())
    assert "vers" in listed("dates.circa") - polish.listed(*polish.filled())
    assert language("fr").table("dates.months")["aout"] == "8"
    assert "priref" in language(NEUTRAL).listed("headings.ids")


@pytest.mark.parametrize("name", ["dates.cirka", "date", "dates.months.13"])
def test_code_cannot_ask_for_a_list_that_does_not_exist(name):
    with pytest.raises(KeyError):
        listed(name)


def test_no_word_has_two_meanings_in_a_table():
    sections = (
        "dates.months",
        "dates.parts",
        "dates.ordinals",
        "roles",
        "materials",
        "techniques",
        "countries",
    )
    for section in (*sections, "units", "axes"):
        for words in languages().values():
            assert words.table(section).items() <= table(section).items()


def test_the_keys_are_the_names_that_the_code_has():
    layout = language("en").layout
    works = {element.name for element in generic.STANDARD.elements}
    assert {*layout["headings.works"], *layout["headings.linked"]} <= works
    assert {
        f"Creator {key}" for key in (*layout["headings.details"], *layout["headings.vague-details"])
    } <= works
    assert set(layout["headings.artists"]) <= {element.name for element in generic.ARTISTS.elements}
    assert tuple(layout["vocabulary.headings"]) == HEADINGS
    assert set(layout["relations"]) == {name for pair in PAIRS for name in (pair.name, pair.reciprocal)}


def test_every_list_is_used():
    code = """
import importlib, pkgutil
from artlod.ontology.languages import WordLists
for method in ("written", "table", "written_table"):
    def noting(self, *names, real=getattr(WordLists, method)):
        print(*names, sep="\\n")
        return real(self, *names)
    setattr(WordLists, method, noting)
for package in ("artlod.loader", "artlod.ontology"):
    for module in pkgutil.walk_packages(importlib.import_module(package).__path__, f"{package}."):
        importlib.import_module(module.name)
importlib.import_module("artlod.loader.readers.columns.headings").familiar("Title")
importlib.import_module("artlod.vocabularies.formats.headings").column("label en")"""
    asked = set(python(code).splitlines())
    filled = merged(languages().values()).filled()
    assert not [name for name in filled if name not in asked and name.rpartition(".")[0] not in asked]


def test_help_reads_no_language_file():
    code = (
        "import sys, artlod.cli.main as m; m.artlod(['--help'], standalone_mode=False); print(*sys.modules)"
    )
    output = python(code)
    assert "rollback" in output
    assert "artlod.ontology.languages" not in output.split()


def test_the_quick_parser_reads_every_file_as_tomllib_does(folder):
    for file in {*folder.glob("*.toml")} - {folder / "conventions.toml"}:
        text = file.read_text(encoding="utf-8")
        quick = toml_sections._plain_sections(text)
        assert quick, f"{file.name} is slow to read: write its lines as those of en.toml are"
        assert quick == toml_sections._flattened("", tomllib.loads(text))


@pytest.mark.parametrize(
    "content",
    [
        '[dates]\ncirca = """\nkb,\n körül"""',
        '[dates]\r\n  circa="kb, k\\u00f6rül"  # either\r\n',
        '[dates]\ncirca = [\n"kb",\n"körül"]',
        "\ufeffdates.circa = 'kb, körül,'",
    ],
)
def test_any_toml_will_do(folder, content):
    (folder / "hu.toml").write_bytes(content.encode())
    assert read_languages(folder)["hu"].written("dates.circa") == ("kb", "körül")


@pytest.mark.parametrize(
    ("source", "matched", "unmatched"),
    [
        ("<dates.before|dates.after>", ["przed", "après"], ["apres", "circa"]),
        ("<dates.months>", ["januari", "août"], ["januar_"]),
        ("<dates.eras.julian>", ["O.S", "O. S"], ["OS", "OxS"]),
        ("<~dates.eras.bce>", ["BC", "B. C.", "av. J.-C", "avJC"], ["B..C", "avant"]),
        ("<^grammar.by>", ["by", "By"], ["BY"]),
        (r"\w+ (?<=<grammar.a> )x", ["a x", "an x"], ["the x"]),
        (r"\w+ (?<!<grammar.a> )x", ["the x"], ["a x", "an x"]),
        ("x<headings.works.Region>?", ["x"], ["xx"]),
        ("(?P<name>x)<headings.works.Region>", [], ["x"]),
    ],
)
def test_patterns(source, matched, unmatched):
    assert [text for text in matched + unmatched if pattern(source).fullmatch(text)] == matched


def test_a_folded_pattern_has_the_words_folded():
    assert folded_pattern("<dates.after>").fullmatch("apres")


def test_the_longest_word_is_tried_first():
    assert pattern(any_of(["sec", "second", "se"])).match("seconds")[0] == "second"
