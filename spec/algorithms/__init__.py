"""Validators for the steps of each algorithm in Kawarabayashi, Yoneda and Yoneda (2025).

A *step* is a vertex with its earlier neighbors and the color that a run claims to have assigned.
Each module holds one algorithm's state and its conditions on a step, labeled with the paper's line
numbers. Where the paper leaves a choice, every choice is valid. ``catalog`` selects the validators.
"""
