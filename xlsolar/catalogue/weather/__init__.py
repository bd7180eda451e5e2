"""Weather files, recognised by their content."""

from xlsolar.catalogue.weather.formats import read_weather

__all__ = ["read_weather"]
