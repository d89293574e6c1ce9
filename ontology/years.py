"""Years in words, as pages, exports and findings write them."""

from .record import Years


def year_in_words(year: int, grouped: bool = False) -> str:
    """-345 as "345 BCE". With `grouped`, a year of five digits or more has commas."""
    digits = str(abs(year))
    if grouped and len(digits) > 4:
        digits = f"{abs(year):,}"
    return f"{digits} BCE" if year < 0 else digits


def span_in_words(years: Years, between: str = " to ") -> str:
    """Such as "1510 to 1512", "1510" or "1510 or later". Empty if neither end is known."""
    first, last = years.earliest, years.latest
    if first and last and first != last:
        return f"{year_in_words(first)}{between}{year_in_words(last)}"
    if first and last:
        return year_in_words(first)
    if first:
        return f"{year_in_words(first)} or later"
    if last:
        return f"{year_in_words(last)} or earlier"
    return ""
