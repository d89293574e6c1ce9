import json
from pathlib import Path

import pytest

RECORDINGS = sorted(file.parent for file in Path(__file__).parent.glob("*/interface.json"))
assert RECORDINGS


@pytest.fixture(scope="session", params=RECORDINGS, ids=lambda folder: folder.name)
def recording(request):
    """The folder in which `record.py` left what one release offered."""
    return request.param


@pytest.fixture(scope="session")
def offered(recording):
    return json.loads((recording / "interface.json").read_text())
