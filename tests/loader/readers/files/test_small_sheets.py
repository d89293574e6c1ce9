"""A table of a few rows gives the terms that a long one would."""

import pytest
from catalogues import catalogue_of, column


@pytest.mark.parametrize(
    ("heading", "cells", "terms"),
    [
        ("Subject", ["river, boats, dusk"], "boats|dusk|river"),
        ("Schlagworte", ["Elbe, Burg, Boot", "Markt, Stadt"], "Boot|Burg|Elbe|Markt|Stadt"),
        ("Keywords", ["Lincoln, Abraham"], "Lincoln, Abraham"),
        ("Materials", ["oak; iron", "leather, wood, brass"], "brass|iron|leather|oak|wood"),
        ("Materials", ["oak", "silk", "linen", "ink on paper"], "ink|linen|oak|paper|silk"),
        ("Materials", ["paper, handmade"], "paper, handmade"),
    ],
)
def test_lists_of_terms(tmp_path, heading, cells, terms):
    catalogue = catalogue_of(tmp_path, [{"ID": n, "Title": "A", heading: c} for n, c in enumerate(cells, 1)])
    query = "SELECT DISTINCT ?term { ?work (dcterms:subject|crm:P45_consists_of)/rdfs:label ?term }"
    assert column(catalogue, query) == terms.split("|")
