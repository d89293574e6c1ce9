import importlib.util
from pathlib import Path

import pytest

_SPEC = importlib.util.spec_from_file_location(
    "generate", Path(__file__).parents[2] / "docs/standards/generate.py"
)
generate = importlib.util.module_from_spec(_SPEC)
_SPEC.loader.exec_module(generate)


@pytest.mark.parametrize("standard", generate.documented(), ids=lambda standard: standard.profile)
def test_the_page_is_current_and_every_public_element_reaches_the_graph(standard):
    page = generate.page(standard)
    assert generate.path_of(standard).read_text("utf-8") == page, "run python docs/standards/generate.py"
    assert page.count("\n| **") == len(standard.elements)
    assert generate.UNMAPPED not in page
