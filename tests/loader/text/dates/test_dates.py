from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st

from artlod.loader.text.dates.parse import lacks_century, parse_date, parse_event, parse_iso

CENTURIES = {
    "5th c. CE": (400, 499),
    "3rd c. BCE": (-300, -201),
    "1st century": (1, 99),
    "1st century BCE": (-100, -1),
    "early 15th century": (1400, 1433),
    "mid 15th century": (1434, 1466),
    "late 15th century": (1467, 1499),
    "early 4th century BCE": (-400, -367),
    "mid 4th century BCE": (-366, -334),
    "late 4th c. BCE": (-333, -301),
    "early to mid-18th century": (1700, 1766),
    "mid-to-late 19th century": (1834, 1899),
    "late 1st century BCE-early 1st century CE": (-33, 33),
    "first quarter 20th century": (1900, 1924),
    "2nd-3rd quarter of the 16th century": (1525, 1574),
    "2nd half of the 4th century B.C.": (-350, -301),
    "turn of the 20th century": (1890, 1909),
    "18-19th century": (1700, 1899),
    "C18": (1700, 1799),
    "18thC": (1700, 1799),
    "2nd millennium BCE": (-2000, -1001),
    "19th century, second half": (1850, 1899),
    "18thC(early)-19thC(mid)": (1700, 1866),
    "1stC BC-1stC AD": (-100, 99),
    "early 1900s": (1900, 1933),
}
YEARS = {
    "1863": (1863, 1863),
    "109": (109, 109),
    "1925.0": (1925, 1925),
    "MDCCLXXVI": (1776, 1776),
    "1534-6": (1534, 1536),
    "1795–05": (1795, 1805),
    "1850/51": (1850, 1851),
    "between 1850 and 1860": (1850, 1860),
    "1850 ± 10": (1840, 1860),
    "1960's": (1960, 1969),
    "early 1960s": (1960, 1963),
    "1950s-60s": (1950, 1969),
    "1800s": (1800, 1899),
    "1900s": (1900, 1909),
    "[201-?]": (2010, 2019),
    "[19--]": (1900, 1999),
    "198X": (1980, 1989),
    "187X-06~": (1870, 1879),
    "187X-06-30": (1870, 1879),
    "?187X-~06-XX": (1870, 1879),
    "187X~-06": (1870, 1879),
    "18XX-11%": (1800, 1899),
    "187X-22": (1870, 1879),
    "1874-1X": (1874, 1874),
    "1874-06-2X?": (1874, 1874),
    "187X-06/188X-02~": (1870, 1889),
    "1874-06-XX/1876-XX": (1874, 1876),
    "187X-06/..": (1870, None),
    "187X-82": (1870, 1882),
    "c. 1525": (1520, 1530),
    "ca . 1830": (1825, 1835),
    "1850 (circa)": (1845, 1855),
    "c.1900-10": (1895, 1915),
    "ca. 16th century": (1500, 1599),
    "1850?": (1850, 1850),
}
ERAS = {
    "500 BCE": (-500, -500),
    "-345": (-345, -345),
    "30,000 BCE": (-30000, -30000),
    "12000-10000 BC": (-12000, -10000),
    "1 BCE": (-1, -1),
    "1 CE": (1, 1),
    "50 BCE-50 CE": (-50, 50),
    "125-150 CE": (125, 150),
    "A.D. 50": (50, 50),
    "480-70 B.C.": (-480, -70),
    "ca . 830 BCE": (-835, -825),
    "ca. 5 BC": (-10, 1),
    "1088 AH [1677 CE]": (1677, 1677),
    "1088 AH": (1677, 1678),
    "1200 BP": (750, 750),
    "an XII": (1803, 1804),
}
OPEN = {
    "before 952 BCE": (None, -952),
    "after 1611": (1611, None),
    "photographed before 1876": (None, 1876),
    "pre -1978 cleaning": (None, 1978),
    "not before 1850": (1850, None),
    "1850 (before)": (None, 1850),
    "1850 onwards": (1850, None),
    "?-1850": (None, 1850),
    "1850/..": (1850, None),
    "nicht vor 1850": (1850, None),
    "prima del 1520": (None, 1520),
    "1650 or later": (1650, None),
    "1990-present": (1990, None),
    "before the 16th century": (None, 1500),
    "after 1850, before 1860": (1850, 1860),
}
EVENTS = {
    "1534-1536; additions in 1650 and 1770; restoration in 1980": (1534, 1536),
    "1925, printed 1970": (1925, 1925),
    "printed 1970": (1970, 1970),
    "printed in 1983 from a negative dating ca. 1960": (1955, 1965),
    "1372, and reworked 1377-1379": (1372, 1372),
    "modeled 1880 or 1881, cast 1910": (1880, 1881),
    "designed 1950, manufactured 1955": (1950, 1955),
    "designed 1939, manufactured before 1962": (1939, 1962),
    "19th century copy of 16th century original": (1800, 1899),
    "Edo period (1615-1868), ca. 1830": (1825, 1835),
    "Edo period (1615–1868)": (1615, 1868),
    "photographic campaign 1924-1925": (1924, 1925),
    "1970 (1 of 250)": (1970, 1970),
    "1880, after a design of 1790": (1880, 1880),
    "after Rubens, 1650": (1650, 1650),
    "Louis XVI style, 19th century": (1800, 1899),
}
LANGUAGES = {
    "XVIe siècle": (1500, 1599),
    "fin du XIXe siècle": (1867, 1899),
    "IIIe siècle av. J.-C.": (-300, -201),
    "années 1920": (1920, 1929),
    "2. Hälfte 16. Jh.": (1550, 1599),
    "um 1500": (1495, 1505),
    "1.000 v. Chr.": (-1000, -1000),
    "1920er Jahre": (1920, 1929),
    "eerste helft 17e eeuw": (1600, 1649),
    "s. XVIII": (1700, 1799),
    "XV-XVI sec.": (1400, 1599),
    "Quattrocento": (1400, 1499),
    "Ve siècle avant notre ère": (-500, -401),
    "500 v.C.": (-500, -500),
    "500 antes de Cristo": (-500, -500),
    "de 1850 à 1860": (1850, 1860),
    "début XXe": (1900, 1933),
    "2. H. 18. Jh.": (1750, 1799),
    "1650 t/m 1660": (1650, 1660),
    "h. 1650": (1645, 1655),
    "sec. XVI, prima metà": (1500, 1549),
    "fine '800": (1867, 1899),
    "1900-talet": (1900, 1999),
    "1880-tal": (1880, 1889),
    "1700-talets mitt": (1734, 1766),
    "M. DCC. LXXX.": (1780, 1780),
    "19世紀前半": (1800, 1849),
    "1830〜32年": (1830, 1832),
    "1920年代": (1920, 1929),
    "前3世紀": (-300, -201),
    "1200 H": (1785, 1786),
}
years = st.integers(1000, 2050)


def ends(text, **options):
    found = parse_date(text, **options)
    return found and (found.earliest, found.latest)


@pytest.mark.parametrize(("text", "expected"), (CENTURIES | YEARS | ERAS | OPEN | EVENTS | LANGUAGES).items())
def test_years(text, expected):
    assert ends(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        *("", "n.d.", "unknown", "Victorian", "18th Dynasty", "Showa 12", "Room 101", "edition of 250"),
        *("1850-1840", "0", "9999", "43831", "1986.365.3", "5 million years ago", "Samvat 1850"),
        *("n.d. (acquired 1950)", "date unknown, restored 1980", "in the style of the 18th century"),
        *("Roman copy of a Greek original of c. 450 BC", "1500 years old", "1920 x 1080", "1350 SH"),
    ],
)
def test_no_years_are_invented(text):
    assert parse_date(text) is None


def test_an_event_need_not_be_the_making():
    assert parse_event("restored 1980").earliest == 1980


@pytest.mark.parametrize("text", ["56", "'60s", "03/04/89", "12 May 68"])
def test_a_missing_century_is_not_guessed(text):
    assert parse_date(text) is None
    assert lacks_century(text)


@pytest.mark.parametrize(
    ("text", "year", "first", "last"),
    [
        ("1789-07", 1789, (7, 1), (7, 31)),
        ("May-June 1968", 1968, (5, 1), (6, 30)),
        ("12-15 May 1968", 1968, (5, 12), (5, 15)),
        ("15 March 44 BC", -44, (3, 15), (3, 15)),
        ("03/04/1789", 1789, None, None),
        ("Feb 30 1900", 1900, None, None),
        ("4 October 1582 (Julian)", 1582, (10, 14), (10, 14)),
        ("25 December 1642 O.S.", 1643, (1, 4), (1, 4)),
        ("11 February 1731/2", 1732, (2, 22), (2, 22)),
    ],
)
def test_days(text, year, first, last):
    found = parse_date(text)
    assert (found.earliest, found.latest, found.first_day, found.last_day) == (year, year, first, last)


def test_doubt_and_circa_are_marked():
    assert [parse_date(text).approximate for text in ("1850", "1850?", "c. 1850")] == [False, True, True]


@given(
    st.dates(date(1000, 1, 1), date(2050, 1, 1)),
    st.sampled_from(["%Y-%m-%d", "%d %B %Y", "%B %d, %Y", "%d.%m.%Y", "%d-%b-%Y", "%Y-%m-%dT00:00:00"]),
)
def test_any_day_in_any_usual_spelling(day, spelling):
    found = parse_date(day.strftime(spelling))
    assert (found.earliest, *found.first_day) == (found.latest, *found.last_day) == day.timetuple()[:3]


@given(years, st.integers(1, 50), st.sampled_from(["-", "–", " - ", " to ", "/"]))
def test_any_range(first, length, dash):
    assert ends(f"{first}{dash}{first + length}") == (first, first + length)


@given(years, st.integers(0, 40))
def test_circa_follows_the_setting(year, circa):
    assert ends(f"ca. {year}", circa=circa) == (year - circa, year + circa)


@given(st.integers(1, 500_000), st.sampled_from(["{} BCE", "{:,} B.C.", "-{}", "{} v. Chr."]))
def test_years_before_the_era_are_not_shifted(year, spelling):
    assert ends(spelling.format(year)) == (-year, -year)


@given(st.integers(4, 20), st.sampled_from(["CE", "BCE"]))
def test_thirds_fill_their_century(century, era):
    early, mid, late, whole = (
        ends(f"{part} {century}th century {era}") for part in ("early", "mid", "late", "")
    )
    assert (early[0], early[1] + 1, mid[1] + 1, late[1]) == (whole[0], mid[0], late[0], whole[1])


def test_plain_years():
    assert parse_iso("-0400").earliest == -400
    assert [parse_iso(text) for text in ("0000", "9999", "c. 1900", "1900-13", "1900-02-29")] == [None] * 5
