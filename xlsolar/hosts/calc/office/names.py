"""The names on which the extension's builder and its running code agree."""

SERVICE = "xlsolar.Calc"
SPREADSHEET = "com.sun.star.sheet.SpreadsheetDocument"
SETTINGS_FILE = "settings.json"
HELP_FILE = "help.html"
WHY = "why"
HELP = "help"


def command_url(key: str) -> str:
    return f"service:{SERVICE}?{key}"
