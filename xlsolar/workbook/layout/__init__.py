"""How the sheets look. Only new workbooks are made here: a user's file is never laid out again."""
