"""SCL: what a bay takes from an SCD, and the parts that an ICD is written with."""
