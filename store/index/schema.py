"""The tantivy schema of the search index. A change here is a change of the stored format."""

from pathlib import Path

import tantivy

from ...ontology.fields import SearchField
from .entry import Link
from .words import analyzer

FOLDER = "index"
PART = "part"  # the kind of an entry that is kept only to be merged with others of its path

# The links that can be counted.
FACETS = (
    Link.CLASSIFICATION,
    Link.COUNTRY,
    Link.MAKER,
    Link.ROLE,
    Link.TYPE,
    Link.MATERIAL,
    Link.TECHNIQUE,
    Link.STYLE,
    Link.SUBJECT,
    Link.MEMBER_OF,
    Link.RIGHTS,
)
_KEYWORD_FIELDS = (
    "owner",
    "path",
    "kind",
    "order",  # the label, for sorting
    "whole",  # a text field's name and one of its values
    "mention",  # the paths whose labels also find this entry
    "share",  # a maker's path and that of the maker's role
    "broader",  # the entry's own path and the URI of what lies directly above it
    "picture",  # the paths of a resource and of an image of it that is a record of its own
    "has",  # "image" if the record itself supplies one
)
_FAST_FIELDS = frozenset({"path", "kind", "order", *FACETS})


def open_index(folder: Path) -> tantivy.Index:
    """Open the index in a folder, or create one if the folder is empty."""
    index = tantivy.Index(_schema(), str(folder))
    index.config_reader("manual")
    index.register_tokenizer("words", analyzer())
    return index


def _schema() -> tantivy.Schema:
    builder = tantivy.SchemaBuilder()
    for field in SearchField:
        builder.add_text_field(field, tokenizer_name="words")
    for key in (*_KEYWORD_FIELDS, *Link):
        stored = key in ("path", "owner")
        builder.add_text_field(
            key, stored, fast=key in _FAST_FIELDS, tokenizer_name="raw", index_option="basic"
        )
    builder.add_integer_field("earliest", fast=True)
    builder.add_integer_field("latest", fast=True)
    builder.add_bytes_field("fields", stored=True)
    return builder.build()
