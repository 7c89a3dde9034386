"""Scenario files: a network, its faults, the bays that protect it, and what they should do."""
