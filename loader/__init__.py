"""From catalogue files to a validated version of the catalogue."""
