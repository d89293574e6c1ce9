"""Tables, step 3: turn the rows of a grid into records."""
