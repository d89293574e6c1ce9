"""Remember how each source was read, so that its next export is read the same way. In the order of the work:

source.py         a source and its readings, as the catalogue stores them
memory.py         what a load asks of the sources, and tells them
recognition.py    which source a table comes from
likeness.py       whether two descriptions are of one object
renames.py        which of a table's columns are the remembered ones
precedent.py      read those columns as before
learning.py       take a table's reading into its source's
listing.py        show the user what is remembered
migration.py      derive the sources of a format-1 catalogue from its records
"""
