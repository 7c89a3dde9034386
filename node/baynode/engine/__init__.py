"""Wiring, the pass and the loops that drive it."""
