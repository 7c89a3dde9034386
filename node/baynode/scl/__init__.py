"""SCL in and out."""
