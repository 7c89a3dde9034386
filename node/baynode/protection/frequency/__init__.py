"""Frequency and its rate of change."""
