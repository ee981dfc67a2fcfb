"""The tests of the algorithms run under coverage, and check the counting lemmas at each arrival."""

from pathlib import Path

import pytest
from invariants import check_counting_lemmas

from chromacert.reference import STProblem

ALGORITHM_DIRECTORIES = [
    Path(__file__).with_name(name) for name in ("problems", "auto", "baselines")
]


def is_algorithm_test(item):
    return any(map(item.path.is_relative_to, ALGORITHM_DIRECTORIES))


def pytest_itemcollected(item):
    """Mark the quick tests that run under coverage, so that ``make test`` does not repeat them."""
    is_slow = item.get_closest_marker("long") or item.get_closest_marker("heavy")
    if is_algorithm_test(item) and not is_slow:
        item.add_marker("measured")


@pytest.fixture(autouse=True)
def counting_lemmas(request, monkeypatch):
    """Wrap ``STProblem.add_unchecked``, so that the lemmas are checked after each real call."""
    add_unchecked = STProblem.add_unchecked

    def add_and_check(instance, vertex, neighbors):
        answer = add_unchecked(instance, vertex, neighbors)
        check_counting_lemmas(instance, vertex, neighbors)
        return answer

    if is_algorithm_test(request.node):
        monkeypatch.setattr(STProblem, "add_unchecked", add_and_check)
