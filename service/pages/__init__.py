"""The pages for people."""

from .entries import render_entity

__all__ = ["render_entity"]
