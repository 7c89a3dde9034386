"""A network simulator, and the merging units and breakers around it."""
