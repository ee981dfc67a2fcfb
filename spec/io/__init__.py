"""Reading and writing graphs and colorings. The algorithms and the checker share these rules."""
