"""A query's results: the answer in each format, hints, and an explanation of its plan."""
