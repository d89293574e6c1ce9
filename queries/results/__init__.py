"""What a query gives: its answer in each format, hints, and an explanation of its plan."""
