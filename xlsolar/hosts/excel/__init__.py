"""Excel for Windows and macOS, through xlwings."""
