"""Make a file's name fit to be stored."""


def legible(name: str) -> str:
    """The name as text, also where its bytes are not UTF-8."""
    return name.encode(errors="surrogateescape").decode(errors="replace")
