"""Journals store ``auto``'s colors, so its heuristics must reproduce the released choices.

Each checksum comes from a release. If a test fails, fix the code and keep the checksum.
"""

from bisect import bisect_left
from zlib import crc32

import pytest
from hard_graphs import build_clique, build_colorable, build_crown, build_sparse, concatenate_graphs

from chromacert import color
from chromacert.reference.auto import hidden_classes
from chromacert.reference.auto.hidden_classes import find_classes
from chromacert.reference.auto.samples import sample_neighborhood


def compute_checksum(value):
    return crc32(repr(value).encode())


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (build_crown(12, 2), 80282640),
        (build_crown(12, 3, seed=1), 1693304506),
        (build_crown(14, 5, seed=2), 462926230),
        (concatenate_graphs(build_clique(5), build_crown(12, 2), build_crown(14, 3)), 2740484960),
        (build_colorable(80, [1, 1, 1], 0.3), 558299195),
        (build_colorable(120, [1, 1, 1], 0.2, seed=1), 1659312500),
        (build_colorable(90, [1, 2, 3, 4], 0.5), 2050692199),
        (build_colorable(90, [1] * 5, 0.6), 3229093242),
    ],
)
def test_colors_match_release(graph, expected):
    assert compute_checksum(list(color(graph, audit=False).coloring.values())) == expected


@pytest.mark.parametrize(
    ("parts", "density", "expected"),
    [
        (2, 0.15, 3950914737),
        (2, 0.3, 4208767493),
        (3, 0.3, 3010866565),
        (3, 0.4, 3503429751),
        (4, 0.45, 826308500),
        (4, 0.6, 3134751446),
        (5, 0.7, 4045807100),
    ],
)
def test_classes_match_release(parts, density, expected):
    graphs = [build_colorable(60, [1] * parts, density, seed) for seed in range(8)]
    found = [
        find_classes(sample_neighborhood(59, graph.earlier), max_classes=parts + 1)
        for graph in graphs
    ]
    assert any(found)
    assert compute_checksum(found) == expected


@pytest.mark.parametrize(("parts", "density", "min_steps"), [(2, 0.3, 2), (4, 0.6, 5380)])
def test_min_search_steps_match_release(monkeypatch, parts, density, min_steps):
    sample = sample_neighborhood(59, build_colorable(60, [1] * parts, density).earlier)

    def is_found(steps):
        monkeypatch.setattr(hidden_classes, "MAX_STEPS", steps)
        return find_classes(sample, max_classes=parts) is not None

    assert bisect_left(range(20_000), True, key=is_found) == min_steps


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (build_sparse(40), 528444562),
        (build_sparse(1500), 169422434),
        (build_clique(230), 3216804687),
    ],
)
def test_sample_matches_release(graph, expected):
    sample = sample_neighborhood(len(graph.names) - 1, graph.earlier)
    assert compute_checksum((sample.vertices, sample.adjacent, sample.core)) == expected
