"""The lower bound for online bipartite coloring (section 6). ``game`` is the exact reference."""
