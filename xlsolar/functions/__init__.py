"""The worksheet functions and the one registry that lists them."""
