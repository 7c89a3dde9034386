"""The shipped SCL files, and what writes them."""
