"""Scripts for working on xlsolar. Run them from the repository's root."""
