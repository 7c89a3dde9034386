"""Shunt capacitor banks."""
