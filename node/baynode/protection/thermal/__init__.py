"""Thermal replicas: one logical node, and a model for each kind of plant."""
