"""Runs a bay on a capture or a disturbance record."""
