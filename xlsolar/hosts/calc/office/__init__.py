"""The part that is copied into the extension and runs in LibreOffice's own Python.

That Python may be as old as 3.8 and has no xlsolar: use only the standard library, UNO and relative imports.
"""
