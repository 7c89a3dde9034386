"""Differential protection (ANSI 87): one core, and what transformers, lines and busbars add to it."""
