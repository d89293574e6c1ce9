"""What the vocabulary pages, the Skosmos API and reconciliation are made of."""
