"""Where frames come from and go to: packet socket, local bus, capture file."""
