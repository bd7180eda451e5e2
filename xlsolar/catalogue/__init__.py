"""Climate stations, collectors and weather files."""
