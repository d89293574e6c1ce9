"""VRA Core 4 with its type lists enforced. The records are the same; only the shapes are more."""

from dataclasses import replace

from . import vra4

STANDARD = replace(vra4.STANDARD, profile="vra4-restricted", title="VRA Core 4, restricted")
