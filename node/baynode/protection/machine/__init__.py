"""Generators and motors."""
