"""Add to a record what its text means. `records.interpret` is the entry point."""
