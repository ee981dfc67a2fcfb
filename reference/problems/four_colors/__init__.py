"""Section 4: coloring 4-colorable graphs, and the improved bound for k ≥ 5 that follows."""
