"""A driver that sends arrivals to an S-T instance, and assertions for section 4's lemmas."""

import networkx as nx
from attrs import evolve
from hypothesis import strategies as st
from support import (
    assert_proper,
    assert_terminations_certified,
)

from chromacert import spec
from chromacert.reference import (
    CommonAndSimplify,
    Division,
    NoDense,
)
from chromacert.spec import EAGER, StageThresholds, Thresholds

SMALL = evolve(EAGER.section4, stages=())
small_integers = st.integers(1, 3)
threshold_strategy = st.builds(
    Thresholds,
    first_fit_colors=st.integers(1, 5),
    stages=st.lists(
        st.builds(StageThresholds, small_integers, st.integers(1, 8), small_integers), max_size=3
    ),
    no_dense_degree=small_integers,
    second_colors=small_integers,
    session_size=st.integers(2, 30),
    session_rounds=small_integers,
    good_degree=small_integers,
    cand_degree=small_integers,
    child_size=st.integers(1, 6),
    child_degree=small_integers,
)


class InstanceDriver:
    """Sends arrivals to an S-T instance one at a time, and records the resulting graph."""

    def __init__(self, instance):
        self.instance, self.graph = instance, nx.empty_graph(instance.s)

    def send(self, neighbors):
        vertex = f"t{len(self.instance.coloring)}"
        self.instance.add(vertex, neighbors)
        self.graph.add_node(vertex)
        self.graph.add_edges_from((vertex, u) for u in neighbors)
        return vertex

    def clique_until(self, done, neighbors):
        """Send mutually adjacent vertices, all joined to ``neighbors``, until ``done()``."""
        sent = []
        while not done():
            assert len(sent) < 3000
            sent.append(self.send([*neighbors, *sent]))

    def end_first_child(self, parent):
        """Make the oldest child of a stage terminate, so that there are witnesses to audit."""
        child = parent.rounds[0].children[0]
        self.clique_until(lambda: child.terminated, child.s)

    def check(self, *, terminations, rounds):
        """Check the coloring, the lemmas, and the expected numbers of terminations and rounds."""
        arrivals = len(self.graph) - len(self.instance.s)
        assert_proper(self.instance.coloring, self.graph, count=arrivals)
        assert_lemmas(self.instance, self.graph, rounds=rounds)
        assert_terminations_certified(self.instance, self.graph, count=terminations)


def assert_lemmas(instance, graph, *, rounds):
    """Assert that Algorithms 2 and 4 opened ``rounds`` rounds and satisfy their counting lemmas."""
    opened = 0
    for part in instance.walk():
        if isinstance(part, NoDense | CommonAndSimplify) and part.rounds:  # Lemmas 4.3 and 4.10
            opened += len(part.rounds)
            smallest = min(len(child.s) for round_ in part.rounds for child in round_.children)
            assert len(part.rounds) * smallest <= len(part.s)
        if isinstance(part, Division):
            previous_neighbors = {t: [u for u in graph[t] if u in part.s] for t in part.coloring}
            for stage in part.stages:  # Lemma 4.11, counting edges to later vertices of S too
                order = {vertex: index for index, vertex in enumerate(graph)}
                max_deleted = 4 * len(stage.rounds) * (stage.stage.child_degree - 1)
                for t, kept in stage.t_a.items():
                    assert (
                        sum(order[u] < order[t] for u in previous_neighbors[t]) - len(kept)
                        <= max_deleted
                    )
                previous_neighbors = stage.t_a
                t_a = [set(kept) for kept in part.t_a.values()]
                assert spec.is_free(t_a, stage.stage.group_size, stage.stage.common)
    assert opened == rounds, f"round count: expected {rounds}, got {opened}"


def get_last_rule(instance):
    return instance.witness.derivation[-1].rule
