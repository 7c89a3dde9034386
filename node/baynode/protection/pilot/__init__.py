"""Pilot schemes, which join the two ends of a line over a channel."""
