"""Definitions and printed values from Kawarabayashi, Yoneda and Yoneda (2025)."""
