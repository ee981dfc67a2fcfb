"""A table of the checks that depend on which algorithm produced a certificate.

LOC(k) colors vertices until it *terminates* with a *witness*: a subgraph that is not k-colorable,
whose size the paper's Table 2 limits. The *ladder* runs LOC(1), LOC(2) and so on, and its *rung* is
the last k that it reached. The outcome "refuted" means proved not k-colorable.
"""

from collections.abc import Callable
from typing import Any

from attrs import frozen

from chromacert.spec.certificate.certificate import Algorithm, Run
lazy from chromacert.spec.algorithms.account_cursor import AccountCursor
lazy from chromacert.spec.algorithms.base import StepValidator
lazy from chromacert.spec.algorithms.catalog import Catalog


@frozen
class AlgorithmChecks:
    create_validator: Callable[[Catalog, Any, int | None, AccountCursor], StepValidator] | None = (
        None
    )
    """Returns the validator of its steps, given k and n. None unless it is from the paper."""
    theorem: str | None = None
    """The theorem that bounds the colors of every single run, if there is one."""
    is_improved: bool = False
    """Whether it uses the improvement of Section 4 for k >= 4."""
    list_terminated_locs: Callable[[Run], list[int]] = lambda run: []
    """Returns each k for which LOC(k) terminated, so that a witness within Table 2 must exist."""


def _list_refuted_k(run: Run) -> list[int]:
    return [run.k] if run.outcome == "refuted" and run.k is not None else []


def _list_ladder_locs(run: Run) -> list[int]:
    """Return ``run.rung - 1`` if it is positive, and a refuted k, raised to at least 1."""
    previous = [run.rung - 1] if run.rung is not None and run.rung > 1 else []
    return previous + [max(k, 1) for k in _list_refuted_k(run)]


_COL = AlgorithmChecks(lambda catalog, k, n, cursor: catalog.col(k, n, cursor), "Theorem 3.17")
ALGORITHM_CHECKS = {
    # auto guarantees no witness size: it may replace its ladder's witness by a long odd cycle.
    Algorithm.AUTO: AlgorithmChecks(),
    Algorithm.KIERSTEAD: AlgorithmChecks(),
    Algorithm.RANDOM_SPLIT: AlgorithmChecks(),
    Algorithm.FIRST_FIT: AlgorithmChecks(lambda catalog, k, n, cursor: catalog.first_fit(cursor)),
    Algorithm.COL_BASIC: _COL,
    Algorithm.COL: AlgorithmChecks(_COL.create_validator, _COL.theorem, is_improved=True),
    Algorithm.RANDOMIZED_LST: AlgorithmChecks(
        lambda catalog, k, n, cursor: catalog.randomized_lst(cursor)
    ),
    Algorithm.LOC: AlgorithmChecks(
        lambda catalog, k, n, cursor: catalog.loc(k, n, cursor),
        "Theorem 3.13",
        list_terminated_locs=_list_refuted_k,
    ),
    Algorithm.LADDER: AlgorithmChecks(
        lambda catalog, k, n, cursor: catalog.ladder(k, cursor),
        "Theorem 3.19",
        list_terminated_locs=_list_ladder_locs,
    ),
}
