import pytest
from small_museum import small_museum

from artlod.store import search


@pytest.fixture(scope="session")
def snapshot(tmp_path_factory):
    return small_museum(tmp_path_factory.mktemp("search")).snapshot()


@pytest.fixture(scope="session")
def works():
    """The ids of the works that meet a condition, or that a text finds."""

    def found(snapshot, wanted):
        condition = search.parse(wanted) if isinstance(wanted, str) else wanted
        paths = search.all_paths(snapshot, search.AllOf((condition, search.Kinds(("object",)))))
        return {path.removeprefix("object/") for path in paths}

    return found
