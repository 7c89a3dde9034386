"""Errors, text and files, which every layer needs."""
