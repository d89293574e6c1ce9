from datetime import date

import pytest

from artlod.loader.rights.lifecycle import lifecycle, withdrawal_day
from artlod.ontology.fields import Field
from artlod.ontology.record import Kind, Record, Value

TODAY = date(2026, 6, 15)


def life(*said):
    return lifecycle(Record(Kind.WORK, "A", "vra4", tuple(Value(Field.RIGHTS, text) for text in said)))


@pytest.mark.parametrize(
    ("said", "public", "withdrawn"),
    [
        ((), True, False),
        (("Status: Accepted",), True, False),
        (("Status: public domain",), True, False),
        (("Status: being proofed",), False, False),
        (("Status: WITHDRAWN",), False, True),
        (("Status: accepted", "Status: withdrawn"), False, True),
        (("Lifecycle status: acepted",), False, False),
        (("Withdrawal date: 2026-06-16",), True, False),
        (("Withdrawal date: 2026-06-15",), False, True),
        (("Withdrawal date: soon",), False, False),
        (("Withdrawal date: 2020", "Status: being created"), False, False),
        (("New id: B",), False, False),
        (("New id: A",), True, False),
    ],
)
def test_what_is_public(said, public, withdrawn):
    assert (life(*said).public(TODAY), life(*said).withdrawn(TODAY)) == (public, withdrawn)


def test_ids_before_and_after():
    found = life("New id: B", "Previous id: X; Y; A")
    assert (found.superseded_by, found.supersedes) == ("B", ("X", "Y"))


@pytest.mark.parametrize(
    "text", ["2030-04-23", "20300423", "2030-04-23T10:00:00", "23/04/2030", "4/23/2030", "23 April 2030"]
)
def test_spellings_of_a_day(text):
    assert withdrawal_day(text) == date(2030, 4, 23)


@pytest.mark.parametrize("text", ["03/04/2030", "2030-02-30", "23/04/30", "0000", "the 2030s", "never"])
def test_no_day_is_guessed(text):
    assert withdrawal_day(text) is None


def test_a_month_or_year_starts_on_its_first_day():
    assert [withdrawal_day(text) for text in ("2030", "2030-04")] == [date(2030, 1, 1), date(2030, 4, 1)]
