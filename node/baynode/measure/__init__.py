"""From samples to phasors, frequency, sequence quantities and distance loops."""
