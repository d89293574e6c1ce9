"""Run the app under waitress, with a fast path around Flask. Only this package patches waitress."""
