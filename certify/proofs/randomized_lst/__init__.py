"""Conjecture 7.3: RandomizedLST expects at most 1.027·log₂ n + O(1) colors on bipartite graphs."""
