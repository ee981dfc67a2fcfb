"""The paper's analysis of online coloring of 4-colorable graphs (section 4), as a linear program.

Each size is written as its exponent of n, so a product is a sum and log factors vanish.

A first First-Fit colors a vertex set S. Each vertex that it leaves is in T, and has |S|/μ neighbors
in S, where μ is the *density*. ST+(4) colors T with a second First-Fit, which restarts each
*session*, and with *instances* (running copies) of two subroutines. CAND colors vertices until it
outputs *candidates*: sets of which one is monochromatic in each 4-coloring. Then a *round* of
*children* SP+(4, l) starts, each coloring until it proves that its own S needs more than l colors.
The *no-dense property* says that any m ≤ n^τ vertices have m·n^d neighbors. *Division* ensures it,
in stages that remove *dense groups* of n^α vertices that share n^β neighbors in pairs.
"""

from collections.abc import Mapping
from fractions import Fraction

from chromacert.certify.proofs.optimal.linear import Linear, create_variable

PARAMETERS = {  # docs/optimal.md derives each constraint on them.
    "e": "colors of the first First-Fit",
    "s": "vertices in a session of the second",
    "p": "colors of a session",
    "r": "rounds in a session",
    "z": "size of S for a child SP+(4, 3)",
    "d": "expansion in the no-dense property",
    "τ": "largest set in the no-dense property",
}
e, s, p, r, z, d, tau = map(create_variable, PARAMETERS)
C = create_variable("C")
"""The colors of the whole algorithm."""

Constraints = Mapping[str, Linear]
"""Named nonnegative expressions: the constraint a ≤ b is written b - a."""


def _sum_colors(instances: Linear, power: Fraction, factor: Linear) -> Linear:
    """Return the total colors of ``instances`` that each use |T|^power · factor, on n vertices."""
    return instances + power * (1 - instances) + factor  # By concavity, an even split is worst.


def _sum_sp_plus_colors(l: int, instances: Linear) -> Linear:
    """Return the colors of SP+(4, l) instances, each |T|^(2/3) · μ^((l - 1)/3)."""
    return _sum_colors(instances, Fraction(2, 3), MU * Fraction(l - 1, 3))


MU = 1 - e
"""The density of ST+(4). Its children SP+ can have no smaller one (Lemmas 4.4 and 4.11)."""
CAND_MU = s - p
CANDIDATE = s - 3 * CAND_MU
"""The size of a set that CAND(4) outputs."""
ROUNDS = 1 - z
"""The number of rounds. By Lemma 4.3, children of different rounds have disjoint S."""
ALPHA_PLUS_BETA = 2 * e - d
"""The total common neighbors of a vertex with the others of a dense set (Lemma 4.8)."""
LEAST_BETA = ALPHA_PLUS_BETA - tau
"""The last stage has α = τ."""

_ALGORITHM_2 = {
    **{f"{name} is at least 0": create_variable(name) for name in PARAMETERS},
    **{f"{name} is at most 1": 1 - create_variable(name) for name in PARAMETERS},
    "First-Fit": C - e,
    "sessions that fill up": C - (1 - s + p),
    "sessions that run out of rounds": C - (ROUNDS - r + p),
    # By Lemma 4.2, each CAND(4) instance uses |T|^(1/2) · μ colors.
    "CAND, one for each round": C - _sum_colors(ROUNDS, Fraction(1, 2), CAND_MU),
    "CAND, one for each session": C - _sum_colors(1 - s, Fraction(1, 2), CAND_MU),
    "SP+(4, 3)": C - _sum_sp_plus_colors(3, ROUNDS),
    "a session has a vertex for each color": s - p,
    "a candidate's neighbors fill a child's S": (CANDIDATE + d) - z,
    "the largest set's neighbors fill a child's S": (tau + d) - z,
    "Lemma 4.4": (tau + d) - (r + z),
    "Lemma 4.5": p - tau,
}

WITH_DIVISION: Constraints = _ALGORITHM_2 | {
    "a dense set can exist": (tau + d) - e,
    "dense groups": C - (2 - ALPHA_PLUS_BETA),
    "SP+(4, 2)": C - _sum_sp_plus_colors(2, 1 - LEAST_BETA),
}
"""The paper's case: Algorithm 4 must establish the no-dense property, and Lemma 4.12 counts."""

WITHOUT_DIVISION: Constraints = _ALGORITHM_2 | {"no dense set can exist": e - (tau + d)}
"""The other case: a single vertex has more neighbors than the no-dense property asks of a set."""
