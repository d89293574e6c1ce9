"""What a build is for, which decides how much of a version is made."""

from typing import NamedTuple


class BuildMode(NamedTuple):
    served: bool = True  # with graph and index, and stored; otherwise documents only, to be read through once
    private: bool = False  # with unpublished records and private values
    triples_only: bool = False  # neither records nor entities will be read from the documents
    afresh: bool = False  # take nothing over from the files of the current version
    verify: bool = False  # read those files through before building on them


CHANGE = BuildMode()
REBUILD = BuildMode(afresh=True)
TRIAL = BuildMode(served=False)
TRIPLES_TRIAL = BuildMode(served=False, triples_only=True)
FULL_COPY = BuildMode(served=False, private=True)
