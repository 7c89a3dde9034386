"""Switchgear control."""
