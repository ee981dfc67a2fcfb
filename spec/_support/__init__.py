"""General utilities: file I/O, progress reporting, formatting and argument validation."""
