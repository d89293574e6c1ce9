"""What holds for every parser, whatever it is given."""

import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from artlod.loader.text.dates.parse import parse_date
from artlod.loader.text.limits import LONGEST_TEXT
from artlod.loader.text.measurements.parse import parse_measurements
from artlod.loader.text.media import parse_medium
from artlod.loader.text.names.creators import parse_creators
from artlod.loader.text.places import parse_places
from artlod.loader.text.titles import title_parts

PARSERS = [parse_date, parse_creators, parse_measurements, parse_medium, parse_places, title_parts]
PIECES = """1850 1923 50 3 0 1/2 1/0 ½ ٣ 2,5 5th 1960s XVI s. c. century half last early BCE AH BP
May O.S. before after printed x cm in. ft lb H. L. B diam. frame of by to and or & Anna Dürer van Co.
German born active workshop unknown Italy CA detail oil ( ) [ ] , ; : - / ? . " ' |"""
pieces = st.tuples(st.sampled_from(PIECES.split()), st.sampled_from(["", " ", " ", "\n"])).map("".join)
texts = st.lists(pieces, max_size=12).map("".join) | st.text(max_size=30)
fuzzed = settings(max_examples=400)


@fuzzed
@given(texts)
def test_years_are_in_order_and_never_zero(text):
    if years := parse_date(text):
        closed = [year for year in (years.earliest, years.latest) if year is not None]
        assert closed and 0 not in closed and closed == sorted(closed)


@fuzzed
@given(texts)
def test_sizes_are_positive_with_one_main_size_to_an_axis(text):
    sizes = parse_measurements(text)
    main = [size.axis for size in sizes if size.main]
    assert all(size.value > 0 for size in sizes)
    assert len(main) == len(set(main))


@fuzzed
@given(texts)
def test_nothing_has_an_empty_name(text):
    assert all(maker.agent.name.strip() for maker in parse_creators(text) if maker.agent)
    assert all(name.strip() for place in parse_places(text) for name in place.names)
    assert all(term.label for term in parse_medium(text))
    assert all(part in text for _, part in title_parts(text))


def calls(parser, text):
    count = 0

    def counted(*_):
        nonlocal count
        count += 1

    sys.setprofile(counted)
    try:
        parser(text)
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("parser", PARSERS)
@pytest.mark.parametrize(
    "motif",
    ["(", "1 x ", "1850-", "c. 1850, ", "Ann Lee, ", "Ann Lee (1900) and ", "H. 3 cm; ", "by ", "A (B "],
)
def test_work_grows_in_step_with_the_text(parser, motif):
    short, long = (calls(parser, motif * (length // len(motif))) for length in (400, 3200))
    assert long < 8 * short * 1.5


@pytest.mark.parametrize("parser", PARSERS)
def test_a_text_over_the_limit_is_not_parsed(parser):
    text = "Oil Study (Second Title); detail, 1850, 3 x 4 cm"
    assert parser(text)
    assert not parser(text.ljust(LONGEST_TEXT + 1))
