"""Tests of the parameters that the baseline algorithms pass to their sub-instances."""

from fractions import Fraction

import pytest

from chromacert.reference import generate
from chromacert.reference.baselines.kierstead import Kierstead, KiersteadPrime, KiersteadSP
from chromacert.reference.baselines.random_split import RandomSplitPrime
from chromacert.reference.runtime.tracing import trace_arrivals
from chromacert.spec import EAGER, PAPER, FixedSchedule, InputError, Schedule


def test_kierstead_density_doubles_per_level():
    instance = KiersteadPrime(3, 64, schedule=PAPER)
    for vertex in range(33):
        instance.add(vertex, range(vertex))
    (top,) = instance.parts
    assert (instance.n, instance.budget, top.mu, top.contract) == (64, 32, 2, None)
    assert top.rounds[0].children[0].mu == 4


@pytest.mark.parametrize(("k", "l", "inner"), [(4, 1, "Kierstead(3)"), (5, 2, "Kierstead'(3)")])
def test_kierstead_inner_instance_knows_n_only_for_block(k, l, inner):
    instance = KiersteadSP(k, l, "s", Fraction(1), n=100, schedule=PAPER)
    instance.add("t", "s")
    assert instance.parts[0].name == inner


def test_kierstead_epochs_grow_by_exponent():
    instance = Kierstead(3, schedule=PAPER)
    for vertex in range(9):
        instance.add(vertex)
    assert [epoch.n for epoch in instance.parts] == [1, 2, 5, 12]


def test_pivot_is_earliest_neighbor_in_drawn_class():
    instance = RandomSplitPrime(2, 9, lambda classes: 0, schedule=EAGER)
    for vertex, neighbors in [("z", ""), ("a", ""), ("p", "az"), ("q", "azp")]:
        instance.add(vertex, neighbors)
    assert instance.witness.vertices == ("z", "p", "q")


def test_random_split_reports_required_colors():
    instance = RandomSplitPrime(2, 9, lambda classes: 0, schedule=FixedSchedule(colors=3))
    arrivals = trace_arrivals(instance, generate("complete", n=2))
    assert [arrival.path[0].decision.numbers["needed"] for arrival in arrivals] == [1, 2]


def test_random_split_rejects_zero_budget():
    class ZeroBudgetSchedule(Schedule):
        def first_fit_colors(self, n, exponent):
            return 0

    with pytest.raises(InputError):
        RandomSplitPrime(2, 9, lambda classes: 0, schedule=ZeroBudgetSchedule())
