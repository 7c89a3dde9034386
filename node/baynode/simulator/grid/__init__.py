"""The transient solver: a three-phase network, its instrument transformers, and their steps in time."""
