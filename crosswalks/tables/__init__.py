"""Export records as the tables that artlod reads: ARTstor Core, VRA Core 2, MILE and WAAND."""
