"""Online bipartite coloring needs 0.99 log₂ n colors, as each color stays usable only briefly."""
