"""A bay file, resolved into a graph and wired into an engine."""
