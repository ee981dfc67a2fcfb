"""A graph whose vertices arrive in order: its representations, validation, names and order."""
