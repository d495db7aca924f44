"""Feasibility studies of solar water heating, pool heating and solar cooling."""

__version__ = "0.1.0"
