"""The errors of a query, each with its HTTP status."""

from ..ontology.findings import ArtlodError


class QueryError(ArtlodError):
    """A query that cannot be run as it is written."""

    status = 400  # as an HTTP answer

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        if line is not None:
            message = f"line {line}, column {column}: {message}"
        super().__init__(message)
        self.line = line
        self.column = column


class Refused(QueryError):
    """A query that would write, or reach another host."""

    status = 403


class UnknownQuery(QueryError):
    """A name that is not in the library."""

    status = 404


class NotAcceptable(QueryError):
    """The answer cannot be written in the format asked for."""

    status = 406


class TooLong(QueryError):
    """The query's text is over the setting query_max_bytes."""

    status = 413


class Failed(QueryError):
    """What went wrong lies with the engine or with another endpoint, not with the query's text."""

    status = 502


class Busy(QueryError):
    """No worker is free to take the query."""

    status = 503


class OutOfTime(QueryError):
    """The query ran past its time limit."""

    status = 504


class OutOfRoom(QueryError):
    """The query needs more memory, or has a larger result, than the settings allow."""

    status = 507


def with_status(status: int, message: str) -> QueryError:
    """An error that was raised in another process."""
    error = QueryError(message)
    error.status = status
    return error
