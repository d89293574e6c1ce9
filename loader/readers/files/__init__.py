"""Tables, step 1: a CSV, workbook or JSON file becomes grids of text."""
