"""The bay file."""
