"""Read and write schemes as SKOS, Zthes and spreadsheet rows."""
