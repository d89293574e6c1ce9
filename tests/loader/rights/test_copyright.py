import pytest
from hypothesis import given
from hypothesis import strategies as st

from artlod.loader.interpret.records import interpret
from artlod.loader.rights.copyright import CopyrightTerm, built_in_terms, copyright_status
from artlod.ontology.fields import Field
from artlod.ontology.record import Kind, Record, Value
from artlod.ontology.settings import Settings
from artlod.ontology.standards.rights import Copyright

IN, OUT, UNKNOWN = Copyright.IN, Copyright.OUT, Copyright.UNKNOWN


def verdict(*creators, year=2026, made="", terms=None):
    values = [c if isinstance(c, Value) else Value(Field.CREATOR, c) for c in creators]
    record = Record(Kind.WORK, "1", "generic", (*values, *([Value(Field.DATE, made)] if made else [])))
    return copyright_status(interpret(record, Settings())[0], terms or built_in_terms(), year)


@pytest.mark.parametrize(
    ("creator", "year", "status", "basis"),
    [
        ("Henri Matisse (French, 1869-1954)", 2024, IN, "runs to the end of 2024"),
        ("Henri Matisse (French, 1869-1954)", 2025, OUT, "died in 1954. The term for French creators"),
        ("Pablo Picasso (Spanish, 1881-1973)", 2043, IN, "at least to the end of 2043"),
        ("Pablo Picasso (Spanish, 1881-1973)", 2044, UNKNOWN, "may or may not"),
        ("Pablo Picasso (Spanish, 1881-1973)", 2054, OUT, "70 to 80 years"),
        ("Qi Baishi (Chinese, 1864-1957)", 2026, OUT, "life and 50 years"),
        ("Josef Albers (American, born Germany, 1888-1976)", 2026, IN, "American creators"),
        ("Marcel Duchamp (French-American, 1887-1968)", 2040, UNKNOWN, "French and American"),
        ("Rembrandt van Rijn (1606-1669)", 2026, OUT, "nationality is not known"),
        ("Henri Matisse (1869-1954)", 2026, UNKNOWN, "nationality is not known"),
        ("Joaquín Torres-García (Uruguayan, 1874-1949)", 2026, UNKNOWN, "not in the table"),
        ("Claude Monet", 2026, UNKNOWN, "no date of death"),
        ("Claude Monet (French, born 1840)", 2026, UNKNOWN, "no date of death"),
        ("Jean-Michel Basquiat (American, born 1960)", 2026, IN, "was alive in 1960"),
        ("After Rembrandt van Rijn (Dutch, 1606-1669)", 2026, UNKNOWN, "not certain"),
        ("Attributed to Rembrandt van Rijn (Dutch, 1606-1669)", 2026, UNKNOWN, "not certain"),
        ("Tiffany & Co. (American, founded 1837)", 2026, UNKNOWN, "group"),
        ("Unknown", 2026, UNKNOWN, "not known"),
    ],
)
def test_status_and_how_it_was_reached(creator, year, status, basis):
    found = verdict(creator, year=year)
    assert found.status is status
    assert basis in found.basis


def test_no_creator_is_unknown():
    assert verdict().status is UNKNOWN


def test_a_recent_work_shows_that_its_creator_was_alive():
    assert verdict("Barbara Hepworth (British)", made="1963").status is IN


def test_a_joint_work_follows_the_last_of_its_primary_creators():
    monet, hepworth = "Claude Monet (French, 1840-1926)", "Barbara Hepworth (British, 1903-1975)"
    assert verdict(monet, hepworth).status is IN
    assert verdict(monet, "Unknown").status is UNKNOWN
    assert verdict(Value(Field.CREATOR, monet, preferred=True), hepworth).status is OUT


def test_the_table_decides():
    terms = {"french": CopyrightTerm("French", 120, 120)}
    assert verdict("Claude Monet (French, 1840-1926)", terms=terms).status is IN


@given(st.integers(1850, 2020), st.sampled_from(sorted(built_in_terms())))
def test_time_only_leads_from_in_through_unknown_to_out(died, nationality):
    attributes = (("died", str(died)), ("nationality", nationality))
    creator = Value(Field.CREATOR, "Ann Smith", attributes=attributes)
    statuses = [verdict(creator, year=year).status for year in range(died, died + 110, 9)]
    assert statuses == sorted(statuses, key=[IN, UNKNOWN, OUT].index)
    assert (statuses[0], statuses[-1]) == (IN, OUT)
