"""Excel, LibreOffice Calc and the headless file."""
