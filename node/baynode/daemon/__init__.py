"""The protection process around the loop: set-up, logging and housekeeping."""
