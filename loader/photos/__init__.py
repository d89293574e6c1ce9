"""Put each photo on the right work, and keep the others from the public.

names.py       what a record and a photo go by
matching.py    which records each photo belongs to
stored.py      the same, for a version of the catalogue
ids.py         the ids of photos whose file names repeat
standing.py    which photos may be published on their own, or at all
findings.py    the files that are missing, and those that match nothing
"""
