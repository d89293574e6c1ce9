"""How other systems find the data, take all of it, and keep up with it."""
