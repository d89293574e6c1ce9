import runpy

import pytest

# The share of museums' own values that the parsers must go on matching.
FLOORS = {
    "dates agree": 97,
    "dates not outside the museum's range": 98.7,
    "dimensions": 96.6,
    "life dates": 97,
}


@pytest.mark.parametrize(("name", "floor"), FLOORS.items())
def test_agreement_with_museums(root, shared, name, floor):
    gold = runpy.run_path(str(root / "bench" / "gold.py"))
    file, judge = next((file, judge) for measure, file, judge, _ in gold["MEASURES"] if measure == name)
    rows = gold["read"](shared / "samples" / "gold" / file, "development")
    outcomes = [outcome.good for row in rows for outcome in judge(row)]
    assert 100 * sum(outcomes) / len(outcomes) >= floor
