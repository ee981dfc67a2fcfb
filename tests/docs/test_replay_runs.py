"""Each replay of the manual reaches the branches that its page describes."""

import pytest
from support import ROOT

from chromacert.reference import color, generate
from chromacert.reference.runtime.tracing import trace_arrivals

EXPECTED_EVENTS = {
    # The vertex at which each branch is first taken, and at which each instance first terminates.
    "front": {"REFERENCE_COLOR": "9"},
    "auto": {"REFERENCE_COLOR": "9"},
    "lst": {"NEW_LEVEL": "5"},
    "loc": {"BEYOND_BUDGET": "11", "LEVEL_TO_CHILD": "13"},
    "col": {"BEYOND_BUDGET": "4", "LOC(1)": "7", "MATCHED": "10"},
    "col4": {"SECOND_FIRST_FIT": "3", "CREATES_GROUP": "5", "JOINS_GROUP": "7"},
    "ladder": {"LOC(1)": "q", "LOC(2)": "a4"},
    "st": {"LOC(0)": "a", "ST(2)": "c"},
    "sp": {"LOC(1)": "q", "SP(3, 1)": "a4", "SP(3, 2)": "b4"},
    "sp-plus": {"ODD_CYCLE": "g", "SP+(3, 1)": "g"},
    "candsp": {"CANDSP(3, 2)": "b"},
    "cand": {"LOC(0)": "hub", "CAND(3)": "b"},
    "no-dense": {"TO_CAND": "hub", "CAND(4)": "b4", "NO_DENSE_TO_CHILD": "u"},
    "division": {
        "CREATES_GROUP": "x",
        "JOINS_GROUP": "u1",
        "ADJACENT_TO_MEMBER": "u2",
        "STAGE_TO_CHILD": "A1",
        "SP+(4, 2)": "A1.9",
        "Division": "D1.9",
    },
}
AGAINST_FIRST_FIT = {
    "front": (6, 10),
    "auto": (6, 7),
    "lst": (4, 5),
    "loc": (9, 10),
    "col": (7, 8),
    "col4": (6, 7),
}


@pytest.fixture
def replays(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "docs/_ext")
    import replays

    return replays


def test_every_run_is_small_and_has_summary_and_expected_events(replays):
    runs = dict(replays.iter_runs())
    assert set(runs) == set(replays.WATCH_FOR) == set(EXPECTED_EVENTS)
    del runs["division"]  # Its children are folded.
    assert max(len(graph.names) for _, graph, _ in runs.values()) <= 25


@pytest.mark.parametrize("name", EXPECTED_EVENTS)
def test_a_run_reaches_its_idea_at_the_vertex_that_its_page_names(replays, name):
    instance, graph, given = dict(replays.iter_runs())[name]
    first = {}
    for arrival in trace_arrivals(instance, graph, given):
        events = [visit.decision.branch.name for visit in arrival.path]
        events += [ended.name for ended in arrival.terminated]
        for event in events:
            first.setdefault(event, graph.names[arrival.vertex])
    assert {event: first.get(event) for event in EXPECTED_EVENTS[name]} == EXPECTED_EVENTS[name]
    assert given + len(instance.coloring) == len(graph.names)


@pytest.mark.parametrize("name", AGAINST_FIRST_FIT)
def test_a_run_on_a_crown_beats_first_fit(replays, name):
    instance, graph, _ = dict(replays.iter_runs())[name]
    used = len({arrival.color for arrival in trace_arrivals(instance, graph)})
    first_fit = color(graph, algorithm="first-fit", audit=False).colors
    assert (used, first_fit) == AGAINST_FIRST_FIT[name]


@pytest.mark.parametrize(
    ("name", "colors"),
    [
        ("sp", "w1 x2 y1 z3 p3 q2 a12 a23 a32 a41 a53 b13 b22 b33 b41 b52"),
        ("sp-plus", "x1 y2 a2 b3 c2 d3 e1 f3 g1"),
    ],
)
def test_a_witness_about_s_is_not_vacuous_as_its_graph_has_a_3_coloring(replays, name, colors):
    _, graph, _ = dict(replays.iter_runs())[name]
    given = {word[:-1]: word[-1] for word in colors.split()}
    coloring = [given[vertex] for vertex in graph.names]
    assert set(coloring) == set("123")
    assert all(coloring[u] != coloring[v] for v, row in enumerate(graph.earlier) for u in row)


def test_the_divisions_graph_has_a_4_coloring_but_for_the_edge_between_its_followers(replays):
    _, graph, _ = replays.build_division_run()
    coloring = dict.fromkeys(["u1", "w1", "x", "w2", "u2"], 0)
    q = {1: (3, 1, 2), 2: (1, 2, 3), 3: (1, 2, 3), 4: (2, 1, 3)}  # its color, and its neighbors'
    for letter in "ABCD":
        coloring |= {f"{letter.lower()}{number}": number for number in (1, 2, 3)}
        for number, (own, left, right) in q.items():
            coloring[f"{letter}{number}"] = own
            ten = [0, left, left, right, left, right, own, left, right, own]
            coloring |= {f"{letter}{number}.{index}": each for index, each in enumerate(ten)}
    names = graph.names
    edges = [(names[u], names[v]) for v, row in enumerate(graph.earlier) for u in row]
    assert set(coloring.values()) == set(range(4))
    assert [(u, v) for u, v in edges if coloring[u] == coloring[v]] == [("u1", "u2")]


@pytest.mark.parametrize(
    ("algorithm", "k", "smallest"), [("auto", None, 14), ("loc", 3, 46), ("ladder", None, 52)]
)
def test_the_smallest_crown_on_which_an_algorithm_beats_first_fit(algorithm, k, smallest):
    def beats_first_fit(n):
        result = color(generate("crown", n=n), algorithm=algorithm, k=k, audit=False)
        return result.colors < n // 2

    assert [n for n in range(4, smallest + 1, 2) if beats_first_fit(n)] == [smallest]
