"""chromacert: the executable, certified reference for online graph coloring.

The algorithms are those of K. Kawarabayashi, H. Yoneda and M. Yoneda, "Online Graph Coloring for
k-Colorable Graphs", 2025, arXiv:2511.16100. Please cite that paper for them.

This directory is installed as the package ``chromacert`` itself. Each name is imported lazily, so
importing the checker imports no algorithm.
"""

lazy from . import certify, reference, spec
lazy from .certify import audit, solve
lazy from .reference import OnlineColorer, color, compare
lazy from .spec import read_graph

__version__ = "0.4.0"
__all__ = [
    "OnlineColorer",
    "audit",
    "certify",
    "color",
    "compare",
    "read_graph",
    "reference",
    "solve",
    "spec",
]
