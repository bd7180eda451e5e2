"""Physics composed into a year of monthly results."""
