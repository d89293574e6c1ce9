"""The parts of the table reader: a file becomes grids, a grid gets a plan, and its rows become records."""
