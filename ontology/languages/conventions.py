"""The cataloguing conventions of particular museums, which `conventions.toml` lists and explains."""

from functools import cache
from importlib.resources import files

import msgspec

from ..findings import ArtlodError
from .toml_sections import read_sections


class Conventions(msgspec.Struct, frozen=True, forbid_unknown_fields=True, rename="kebab"):
    placeholder_cells: frozenset[str]
    placeholder_years: frozenset[str]
    filler_characters: frozenset[str]
    no_agent_ids: frozenset[str]
    open_life_ends: frozenset[str]
    period_lengths: frozenset[int]
    estimated_life_lengths: frozenset[int]
    longest_life: int
    working_years_overrule_columns: bool
    life_date_headings: frozenset[str]


@cache
def conventions() -> Conventions:
    file = files(__package__) / "conventions.toml"
    try:
        return msgspec.convert(read_sections(file).get("", {}), Conventions)
    except msgspec.ValidationError as error:
        raise ArtlodError(f"{file}: {error}.") from error
