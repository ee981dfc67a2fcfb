"""Parsers for the graph formats that have a grammar of their own."""
