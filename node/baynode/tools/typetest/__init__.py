"""Type tests: trials derived from a bay's settings, and shot at each of its logical nodes in turn."""
