"""Compares the phasor estimators on one fault."""
