"""Parsers for user-supplied colorings: tables, lists and mappings that give each vertex a color."""
