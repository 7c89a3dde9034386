"""A test set in real time: it plays a file onto a bus, and times the GOOSE that answers."""
