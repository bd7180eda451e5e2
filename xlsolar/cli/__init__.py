"""The xlsolar command."""
