"""Checks that the optimal exponents give the size thresholds of COL(4), the 4-colorable case.

``choice`` maps each parameter (e, p, r, s, z) to its exponent of n. Every threshold is such a power
of n times the paper's factor. ``share`` is i / log n, for stage i of the algorithm.
"""

from collections.abc import Mapping
from fractions import Fraction

from attrs import asdict

from chromacert.certify.proofs.optimal import program
from chromacert.certify.proofs.optimal.linear import Linear, require_step
from chromacert.certify.proofs.optimal.program import LEAST_BETA, MU, e, p, r, s, z
from chromacert.spec.bounds import thresholds
from chromacert.spec.bounds.exact import ceil_log2, ceil_power
from chromacert.spec.bounds.thresholds import StageThresholds, Thresholds

LARGE_N = 2**68
"""Large enough that no threshold is rounded up to 1, which would hide its exponent."""


def compute_thresholds(choice: Mapping[str, Fraction], n: int) -> Thresholds:
    log = max(2, ceil_log2(n))

    def compute_power(exponent: Linear, *factors: tuple[int, int | Fraction]) -> int:
        return ceil_power((n, exponent.evaluate(choice)), *factors)

    def compute_stage(share: Fraction) -> StageThresholds:
        beta = (1 - share) * e + share * LEAST_BETA
        alpha = program.ALPHA_PLUS_BETA - beta
        return StageThresholds(
            group_size=compute_power(alpha, (log, -2 * (1 - share))),
            common=compute_power(beta, (log, -2 * share)),
            child_degree=compute_power(beta - MU, (log, -2 * share), (8 * log, -1)),
        )

    return Thresholds(
        first_fit_colors=compute_power(e, (2, 1)),
        stages=tuple(compute_stage(Fraction(i, log)) for i in range(log + 1)),
        no_dense_degree=compute_power(e),
        second_colors=compute_power(p),
        session_size=compute_power(s),
        session_rounds=compute_power(r),
        good_degree=compute_power(e, (2, -1)),
        cand_degree=compute_power(s - program.CAND_MU, (2, -1)),
        child_size=compute_power(z, (64, -1)),
        child_degree=compute_power(z - MU, (6400, -1)),
    )


def check_thresholds(choice: Mapping[str, Fraction]) -> None:
    """Raise ``NotProvedError`` unless ``choice`` yields every threshold of COL(4) at a large n."""
    actual = asdict(thresholds.paper_thresholds(LARGE_N))
    for name, expected in asdict(compute_thresholds(choice, LARGE_N)).items():
        message = f"COL(4)'s threshold {name} differs from that of the optimal parameters"
        require_step(actual[name] == expected, f"threshold_{name}", message)
