"""From catalogue files to a validated version of the catalogue. In the order in which a record meets them:

readers/      a file becomes records
sources/      a table is read as its source was read before
text/         parsers for dates, names, measurements, media and places
interpret/    each record gains what its text means
profiles/     what MILE and WAAND add to that
photos/       image files join their records
rights/       what is private or unpublished is taken out, and inherited rights are put in
linking/      agents, places, concepts and related records get their URIs
crm/          a record becomes CIDOC-CRM triples
indexing/     and entries of the search index
pipeline/     runs those stages, validates with SHACL, and makes a version
reports/      tells the cataloguer what came of it

`vocab/` does the same for SKOS vocabularies.
"""
