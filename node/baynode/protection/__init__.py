"""The logical nodes, and the signals and logic that join them."""
