"""The comparisons behind docs/validation.md. Each module prints its tables.

Run them from the repository's root, as in `python -m validation.hot_water WEATHER_FOLDER`.
"""
