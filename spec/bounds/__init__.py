"""Subgraph sizes, thresholds and color bounds from Kawarabayashi, Yoneda and Yoneda (2025)."""
