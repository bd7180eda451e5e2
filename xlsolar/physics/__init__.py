"""Published correlations as pure numpy functions that broadcast."""
