"""The pass, and the live loop that drives it."""
