"""The parsers take their words from the language files, and keep none of their own."""

import ast
import re

import pytest

from artlod.ontology.labels import words
from artlod.ontology.languages import ENGLISH, NEUTRAL, language, languages

PARSER_CODE = (
    "loader/text/**/*.py",
    "loader/interpret/agents.py",
    "loader/interpret/maker_details.py",
    "loader/interpret/records.py",
    "loader/interpret/sizes.py",
    "loader/interpret/terms.py",
    "loader/linking/agents/*.py",
    "loader/readers/table.py",
    "loader/readers/columns/*.py",
    "loader/readers/rows/*.py",
    "loader/rights/copyright.py",
    "store/index/entry.py",
    "ontology/attributions.py",
    "ontology/relations.py",
    "ontology/standards/*.py",
    "vocabularies/formats/headings.py",
)
# Notations that a pattern may spell out: unit symbols, Roman numerals, media types, file endings and the web.
NOTATION = {
    *("cm", "mm", "in", "ft", "min", "iv", "ix", "xl", "xc", "cd", "dc", "cccc"),
    "nc",  # two kinds of date token
    *("image", "application", "text", "video", "audio"),
    *("jpe", "hei", "tiff", "png", "gif", "webp", "pdf", "www", "https"),
    *("true", "false"),  # as JSON and spreadsheets write them
}
TAKES_A_PATTERN = re.compile(r"re\.\w+|(folded_)?pattern|_share")
SYNTAX = re.compile(
    r"\(\?P[<=]\w+>?|\(\?[a-z]+:|<[~^]?[a-z][\w.|-]*>|\\u[0-9a-f]{4}|\\.|\[(?:\\.|[^]\\])+\]|(?<=\s)# .*"
)
WORD = re.compile(r"[^\W\d_]+")


def entries(*codes):
    lists = [language(code) for code in codes]
    return {" ".join(words(entry)) for each in lists for entry in each.listed(*each.filled())}


def words_of(texts):
    return {word for text in texts for word in words(text)}


FOREIGN = entries(*(code for code in languages() if code not in (ENGLISH, NEUTRAL)))
ENGLISH_WORDS = words_of(
    [*entries(ENGLISH), *(key for keys in language(ENGLISH).layout.values() for key in keys)]
)
LISTED_WORDS = ENGLISH_WORDS | words_of(FOREIGN)


def literals(source):
    """Each string but the docstrings, and whether it is part of a regular expression."""
    tree, lines = ast.parse(source), source.encode().splitlines()
    skipped, in_patterns = set(), set()
    for node in ast.walk(tree):
        if isinstance(node, ast.Expr):
            skipped.add(node.value)
        if isinstance(node, ast.Call) and node.args and TAKES_A_PATTERN.fullmatch(ast.unparse(node.func)):
            in_patterns.update(ast.walk(node.args[0]))
        is_text = isinstance(node, ast.Constant | ast.JoinedStr)
        if is_text and lines[node.lineno - 1][node.col_offset :].startswith((b'r"', b"r'", b'rf"')):
            in_patterns.update(ast.walk(node))
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, str) and node not in skipped:
            is_replacement = node.value.startswith(("\\1", " \\1"))
            looks_like_one = re.search(r"\w\|\w|\(\?|<\w+\.", node.value)
            yield node.value, not is_replacement and bool(node in in_patterns or looks_like_one)


def stray_words(source):
    """The words in a module's patterns that belong in a language file, and the foreign words in its other strings."""
    found = []
    for text, is_pattern in literals(source):
        if not is_pattern:
            plain = " ".join(words(text))
            if len(plain) > 3 and plain in FOREIGN and plain not in ENGLISH_WORDS:
                found.append(text)
            continue
        bare = SYNTAX.sub(" ", text)
        for word in WORD.findall(bare):
            folded = words(word)[0]
            is_listed = folded in LISTED_WORDS
            is_alternated = len(word) > 2 and (f"|{word}" in bare or f"{word}|" in bare)
            is_letter = len(word) == 1 and word.isascii()
            if (is_listed or is_alternated) and not is_letter and folded not in NOTATION:
                found.append(word)
    return found


@pytest.mark.parametrize("files", PARSER_CODE)
def test_the_parsers_have_no_words_of_their_own(root, files):
    found = {file.name: stray_words(file.read_text(encoding="utf-8")) for file in root.glob(files)}
    assert found
    assert {name: strays for name, strays in found.items() if strays} == {}


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (r're.compile(r"\bum\b ?\d{4}")', ["um"]),
        (r'pattern("<dates.circa>|około")', ["około"]),
        (r'_START = rf"{_DAY} Jahrhundert"', ["Jahrhundert"]),
        (r're.search("頃", text)', ["頃"]),
        (r're.sub("before ", "", text)', ["before"]),
        (r'_ABOUT = "(?:noin|umbes|apie)"', ["noin", "umbes", "apie"]),
        (r'word in ("werkstatt", "group")', ["werkstatt"]),
        (r'pattern(r"(?P<vers>\d+) ?<dates.circa>[de]\b ?cm")', []),
    ],
)
def test_a_stray_word_is_noticed(source, expected):
    assert stray_words(source) == expected
