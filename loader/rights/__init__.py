"""Rights and lifecycle, for records of every standard."""
