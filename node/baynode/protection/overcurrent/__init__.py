"""Overcurrent protection."""
