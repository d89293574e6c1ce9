"""Tables, step 1: read a CSV, workbook or JSON file as grids of text."""
