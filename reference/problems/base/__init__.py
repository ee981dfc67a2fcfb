"""The base classes and data structures that all problem classes share."""
