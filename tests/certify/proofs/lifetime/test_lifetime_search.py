"""The search at low degrees, with each result verified by the exact checker."""

from fractions import Fraction

import pytest
from attrs import evolve

from chromacert.certify.core.errors import RejectedError, UndecidedError
from chromacert.certify.proofs.lifetime.search import find_potential
from chromacert.certify.proofs.lifetime.theorem import Theorem


@pytest.mark.parametrize(("degree", "budget"), [(3, Fraction("6.3")), (4, Fraction("6.18"))])
@pytest.mark.heavy
def test_found_potential_is_valid_and_exceeds_paper_bound(degree, budget):
    potential = find_potential(degree, budget)
    theorem = Theorem(potential)
    assert theorem.budget == budget
    assert theorem.at_least > Fraction(91, 96)
    assert max(map(sum, potential.coefficients)) == degree
    assert sum(c for (i, _), c in potential.coefficients.items() if i == 0) == potential.budget
    with pytest.raises(RejectedError, check=lambda error: error.code == "derivative_bound"):
        Theorem(evolve(potential, slope=potential.slope - 2))


def test_infeasible_budget_is_undecided():
    with pytest.raises(UndecidedError, check=lambda error: error.code == "infeasible"):
        find_potential(3, Fraction("6.06"))
