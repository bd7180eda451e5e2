"""Sheet layouts, templates, and the recalculation of a workbook."""
