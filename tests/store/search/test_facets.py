from itertools import pairwise

import pytest
from small_museum import write_works

from artlod.store import search
from artlod.store.index.schema import FACETS
from artlod.store.search import AllOf, Dated, Kinds, Link
from artlod.store.search.facets import facets, narrowing
from artlod.store.search.periods import periods

WORKS = Kinds(("object",))
RUISDAEL = "person/jacob-van-ruisdael"


def counted(snapshot, chosen):
    return facets(snapshot, AllOf((WORKS, *narrowing(chosen))), dict.fromkeys(FACETS, 20), chosen)


def flattened(counts):
    for count in counts:
        yield count
        yield from flattened(count.below)


def test_regions_hold_their_countries_and_count_a_work_once(snapshot):
    europe = counted(snapshot, {})[Link.COUNTRY][0]
    assert (europe.label, europe.total) == ("Europe", 8)
    assert [(country.label, country.total) for country in europe.below[:2]] == [
        ("Germany", 3),
        ("Netherlands", 3),
    ]
    assert sum(country.total for country in europe.below) == 9


def test_a_role_is_that_of_the_chosen_maker(snapshot, works):
    roles = {count.label: count for count in counted(snapshot, {Link.MAKER: [RUISDAEL]})[Link.ROLE]}
    assert {label: count.total for label, count in roles.items()} == {"etcher": 1, "painter": 1}
    chosen = {Link.MAKER: [RUISDAEL], Link.ROLE: [roles["painter"].value]}
    assert works(snapshot, AllOf(narrowing(chosen))) == {"oak"}


@pytest.mark.parametrize(
    "chosen",
    [
        {},
        {Link.MAKER: [RUISDAEL]},
        {Link.SUBJECT: ["vocab/subject/tree"]},
        {Link.ROLE: ["vocab/role/painter"]},
    ],
)
def test_each_count_is_what_choosing_the_value_gives(snapshot, chosen):
    values = [
        (link, count) for link, counts in counted(snapshot, chosen).items() for count in flattened(counts)
    ]
    assert len(values) > 10
    for link, count in values:
        narrowed = {**chosen, link: [*chosen.get(link, ()), count.value]}
        assert search.count(snapshot, AllOf((WORKS, *narrowing(narrowed)))) == count.total


def test_counts_stay_exact_when_segments_report_only_their_commonest(tmp_path, catalogue, monkeypatch):
    monkeypatch.setattr("artlod.store.search.facets._MANY_MATCHES", 0)
    monkeypatch.setattr("artlod.store.search.facets._SPARE", 0)
    for load, subjects in enumerate((["ash"] * 5 + ["elm"], ["ash", "elm", "elm"])):
        rows = {
            f"{load}-{number}": {"Title": "Study", "Subject": name} for number, name in enumerate(subjects)
        }
        catalogue.load(write_works(tmp_path / "works.csv", rows))
    (count,) = facets(catalogue.snapshot(), WORKS, {Link.SUBJECT: 1}, {}, wordless=True)[Link.SUBJECT]
    assert (count.label, count.total) == ("ash", 6)


@pytest.mark.parametrize("window", [None, Dated(-600, 100), Dated(-3, 3), Dated(1600, None), Dated(None, -1)])
def test_periods_adjoin_without_a_year_zero_and_count_what_a_search_finds(snapshot, window):
    condition = AllOf((WORKS, window or WORKS))
    found = periods(snapshot, condition, 20, window)
    assert 1 < len(found) <= 21
    for earlier, later in pairwise(found):
        assert later.earliest == (earlier.latest + 1 or 1)
    for earliest, latest, total in found:
        assert 0 not in (earliest, latest)
        assert search.count(snapshot, AllOf((condition, Dated(earliest, latest)))) == total
