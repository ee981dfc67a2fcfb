"""Tests of sampling, and of the search for a reference coloring in a sample."""

import pytest
from hard_graphs import build_colorable

from chromacert.reference.auto import hidden_classes
from chromacert.reference.auto.guided import GuidedFirstFit
from chromacert.reference.auto.hidden_classes import find_classes, is_significant
from chromacert.reference.auto.samples import Sample, list_set_bits, sample_neighborhood


def find_reference(rows):
    run = GuidedFirstFit(rows)
    assert run.last_used_reference is None
    for row in rows:
        run.add(row)
    return run.reference


def create_full_sample(rows):
    """Return a sample whose core is the entire graph."""
    indices = range(len(rows))
    adjacent = [sum(1 << u for u in indices if u in rows[v] or v in rows[u]) for v in indices]
    return Sample(list(indices), adjacent, (1 << len(rows)) - 1)


def test_sampling_starts_before_fourth_color():
    """First-Fit gives three colors to a crown of three rows, in which each vertex is duplicated."""
    rows = [[u for u in range(v - v % 4) if (u + v) % 2] for v in range(12)]
    assert find_reference(rows) is None
    assert find_reference([*rows, range(1, 12, 2)]).class_count == 2


def test_reference_is_rejected_unless_it_saves_color():
    rows = [[u for u in range(v) if (v - u) % 3] for v in range(24)]
    assert find_reference([*rows, range(24)]) is None


@pytest.mark.parametrize(("classes", "edges"), [(2, 150), (3, 425), (4, 725)])
def test_is_significant_switches_at_edge_threshold(classes, edges):
    assert is_significant(classes, 100, edges)
    assert not is_significant(classes, 100, edges - 1)


def test_find_classes_requires_significant_coloring():
    rows = [[], [], [], [0, 1, 2], [0, 1, 2], [0, 1, 2]]
    assert sorted(find_classes(create_full_sample(rows), max_classes=2)) == [[0, 1, 2], [3, 4, 5]]
    assert find_classes(create_full_sample(rows), max_classes=1) is None
    assert find_classes(create_full_sample([*rows[:5], [0, 1]]), max_classes=2) is None


def test_search_succeeds_with_additional_class():
    sample = create_full_sample(build_colorable(20, [1] * 3, 0.9).earlier)
    search = hidden_classes._MinConflictsSearch(dict(enumerate(sample.adjacent)), 10_000)
    assert (search.find_coloring(2), len(search.classes)) == (False, 2)
    assert (search.find_coloring(3), len(search.classes)) == (True, 3)
    assert sorted(index for each in search.classes for index in list_set_bits(each)) == list(
        range(20)
    )


def test_sample_stops_breadth_first_search_on_long_path():
    path = [[v - 1] if v else [] for v in range(400)]
    assert sample_neighborhood(1000, [*path, *[[]] * 600, [399]]).get_earlier_vertices() == list(
        range(399, 100, -1)
    )


def test_is_significant_avoids_float_overflow():
    rows = [[u for u in range(v) if (v - u) % 10] for v in range(200)]
    assert len(find_classes(sample_neighborhood(199, rows), max_classes=10)) == 10
