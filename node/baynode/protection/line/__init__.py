"""Line protection."""
