"""A run in which LOC(k) terminated needs a witness within Table 2, regardless of labels."""

import networkx as nx
import pytest
from support import as_json, assert_rejected, build_certificate, build_uncolorable_witness

from chromacert import color
from chromacert.certify import audit, tighten

REFUTED_LOC = {"algorithm": "loc", "k": 2, "outcome": "refuted"}
REFUTED_LADDER = {"algorithm": "ladder", "k": 2, "rung": 2, "outcome": "refuted"}
THIRD_RUNG = {"algorithm": "ladder", "rung": 3}
BOUND_RUNS = [REFUTED_LOC, REFUTED_LADDER, THIRD_RUNG]
EDGE = build_uncolorable_witness(nx.path_graph(2), 1)


def build_run_certificate(graph, run, *witnesses):
    coloring = [[str(vertex), index] for index, vertex in enumerate(graph)]
    return build_certificate(*witnesses, run=run | {"schedule": "eager"}, coloring=coloring)


@pytest.mark.parametrize("run", BOUND_RUNS)
@pytest.mark.parametrize("label", [{}, {"problem": "COL"}, {"problem": "mine"}, {"inner": True}])
def test_run_size_bound_ignores_witness_label(run, label):
    five = nx.cycle_graph(5)
    assert audit(
        build_run_certificate(five, run, EDGE, build_uncolorable_witness(five, 2, **label)), five
    )
    seven = nx.cycle_graph(7)
    forged = build_run_certificate(seven, run, EDGE, build_uncolorable_witness(seven, 2, **label))
    assert_rejected(forged, seven, "loc_witness_too_large")


@pytest.mark.parametrize("run", BOUND_RUNS)
def test_additional_witness_may_exceed_bound(run):
    triangle = nx.cycle_graph("abc")
    seven = nx.cycle_graph(7)
    graph = nx.union(seven, triangle)
    assert audit(
        build_run_certificate(
            graph,
            run,
            EDGE,
            build_uncolorable_witness(seven, 2),
            build_uncolorable_witness(triangle, 2),
        ),
        graph,
    )


def test_small_witness_must_have_colored_vertices():
    triangle = nx.cycle_graph("abc")
    seven = nx.cycle_graph(7)
    forged = build_run_certificate(
        seven,
        REFUTED_LOC,
        build_uncolorable_witness(seven, 2),
        build_uncolorable_witness(triangle, 2),
    )
    assert_rejected(forged, nx.union(seven, triangle), "loc_witness_too_large")
    climbed = build_run_certificate(
        seven, REFUTED_LADDER | {"k": 1, "rung": 3}, EDGE, build_uncolorable_witness(triangle, 2)
    )
    assert_rejected(climbed, nx.union(seven, triangle), "loc_witness_missing")


def test_witness_for_larger_k_counts_within_bound():
    four = nx.complete_graph(4)
    assert audit(build_run_certificate(four, REFUTED_LOC, build_uncolorable_witness(four, 3)), four)
    wheel = nx.wheel_graph(6)
    assert_rejected(
        build_run_certificate(wheel, REFUTED_LOC, build_uncolorable_witness(wheel, 3)),
        wheel,
        "loc_witness_too_large",
    )


def test_second_rung_requires_edge_witness():
    path = nx.path_graph(3)
    assert audit(build_run_certificate(path, {"algorithm": "ladder", "rung": 1}), path)
    second = {"algorithm": "ladder", "rung": 2}
    assert audit(build_run_certificate(path, second, EDGE), path)
    assert_rejected(
        build_run_certificate(path, second, build_uncolorable_witness(path, 1)),
        path,
        "loc_witness_too_large",
    )


@pytest.mark.parametrize(
    "run",
    [
        {"algorithm": "auto", "rung": 3},
        {"algorithm": "auto", "k": 2, "outcome": "refuted"},
        {"algorithm": "col", "k": 2, "outcome": "refuted"},
        {"algorithm": "loc", "k": 2},
    ],
)
def test_other_algorithms_have_no_size_bound(run):
    seven = nx.cycle_graph(7)
    assert audit(build_run_certificate(seven, run, build_uncolorable_witness(seven, 2)), seven)


@pytest.mark.parametrize(
    ("algorithm", "k"), [("loc", 0), ("loc", 2), ("ladder", 0), ("ladder", 2), ("ladder", None)]
)
def test_real_run_is_certified_before_and_after_tighten(algorithm, k):
    graph = nx.complete_graph(20)
    result = color(graph, k, algorithm=algorithm, schedule="eager")
    assert result.verdict
    assert result.outcome == ("colored" if k is None else "refuted")
    tightened = tighten(result.certificate, graph)
    assert any("problem" not in witness for witness in as_json(tightened)["witnesses"])
    assert audit(tightened, graph)
