"""Reading the graph's dates back."""


def year_of(instant: str) -> int:
    """The year of an xsd:dateTime as cataloguers write it. The datatype counts 1 BCE as year 0."""
    counted = int(instant[: instant.index("-", 1)])
    return counted if counted > 0 else counted - 1
