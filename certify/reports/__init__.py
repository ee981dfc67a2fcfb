"""Render a *witness* (lower-bound subgraph) as an English proof, or as a formula for a solver."""
