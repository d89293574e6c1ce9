"""Run a load, or another change, from start to finish. In the order of the work:

load.py, maintenance.py    the entry points
revision.py                one change: all of it becomes a version, or none (upgrade.py, for an old format)
intake.py                  read the files
admission.py               pass on the records that have changed
replacement.py             compare each with its earlier self (update.py, renumbering.py)
validate.py, shacl.py      pass or hold back each record
prepare.py                 make its triples and index entries
verdicts.py                store those that pass
photo_intake.py            then the photos, and pruning.py for what a source has lost
selection.py               which records are published
build.py                   link them, and write the version's files (staging.py, build_graph.py)
census.py                  count what is public
amend.py                   take out of older releases what is no longer public
"""
