"""Color bounds, with the constants of the proofs in Kawarabayashi, Yoneda and Yoneda (2025).

LOC(k) and COL(k) color n vertices online until they find a non-k-colorable subgraph Q, which for
LOC is small. If n is unknown, they restart on *epochs* of growing size. COL(2) is also called LST.
The *S-T* subroutines SP, SP+ and CANDSP color vertices T, each adjacent to at least 1/μ of a set S
that is assumed to use ≤ l colors; μ is the *density*, l the *level*. Each Q starts a *round* of
recursive *children*. ``improved`` selects section 4's COL(4): the division and no-dense algorithms.

An *instance* is one run of an algorithm. A ``count`` parameter asks for the total colors of that
many instances, for any split of ``n`` vertices among them (Lemma 2.1). Every bound is at most n.
"""

from collections.abc import Callable
from fractions import Fraction
from functools import cache, partial
from math import ceil

from chromacert.spec._support.arguments import as_integer
from chromacert.spec.bounds import baselines
from chromacert.spec.bounds.exact import ceil_div, ceil_log2
from chromacert.spec.bounds.exponents import col_basic_exponent, col_exponent, loc_exponent
from chromacert.spec.bounds.schedules import PAPER
from chromacert.spec.bounds.sizes import compute_max_candidates, f
from chromacert.spec.certificate.certificate import Algorithm, Run

type TotalBound = Callable[[int, int], int]
"""Maps (count, n) to a bound on the total colors of ``count`` instances on ``n`` vertices."""


def color_bound(run: Run, n: int) -> int | None:
    """Return the upper bound on the colors of ``run`` on ``n`` vertices.

    Return None unless the run uses the paper's thresholds. The bound of section 4 assumes that its
    lemmas for large n hold, and equals n for every graph within the input limits.

    >>> color_bound(Run(Algorithm.LOC, k=2, known_n=True), 1_000_000)
    6998
    """
    n = as_integer("n", n, 0)
    if run.schedule != "paper":
        return None
    if n == 0 or run.algorithm is Algorithm.FIRST_FIT:
        return n
    if run.climbs or run.k is None:
        bound = _compute_ladder_bound(run.rung or 0, n)
    else:
        bound = _compute_fixed_k_bound(run, run.k, n)
    return min(n, 2 * bound if run.algorithm is Algorithm.AUTO else bound)


def compute_max_loc_colors(k: int, n: int) -> int:
    """Return the color bound of LOC(k) on ``n`` vertices (Theorem 3.13)."""
    return _compute_loc_bound(k, 1, n)


def compute_max_col_colors(k: int, n: int) -> int:
    """Return the color bound of COL(k) on ``n`` vertices (Theorem 3.17)."""
    return _compute_col_bound(k, False, 1, n)


def compute_max_sp_colors(k: int, l: int, mu: Fraction, n: int) -> int:
    """Return the color bound of SP(k, l, μ) on ``n`` vertices of T (Lemma 3.10)."""
    return _compute_st_bound(k, l, mu, partial(_compute_loc_bound, k - 1), 1, n)


def compute_max_sp_plus_colors(k: int, l: int, mu: Fraction, n: int) -> int:
    """Return the color bound of SP+(k, l, μ) on ``n`` vertices of T (Lemma 3.16)."""
    return _compute_st_bound(k, l, mu, partial(_compute_col_bound, k - 1, False), 1, n)


def compute_max_candsp_colors(k: int, l: int, mu: Fraction, n: int) -> int:
    """Return the color bound of CANDSP(k, l, μ) (Lemma 4.2). For l = 1 it colors no vertex."""
    return 0 if l == 1 else _compute_st_bound(k, l, mu, None, 1, n)


def compute_kierstead_st_bound(k: int, mu: Fraction, n: int) -> int:
    """Return the color bound of ``kierstead``, without First-Fit's colors, at density ``mu``.

    This is the count of Lemma 3.10, with one child per vertex of a *block* in each round. A block
    is a run of consecutive vertices, which ends at a round, when full, or with its instance.
    """
    total, count = 0, 1
    for level in range(k, 1, -1):
        size = baselines.compute_block_size(k, level, n, PAPER)
        rounds = ceil(2 * mu) - 1  # Lemma 3.9 holds for a Q of any size.
        full_blocks = 0 if level == k else n // size
        total += (count * (rounds + 1) + full_blocks) * _compute_kierstead_known_n(k - level, size)
        count *= rounds * size
        mu = PAPER.child_density(mu)
        if max(total, count) >= n:
            return n
    return min(n, total + _compute_kierstead_bound(k - 1, count, n))


def compute_random_split_bound(k: int, n: int, *, known_n: bool) -> int:
    """Return a bound on the expected colors of ``random-split`` on a fixed k-colorable graph.

    >>> compute_random_split_bound(3, 1_000_000, known_n=True)
    18900
    """
    if k < 2:
        return _compute_loc_bound(k, 1, n)

    def compute_epoch_bound(size: int) -> int:
        ratio = baselines.compute_split_ratio(k, size)
        return min(size, ceil(baselines.compute_split_cost(k, size, ratio)))

    if known_n:
        return compute_epoch_bound(n)
    return _compute_doubling_bound(compute_epoch_bound, baselines.compute_split_exponent(k), 1, n)


def _compute_ladder_bound(rung: int, n: int) -> int:
    """Sum the bounds of LOC(1) to LOC(``rung``), stopping at ``n`` (Theorem 3.19)."""
    total = 0
    for k in range(1, rung + 1):
        if total < n:
            total += _compute_loc_bound(k, 1, n)
    return total


def _compute_fixed_k_bound(run: Run, k: int, n: int) -> int:
    """Select the bound for ``run.algorithm``. LOC(0), LOC(1) and COL(2) never use a known n."""
    if run.algorithm is Algorithm.RANDOM_SPLIT:
        return n  # Its bound holds in expectation, and a single run may exceed it.
    if run.algorithm is Algorithm.LOC:
        return _compute_loc_known_n(k, n) if run.known_n and k > 1 else _compute_loc_bound(k, 1, n)
    if run.algorithm is Algorithm.KIERSTEAD:
        if run.known_n:
            return _compute_kierstead_known_n(k, n)
        return _compute_kierstead_bound(k, 1, n)
    improved = run.algorithm is not Algorithm.COL_BASIC
    if run.known_n and k > 2:
        return _compute_col_known_n(k, improved, n)
    return _compute_col_bound(k, improved, 1, n)


def _compute_lst_bound(count: int, n: int) -> int:
    """Apply Theorem 5.1, and add one color for the vertex that closes an odd cycle."""
    if count == 1:
        return 2 * ((n + 1).bit_length() - 1) + 1
    return count * (2 * ceil_log2(ceil_div(n, count) + 1) + 1)  # The logarithm is concave.


def _compute_doubling_bound(
    compute_epoch_bound: Callable[[int], int], exponent: Fraction, count: int, n: int
) -> int:
    """Apply Lemma 3.1. At most n / ``first`` instances reach an epoch's first vertex."""
    total = epoch = 0
    first = 1  # the 1-based arrival index of the epoch's first vertex
    while first <= n and total < n:
        size = PAPER.epoch_size(epoch, exponent)
        total += min(count, n // first) * compute_epoch_bound(size)
        first += size
        epoch += 1
    return min(n, total)


def _compute_st_bound(
    k: int, l: int, mu: Fraction, base: TotalBound | None, count: int, n: int
) -> int:
    """Apply Lemma 3.10 to Algorithm 1, from level ``l`` down to level 1, which ``base`` bounds.

    If ``base`` is None, bound CANDSP (Lemma 4.2), whose level 2 ends with its first LOC instance.
    """
    total = 0
    for level in range(l, 1, -1):
        if count >= n:
            return n
        if base is None and level == 2:
            return min(n, total + _compute_loc_bound(k - 2, count, n))
        rounds = ceil(2 * mu) - 1  # Lemma 3.9: fewer than 2μ instances of LOC terminate.
        total += _compute_loc_bound(k - level, count * (rounds + 1), n)
        count *= rounds * f(k - level, cap=n)
        mu = PAPER.child_density(mu)
    assert base is not None
    return n if count >= n else min(n, total + base(count, n))


def _compute_reduction_bound(k: int, exponent: Fraction, base: TotalBound, n: int) -> int:
    """Apply Lemma 3.12: First-Fit's budget, plus one S-T instance for the remaining vertices."""
    budget = PAPER.first_fit_colors(n, exponent)
    return min(n, budget + _compute_st_bound(k, k, Fraction(n, budget), base, 1, n))


@cache
def _compute_loc_known_n(k: int, n: int) -> int:
    return _compute_reduction_bound(k, loc_exponent(k), partial(_compute_loc_bound, k - 1), n)


def _compute_loc_bound(k: int, count: int, n: int) -> int:
    if k < 2:
        return min(n, (k + 1) * count)
    return _compute_doubling_bound(partial(_compute_loc_known_n, k), loc_exponent(k), count, n)


def _select_col_exponent(k: int, improved: bool) -> Fraction:
    return col_exponent(k) if improved else col_basic_exponent(k)


@cache
def _compute_col_known_n(k: int, improved: bool, n: int) -> int:
    if improved and k == 4:
        budget = PAPER.thresholds(n).first_fit_colors
        return min(n, budget + _compute_division_bound(n) + _compute_no_dense_bound(n))
    base = partial(_compute_col_bound, k - 1, improved)
    return _compute_reduction_bound(k, _select_col_exponent(k, improved), base, n)


def _compute_col_bound(k: int, improved: bool, count: int, n: int) -> int:
    if k < 2:
        return _compute_loc_bound(k, count, n)
    if k == 2:
        return min(n, _compute_lst_bound(count, n))
    epoch_bound = partial(_compute_col_known_n, k, improved)
    return _compute_doubling_bound(epoch_bound, _select_col_exponent(k, improved), count, n)


@cache
def _compute_kierstead_known_n(k: int, n: int) -> int:
    if k < 3:
        return _compute_col_bound(k, False, 1, n)
    budget = PAPER.first_fit_colors(n, baselines.compute_factorial_exponent(k))
    if budget == n:
        return n
    return min(n, budget + compute_kierstead_st_bound(k, Fraction(n, budget), n))


def _compute_kierstead_bound(k: int, count: int, n: int) -> int:
    if k < 3:
        return _compute_col_bound(k, False, count, n)
    exponent = baselines.compute_factorial_exponent(k)
    return _compute_doubling_bound(partial(_compute_kierstead_known_n, k), exponent, count, n)


def _compute_sp_plus_4_bound(l: int, size: int, degree: int, count: int, n: int) -> int:
    """Bound ``count`` children SP+(4, l) with |S| = ``size`` and minimum degree ``degree``."""
    base = partial(_compute_col_bound, 3, False)
    return _compute_st_bound(4, l, Fraction(size, degree), base, count, n)


def _compute_division_bound(n: int) -> int:
    """Apply Lemmas 4.12 and 4.13."""
    total = 0
    for stage in PAPER.thresholds(n).stages:
        if total >= n:
            break
        rounds = n // stage.common  # Lemma 4.10
        groups = (rounds + 1) * (n // stage.group_size)
        total += 2 * groups + rounds  # two colors for each vertex group, one for each round
        total += _compute_sp_plus_4_bound(2, stage.common, stage.child_degree, 4 * rounds, n)
    return total


def _compute_no_dense_bound(n: int) -> int:
    """Apply Lemma 4.6, which assumes the lemmas for large n. Their failure may add colors.

    But within the input limits the First-Fit term alone is at least n, so the bound always holds.
    """
    thresholds = PAPER.thresholds(n)
    rounds = n // thresholds.child_size  # Lemma 4.3
    sessions = 1 + n // thresholds.session_size + rounds // thresholds.session_rounds
    mu = Fraction(thresholds.session_size, thresholds.cand_degree)
    cand = _compute_st_bound(4, 4, mu, None, rounds + sessions, n)
    count = rounds * compute_max_candidates(4, 4)
    children = _compute_sp_plus_4_bound(3, thresholds.child_size, thresholds.child_degree, count, n)
    return sessions * thresholds.second_colors + cand + children
