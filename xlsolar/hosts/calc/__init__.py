"""LibreOffice Calc: an extension whose functions and commands run in a worker in this interpreter."""
