"""Records as the tables that artlod reads, so that a record can leave by the standard it came in by."""
