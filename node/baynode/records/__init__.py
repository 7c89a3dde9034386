"""COMTRADE records in and out, and the journal."""
