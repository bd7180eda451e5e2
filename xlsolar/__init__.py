"""Solar-heating feasibility studies in a spreadsheet."""
