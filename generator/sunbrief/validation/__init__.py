"""Checks of our results against closed forms, publications, other programs and measurements."""
