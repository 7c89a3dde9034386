"""What builds the manual in `docs/`: its figures, and the MkDocs hooks."""
