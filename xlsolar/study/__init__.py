"""A whole project: its inputs, its evaluation, and searches over its designs."""
