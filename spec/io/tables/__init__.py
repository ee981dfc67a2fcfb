"""The table parser, which takes rows from text, sheets, JSON records and data frames."""
