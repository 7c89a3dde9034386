"""Does for the examples what a system configuration tool would: joins ICDs into an SCD, and binds their inputs."""
