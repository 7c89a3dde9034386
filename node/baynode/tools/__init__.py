"""What is built on the simulator and on playback: demo, inject, type tests and studies."""
