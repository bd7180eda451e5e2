"""A project in a workbook's cells, whichever program holds them."""
