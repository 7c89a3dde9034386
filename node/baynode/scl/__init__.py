"""SCL: the ICD out, and an SCD in."""
