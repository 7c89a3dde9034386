"""The sections of a settings file, and how they are read and validated."""
