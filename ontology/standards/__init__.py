"""The standards' field tables. Each module here that has a `STANDARD` is a profile of its name."""

import importlib
import pkgutil
from collections.abc import Mapping
from functools import cache
from types import MappingProxyType

from .element import Element, Standard

__all__ = ["Element", "Standard", "standards"]


@cache
def standards() -> Mapping[str, Standard]:
    modules = (
        importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    tables: list[Standard] = [module.STANDARD for module in modules if hasattr(module, "STANDARD")]
    return MappingProxyType({table.profile: table for table in tables})
