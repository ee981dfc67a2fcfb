"""The records of a *certificate*, a JSON file with a coloring and proofs about the graph."""
