"""The forms of a language tag (BCP 47), from the loosest to the strictest."""

import re

# What xml:lang and Turtle allow. A plain word such as "English" fits it too.
WELL_FORMED_TAG = re.compile(r"[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8})*")
# One that begins with a language's code, or is for private use.
CODED_TAG = re.compile(r"[a-zA-Z]{2,3}(?:-[a-zA-Z0-9]{1,8})*|x(?:-[a-zA-Z0-9]{1,8})+")
# A language, with at most a script and a region. Every RDF parser takes these.
PLAIN_TAG = re.compile(r"[A-Za-z]{2,3}(?:-[A-Za-z]{4})?(?:-[A-Za-z]{2}|-[0-9]{3})?")
