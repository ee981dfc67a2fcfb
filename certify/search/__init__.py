"""Untrusted offline searches for colorings, and for subgraphs that prove lower bounds."""
