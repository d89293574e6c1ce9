import os

import pytest
from hypothesis import given
from hypothesis import strategies as st

from artlod.store import search
from artlod.store.search import AllOf, AnyOf, Dated, Link, Not, SearchError, SearchField, Sort, parse
from artlod.store.search.reader import IndexReader
from artlod.store.search.spelling import respelt

RUISDAEL, DURER = "person/jacob-van-ruisdael", "person/albrecht-durer"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ILE cite", "copy"),
        ("durer", "birch hare copy"),
        ("αμφορεας", "vase"),
        ("奈川", "wave"),
        ("浪", "wave"),
        ("川奈", ""),
        ("مقامات", "leaf"),
        ("hares", "hare"),
        ("title:birch", "birch"),
        ("river oak", "oak birch"),
        ('"old oak"', "oak"),
        ('"oak old"', ""),
        ('"oak river"', ""),  # two subjects, which do not run together
        ("denar*", "coin"),
        ('"the old o*"', "oak"),
        ("hare OR horse", "hare horse"),
        ("ivory hare OR horse", "horse"),
        ("river -oak", "river"),
        ("river NOT (oak OR hare)", "river"),
        ("title:river", "birch river"),
        ("Title:(hare OR horse)", "hare horse"),
        ('title="river"', "river"),
        ("id:vase", "vase"),
        ("date:1655..1665", "oak birch"),
        ("date:1860", "copy"),
        ("date:1830-1850", "wave copy"),
        ("date:..-500", "vase horse"),
        ("has:image", "oak wave"),
        ("A Hare: (", "hare"),
        ("?!", ""),
        ("zanzibar", ""),  # from a column that was not recognised, and so is private
    ],
)
def test_what_a_text_finds(snapshot, works, text, expected):
    assert works(snapshot, text) == set(expected.split())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("quercus", "oak birch"),
        ("chene", "oak birch"),
        ("oake", "oak birch"),
        ("bouleau", "birch"),
        ("arbre", "oak birch"),
        ("subject:tree", "oak birch"),
        ("title:tree", ""),
        ('place:"east asia"', "wave"),
    ],
)
def test_a_word_finds_synonyms_translations_and_narrower_terms(snapshot, works, text, expected):
    assert works(snapshot, text) == set(expected.split())


@pytest.mark.parametrize(
    ("dated", "expected"),
    [
        (Dated(-1, -1), "coin"),
        (Dated(1, 1), "coin"),
        (Dated(-30_000, -530), "horse vase"),
        (Dated(-529, -51), ""),
        (Dated(1800, 1860), "wave copy"),
        (Dated(1800, 1860, within=True), "wave"),
        (Dated(1700, 10**30), "wave copy"),
    ],
)
def test_dates(snapshot, works, dated, expected):
    assert works(snapshot, dated) == set(expected.split())


def test_sorting_by_date_runs_across_the_era_and_puts_the_undated_last(snapshot):
    paths = search.find(snapshot, search.Kinds(("object",)), limit=50, sort=Sort.OLDEST).paths
    assert paths[:4] == ["object/horse", "object/vase", "object/coin", "object/leaf"]
    assert set(paths[-2:]) == {"object/sum", "object/a%2Fb%20%231%25"}


@pytest.mark.parametrize("sort", Sort)
def test_pages_hold_every_match_once(snapshot, sort, monkeypatch):
    monkeypatch.setattr("artlod.store.search.matches._DEEP", 7)
    everything = search.Kinds(("object",))
    pages = [search.find(snapshot, everything, offset, 5, sort) for offset in (0, 5, 10, 15, 10**12)]
    assert sorted(path for page in pages for path in page.paths) == search.all_paths(snapshot, everything)
    assert {page.total for page in pages} == {12}


def test_links_are_followed_backwards_by_relation(snapshot):
    assert search.links_to(snapshot, RUISDAEL) == {(Link.MAKER, "object"): 2, (Link.ATTRIBUTED, "object"): 1}
    assert search.links_to(snapshot, DURER) == {
        (Link.MAKER, "object"): 1,
        (Link.INFLUENCE, "object"): 1,
        (Link.INFLUENCE, "group"): 1,
    }
    assert search.linking(snapshot, RUISDAEL, Link.MAKER, offset=1) == (2, ["object/birch"])


def test_links_to_narrower_terms_count_only_when_asked_for(snapshot):
    assert search.links_to(snapshot, "vocab/subject/tree") == {}
    assert search.links_to(snapshot, "vocab/subject/tree", narrower=True) == {(Link.SUBJECT, "object"): 2}


def test_sparql_gets_the_uris_of_what_is_so_called(snapshot):
    assert search.matching_uris(snapshot, "CHÊNE") == ["https://trees.example/oak"]
    assert search.matching_uris(snapshot, "ruisdael") == [snapshot.base + RUISDAEL]
    assert snapshot.base + "object/oak" in search.searched_uris(snapshot, "ruisdael")


def test_scan(snapshot):
    among = search.Kinds(("object",))
    assert search.scan(snapshot, SearchField.TITLE, "Ri", 2, before=1, among=among) == [
        ("old", 1),
        ("river", 2),
    ]
    assert search.scan(snapshot, SearchField.TITLE, "h", 2, whole=True, among=among) == [
        ("horse", 1),
        ("ile de la cite", 1),
    ]


@pytest.mark.parametrize(
    ("typed", "better"),
    [("Riusdael river", "ruisdael river"), ("title:denarus", "title:denarius"), ("zanzibor", "zanzibor")],
)
def test_spelling(snapshot, typed, better):
    assert respelt(snapshot, typed) == better


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("x" * 1001, "1,000 characters"),
        ("a " * 41, "40 words"),
        ("(" * 9 + "a", "8 deep"),
        ("a* " * 6, "5 words with a star"),
        ("has:frame", "has:image"),
        ("date:1900..1800", "backwards"),
    ],
)
def test_what_cannot_be_searched_is_refused_with_a_reason(text, message):
    with pytest.raises(SearchError, match=message):
        parse(text)


SIGNS = [
    "(",
    ")",
    '"',
    "*",
    "-",
    " ",
    " OR ",
    "NOT ",
    "title:",
    "date:",
    "rights=",
    "..",
    "1",
    "oak",
    "\\",
    "浪",
]


@given(st.lists(st.sampled_from(SIGNS) | st.text(max_size=4), max_size=12).map("".join))
def test_any_text_is_searched_or_refused(snapshot, text):
    try:
        condition = parse(text)
    except SearchError:
        return
    found = search.find(snapshot, condition, limit=3)
    assert len(found.paths) == min(found.total, 3)


LEAVES = st.sampled_from(
    [*map(parse, ("river", "nowhere", "?", "date:1600..", "has:image", "tree", "")), search.Paths(())]
)
CONDITIONS = st.recursive(
    LEAVES,
    lambda parts: (
        parts.map(Not)
        | st.builds(
            lambda join, some: join(tuple(some)), st.sampled_from([AllOf, AnyOf]), st.lists(parts, max_size=3)
        )
    ),
    max_leaves=6,
)


@given(CONDITIONS)
def test_conditions_combine_as_sets_do(snapshot, works, condition):
    everything = works(snapshot, "")

    def expected(part):
        match part:
            case AllOf(parts):
                return everything.intersection(*map(expected, parts))
            case AnyOf(parts):
                return set().union(*map(expected, parts))
            case Not(inner):
                return everything - expected(inner)
        return works(snapshot, part)

    assert works(snapshot, condition) == expected(condition)
    ranked = search.find(
        snapshot, AllOf((condition, search.Kinds(("object",)))), limit=50, preferred=parse("oak")
    )
    assert ranked.total == len(ranked.paths) == len(expected(condition))


def test_an_index_in_a_folder_that_cannot_be_written_is_read_without_a_lock_there(snapshot, monkeypatch):
    folder = snapshot.folder / "index"
    for lock in folder.glob("*.lock"):
        lock.unlink()
    monkeypatch.setattr(os, "access", lambda path, mode: False)
    reader = IndexReader(snapshot)
    assert reader.paths(reader.term("title", "denarius")) == ["object/coin"]
    assert not list(folder.glob("*.lock"))
