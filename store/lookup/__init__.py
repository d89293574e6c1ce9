"""Each version's SQLite file of concepts, indexed so that no page or call has to read more than it shows."""
