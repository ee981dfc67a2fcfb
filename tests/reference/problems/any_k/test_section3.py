"""The problems of section 3, through the public API."""

import random
from fractions import Fraction
from functools import partial
from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import (
    AtLeast,
    assert_proper,
    assert_terminations_certified,
    build_crown,
    build_planted,
    schedules,
    seeds,
    send_arrivals,
)

from chromacert import spec
from chromacert.reference import (
    COL,
    LOC,
    LST89,
    SP,
    ST,
    COLPrime,
    FirstFit,
    Ladder,
    LOCPrime,
    SPPlus,
    STPlus,
    color,
)
from chromacert.spec import EAGER, PAPER, claim_holds

algorithms = st.sampled_from(["loc", "col-basic", "ladder"])
densities = st.sampled_from([0.1, 0.4, 0.8, 1.0])
orders = st.sampled_from(["file", "reverse", "random"])


def assert_lemma_3_9(instance, *, count):
    """Assert that there are ``count`` SP and SP+ instances, each within its bound on rounds."""
    parts = [part for part in instance.walk() if isinstance(part, SP | SPPlus)]
    assert len(parts) == count
    assert all(len(part.rounds) < 2 * part.mu for part in parts)


@given(algorithms, st.integers(0, 5), schedules, st.booleans(), orders, densities, seeds)
@pytest.mark.long
def test_color_on_random_graph_is_certified(algorithm, k, schedule, hide, order, p, seed):
    graph = nx.gnp_random_graph(seed % 70, p, seed)
    options = {"schedule": schedule, "unknown_n": hide, "order": order, "seed": seed}
    result = color(graph, k, algorithm=algorithm, all_witnesses=True, **options)
    assert result.verdict, result.verdict.reason
    arrivals = AtLeast(1) if result.outcome == "refuted" else len(graph)
    assert_proper(result.coloring, graph, count=arrivals)
    assert all(claim_holds(w) for w in result.certificate.witnesses if len(w.vertices) <= 8)
    if schedule == PAPER:
        assert result.colors <= result.certificate.color_bound
        assert_lemma_3_9(result.instance, count=AtLeast(0))  # A small k or graph needs no SP.


@given(algorithms, st.integers(1, 5), schedules, st.booleans(), densities, seeds)
@pytest.mark.long
def test_planted_graph_is_never_refuted(algorithm, k, schedule, hide, p, seed):
    graph = build_planted(90, k, p, seed)
    result = color(graph, k, algorithm=algorithm, schedule=schedule, unknown_n=hide)
    assert (result.outcome, len(result.coloring)) == ("colored", 90)
    assert result.lower_bound <= k
    assert result.verdict


@given(st.sampled_from([LOC, COL, Ladder]), st.integers(2, 4), schedules, densities, seeds)
@pytest.mark.long
def test_input_prefix_gives_output_prefix(problem, k, schedule, p, seed):
    graph = nx.gnp_random_graph(60, p, seed)
    whole = send_arrivals(problem(k, schedule=schedule), graph)
    graph.remove_nodes_from(range(seed % 60, 60))
    part = list(send_arrivals(problem(k, schedule=schedule), graph).coloring.items())
    assert part == list(whole.coloring.items())[: len(part)]


@given(st.sampled_from([SP, SPPlus]), st.integers(1, 4), st.integers(1, 4), densities, seeds)
@pytest.mark.long
def test_s_t_instance_under_paper_schedule_is_certified(problem, k, l, p, seed):
    rng, mu = random.Random(seed), Fraction(seed % 23 + 2, 2)
    instance = problem(k, min(k, l), range(48), mu)
    graph = nx.empty_graph(160)
    for t in range(48, 160):
        start = rng.randrange(48)
        graph.add_edges_from((t, (start + i) % 48) for i in range(instance.min_degree))
        graph.add_edges_from((t, u) for u in range(48, t) if rng.random() < p)
    send_arrivals(instance, graph)
    while not any(part.terminated for part in instance.walk()):  # A sparse T ends none.
        t = len(graph)
        assert t < 1000
        graph.add_edges_from((t, u) for u in range(t))
        instance.add(t, range(t))
    arrivals = AtLeast(1) if instance.terminated else len(graph) - 48
    assert_proper(instance.coloring, graph, count=arrivals)
    assert_lemma_3_9(instance, count=AtLeast(1))
    assert_terminations_certified(instance, graph, count=AtLeast(1))
    if instance.terminated:
        assert set(instance.witness.s) == set(instance.witness.vertices) & set(range(48))


@pytest.mark.parametrize(("problem", "name", "terminations"), [(ST, "ST", 20), (STPlus, "ST+", 8)])
def test_st_on_clique_refutes_k(problem, name, terminations):
    graph = nx.complete_graph(60)
    instance = send_arrivals(problem(3, [0]), graph)
    assert (instance.witness.problem, instance.witness.claim) == (name, "not-k-colorable")
    assert instance.name == f"{name}(3)"
    assert_terminations_certified(instance, graph, count=terminations)


@pytest.mark.heavy
@pytest.mark.parametrize(
    ("problem", "k", "n", "terminations"),
    [
        (LOCPrime, 2, 10, 5),
        (COLPrime, 3, 30, 9),
        (LOCPrime, 3, 100, 21),
        (COLPrime, 4, 1000, 125),
        (LOCPrime, 4, 3000, 325),
    ],
)
def test_complete_graph_under_paper_schedule_terminates(problem, k, n, terminations):
    instance = problem(k, n)
    for vertex in range(n):
        if not instance.terminated:
            instance.add(vertex, range(vertex))
    assert instance.terminated
    assert_terminations_certified(instance, None, count=terminations)


@pytest.mark.heavy
def test_col_3_stays_active_after_children_terminate():
    """Each block uses up First-Fit's 225 colors, and then has a planted 3-coloring of its own."""
    rng, graph, part = random.Random(3), nx.Graph(), {}
    for block in range(4):
        for layer in range(225):
            for side in range(3):
                graph.add_node((block, layer, side))
                earlier = [(block, below, (side + 1) % 3) for below in range(layer)]
                graph.add_edges_from(((block, layer, side), u) for u in earlier)
    for t in range(3375 - len(graph)):
        block, side = part[t] = t % 4, (0, 0, 1)[t // 4] if t < 12 else rng.randrange(3)
        others = [(block, layer, (side + rng.choice([1, 2])) % 3) for layer in range(225)]
        graph.add_edges_from((t, u) for u in others)
    for u, v in combinations(part, 2):
        if part[u][0] == part[v][0] and part[u] != part[v] and (v < 12 or rng.random() < 0.3):
            graph.add_edge(u, v)
    result = color(graph, 3, algorithm="col-basic", all_witnesses=True)
    children = [inner for inner in result.instance.walk() if type(inner) is SPPlus]
    assert len(children) >= 12
    assert 3 <= sum(child.terminated for child in children) < len(children)
    assert result.outcome == "colored"
    assert result.verdict
    assert_lemma_3_9(result.instance, count=AtLeast(12))


@pytest.mark.long
def test_crown_uses_fewer_colors_than_first_fit():
    graph = build_crown(600)
    assert color(graph, algorithm="first-fit").colors == 300
    assert color(graph, 3, algorithm="col-basic").colors <= 80
    result = color(graph, 2, algorithm="loc")
    assert result.colors <= result.certificate.color_bound < 180


@given(seeds)
@pytest.mark.long
def test_lst89_on_bipartite_graph_meets_bound(seed):
    graph = build_planted(200, 2, 0.02, seed)
    instance = send_arrivals(LST89(), graph)
    assert_proper(instance.coloring, graph, count=200)
    assert not instance.terminated
    assert 2 ** ((max(instance.coloring.values()) + 2) // 2) <= 201


def test_lst89_on_long_odd_cycle_emits_cycle():
    result = color(nx.cycle_graph(5001), 2, algorithm="col-basic")
    assert [report.vertices for report in result.verdict.witnesses] == [5001]


def test_ladder_emits_witness_for_each_rung():
    result = color(nx.complete_graph(30), algorithm="ladder", schedule="eager")
    assert [witness.k for witness in result.certificate.witnesses] == [1, 2, 3]
    assert (result.certificate.run.rung, result.lower_bound) == (4, 4)


@pytest.mark.parametrize("algorithm", ["loc", "col-basic"])
@pytest.mark.parametrize("schedule", ["paper", "eager"])
@pytest.mark.parametrize("hide", [False, True])
def test_max_k_is_accepted(algorithm, schedule, hide):
    graph = nx.complete_graph(60)
    assert color(graph, 1000, algorithm=algorithm, schedule=schedule, unknown_n=hide).verdict


def test_instance_names_match_paper():
    ladder = send_arrivals(Ladder(schedule=EAGER), nx.complete_graph(6))
    names = {part.name for part in ladder.walk()}
    assert names == {"Ladder", "LOC(0)", "LOC(1)", "LOC(2)", "LOC'(2)", "ST(2)", "SP(2, 1)"}
    assert (FirstFit().name, LST89().name) == ("First-Fit", "LST89")


@pytest.mark.parametrize("problem", [LOC, COL])
@pytest.mark.parametrize("k", [0, 1, 2])
def test_min_k_is_accepted(problem, k):
    instance = send_arrivals(problem(k), nx.complete_graph(40))
    assert (instance.witness.k, instance.witness.problem) == (k, problem.__name__)
    assert claim_holds(instance.witness)


@pytest.mark.parametrize(
    ("arrival", "error"),
    [
        (("b", ["x"]), spec.TooFewNeighborsError),
        (("b", ["x", "x"]), spec.TooFewNeighborsError),
        (("b", ["x", "y", "later"]), spec.UnknownNeighborError),
        (("b", ["x", "y", "b"]), spec.UnknownNeighborError),
        (("a", ["x", "y"]), spec.RepeatedVertexError),
        (("z", ["x", "y"]), spec.RepeatedVertexError),
    ],
)
def test_violated_precondition_leaves_instance_unchanged(arrival, error):
    instance = SP(2, 1, {"w", "x", "y", "z"}, 2)
    instance.add("a", {"x", "w"})
    with pytest.raises(error):
        instance.add(*arrival)
    assert (instance.coloring, instance.witness) == ({"a": 0}, None)
    assert instance.add("b", ["x", "y", "a"]) == 1
    with pytest.raises(spec.TerminatedError):
        instance.add("c", ["x", "y"])


def test_exceeding_declared_size_raises():
    with pytest.raises(spec.TooManyVerticesError, match="n = 2"):
        send_arrivals(LOCPrime(2, 2), nx.empty_graph(3))
    instance = ST(2, ["x"], size=2)
    with pytest.raises(spec.RepeatedVertexError):
        instance.admit("x")
    instance.admit("y")
    with pytest.raises(spec.TooManyVerticesError, match=r"\|S\| = "):
        instance.admit("z")


@pytest.mark.parametrize(
    ("build", "pattern"),
    [
        (lambda: SP(2, 3, "x"), r"\bl\b.*3"),
        (lambda: SP(2, 1, []), "S"),
        (lambda: SP(2, 1, "xy", 1.5), r"\bmu\b.*1\.5"),
        (lambda: LOC(-1), r"\bk\b.*-1"),
        (lambda: COLPrime(3, 0), r"\bn\b.*0"),
        (lambda: color(nx.path_graph(2), algorithm="loc"), r"loc.*\bk\b"),
        (lambda: color(nx.path_graph(2), algorithm="best"), "'best'"),
        (lambda: color(nx.path_graph(2), schedule="lazy"), "'lazy'"),
        (lambda: color(7), "graph"),
    ],
)
def test_invalid_argument_raises(build, pattern):
    with pytest.raises(spec.InputError, match=pattern):
        build()


@pytest.mark.parametrize(
    "make", [partial(LOC, 2), partial(COLPrime, 3, 30), partial(SP, 3, 2, [0]), partial(Ladder, 2)]
)
def test_schedule_name_is_resolved(make):
    named, given = (
        send_arrivals(make(schedule=s), nx.complete_graph(30)) for s in ("eager", EAGER)
    )
    assert named.witness == given.witness is not None
    with pytest.raises(spec.InputError, match="schedule"):
        make(schedule="lazy")


def test_admit_after_termination_raises():
    instance = SP(1, 1, "x", size=3)
    instance.add("a", "x")
    with pytest.raises(spec.TerminatedError):
        instance.admit("y")


def test_color_accepts_any_networkx_graph():
    assert color(nx.DiGraph([(1, 2), (2, 3), (3, 1)]), 2).outcome == "refuted"
    graph = nx.MultiGraph([(1, "1"), (1, "1"), ("1", (2, 3)), (1, 1)])
    with pytest.warns(UserWarning, match="self-loop"):
        result = color(graph, algorithm="first-fit")
    assert result.coloring == {1: 0, "1": 1, (2, 3): 0}
    assert result.verdict
