"""The computed results in Kawarabayashi, Yoneda and Yoneda (2025), as printed.

All but Table 2 bound the expected number of colors in randomized online coloring of bipartite
graphs with n vertices. They are only compared with recomputed values, and are never an input.
"""

from fractions import Fraction

from chromacert.spec.definitions.potentials import PHI_1, PHI_2, PHI_A, PHI_B

TABLE_2_F = (1, 2, 5, 23, 473, 217823)
TABLE_2_G = ((4, 5), (10, 22, 23), (46, 235, 472, 473), (946, 21781, 108910, 217822, 217823))
"""The maximum witness sizes: f(0), ..., f(5), and the rows g(k, 1), ..., g(k, k) for k = 2 to 5."""

TABLE_3 = {
    1: ("2.822285e-1", "1.095852"),
    2: ("7.373281e-2", "1.063392"),
    3: ("1.912694e-2", "1.051111"),
    4: ("4.957865e-3", "1.044924"),
    5: ("1.284998e-3", "1.041231"),
    6: ("3.330478e-4", "1.038783"),
    7: ("8.632023e-5", "1.037042"),
    8: ("2.237284e-5", "1.035741"),
    9: ("5.798723e-6", "1.034731"),
    10: ("1.502954e-6", "1.033925"),
}
"""Maps L to (γ', c). The paper's algorithm adds colors in pairs, called levels. Every L levels, the
expected number of vertices that start a new level is multiplied by at most γ'. So the algorithm
uses at most c log₂ n + O(1) colors, where c = 2L / log₂(1/γ')."""

UPPER_BOUND = Fraction("1.034")
"""The paper's algorithm uses at most this times log₂ n + O(1) expected colors (Theorem 5.15)."""

LOWER_BOUNDS = {
    "phi1": (PHI_1, PHI_1, Fraction(59, 32)),
    "phi2": (PHI_2, PHI_2, Fraction(89, 48)),
    "split": (PHI_A, PHI_B, Fraction(91, 96)),
}
"""Maps a name to two *potentials*, which are weighted counts of a component's colors, and a bound.
Each *phase* of the worst-case input merges components in pairs. The bound is on the first
potential's expected increase in one phase plus the second's in the next: no algorithm gets less.
"split" uses two different potentials, and gives 91/96 log₂ n - O(1) colors (Theorem 6.1)."""
