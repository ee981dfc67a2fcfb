"""The paper's online coloring algorithms, one class each.

``base`` holds the shared classes. ``any_k`` implements section 3 of the paper, ``four_colors``
section 4, and ``bipartite`` section 5.
"""
