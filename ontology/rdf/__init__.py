"""RDF as artlod handles it: terms and triples are strings in N-Triples syntax."""
