"""Telling which mentions are one agent, and giving each agent a lasting path."""
