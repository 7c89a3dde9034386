"""An IEC 61850 substation protection node."""
