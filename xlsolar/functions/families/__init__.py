"""The worksheet functions, a module to each family."""
