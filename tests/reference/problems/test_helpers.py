"""The shared assertions fail on empty or incomplete input, and never pass vacuously."""

import networkx as nx
import pytest
from instance_driver import assert_lemmas
from support import AtLeast, assert_proper, assert_terminations_certified, send_arrivals

from chromacert.reference import LST89

TRIANGLE = nx.complete_graph(3)


@pytest.mark.parametrize("count", [0, 1, AtLeast(0)])
def test_termination_assertion_without_termination_fails(count):
    with pytest.raises(AssertionError, match="nothing has terminated"):
        assert_terminations_certified(
            send_arrivals(LST89(), nx.path_graph(3)), TRIANGLE, count=count
        )


@pytest.mark.parametrize("count", [0, 2, AtLeast(2)])
def test_termination_assertion_with_wrong_count_fails(count):
    with pytest.raises(AssertionError, match="1 terminations, and not"):
        assert_terminations_certified(send_arrivals(LST89(), TRIANGLE), TRIANGLE, count=count)


@pytest.mark.parametrize(
    ("coloring", "reason"),
    [({}, "0 vertices, and not 3"), (dict.fromkeys("012", 0), "not in the graph")],
)
def test_proper_assertion_with_incomplete_coloring_fails(coloring, reason):
    with pytest.raises(AssertionError, match=reason):
        assert_proper(coloring, TRIANGLE, count=3)


def test_lemma_assertion_with_wrong_round_count_fails():
    with pytest.raises(AssertionError, match="expected 1, got 0"):
        assert_lemmas(send_arrivals(LST89(), TRIANGLE), TRIANGLE, rounds=1)
