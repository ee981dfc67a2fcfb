"""The upper bound for online bipartite coloring (section 5). ``recurrences`` is the reference."""
