"""The division problem against its specification, on seeded inputs.

S is partitioned into *clusters* of ``degree`` vertices. Most arrivals are adjacent to a whole
cluster, which creates dense groups and rounds. Their edges to other vertices of S get deleted.
"""

import random
from collections import Counter

import pytest
from attrs import evolve
from witness_checks import check_witness

from chromacert import spec
from chromacert.reference import Division
from chromacert.spec import EAGER, PAPER, StageThresholds, problems
from chromacert.spec.bounds.thresholds import get_division_thresholds
from chromacert.spec.problems.base import Arrival, GivenSet, History


def generate_clusters(rng, n, degree, length):
    """Generate neighbor lists. Clusters start in turn, so later ones overlap earlier rounds."""
    count = n // degree
    density = rng.choice([0.1, 0.5, 1])
    for t in range(length):
        newest = t * count // length
        cluster = rng.choice([newest, newest, rng.randint(0, newest)])
        own = range(cluster * degree, (cluster + 1) * degree)
        outliers = {rng.randrange(n) for _ in range(rng.randint(0, 3))}.difference(own)
        in_s = [*own[len(outliers) :], *outliers] if rng.random() < 0.9 else own[1:]
        yield in_s, [u for u in range(t) if rng.random() < density]


def generate_clique(rng, n, degree, length):
    """Generate a clique adjacent to one subset of S and some outliers, forcing termination."""
    own = rng.sample(range(n), degree)
    for t in range(length):
        yield [*own, *{rng.randrange(n)}.difference(own)], range(t)


def sample_small_thresholds(rng):
    """Return thresholds with one or two stages, where only deleted edges limit ``kept``."""
    degree = rng.randint(16, 24)
    stages = [
        StageThresholds(rng.randint(1, 3), rng.randint(degree - 4, degree), rng.randint(1, 3))
        for _ in range(rng.randint(1, 2))
    ]
    limits = evolve(EAGER.section4, first_fit_colors=degree, no_dense_degree=degree, stages=stages)
    return degree * rng.randint(2, 3), limits, EAGER


def create_settings_factory(schedule, *sizes):
    def create_settings(rng):
        n = rng.choice(sizes)
        return n, schedule.thresholds(n), schedule

    return create_settings


DIVISION_INPUTS = {
    "paper, clusters": (create_settings_factory(PAPER, 51, 200, 1000), generate_clusters, 40),
    "paper, large clusters": (create_settings_factory(PAPER, 4000), generate_clusters, 30),
    "paper, clique": (create_settings_factory(PAPER, 51, 60), generate_clique, 2000),
    "eager, clique": (create_settings_factory(EAGER, 1, 3), generate_clique, 2000),
    "custom, clusters": (sample_small_thresholds, generate_clusters, 40),
    "custom, clique": (sample_small_thresholds, generate_clique, 2000),
}


def has_no_4_coloring(witness, part):
    """Return whether ``part`` has no 4-coloring, by backtracking from high-degree vertices."""
    neighbors = {vertex: set() for vertex in part}
    for u, v in witness.edges:
        if u in neighbors and v in neighbors:
            neighbors[u].add(v)
            neighbors[v].add(u)
    order = []
    while rest := [vertex for vertex in part if vertex not in order]:
        order.append(max(rest, key=lambda v: (len(neighbors[v] & set(order)), len(neighbors[v]))))
    return spec.claim_holds(
        spec.Witness(claim=witness.claim, k=4, vertices=order, edges=witness.edges)
    )


def check_claim(instance):
    """The whole witness is too large for brute force, but one uncolorable part proves it."""
    witness = instance.witness
    ended = [part for part in instance.walk() if part.terminated and part.name == "SP+(4, 1)"]
    parts = [[v for v in part.witness.vertices if v in witness.vertices] for part in ended]
    assert any(has_no_4_coloring(witness, part) for part in sorted(parts, key=len))


def run_instance(n, thresholds, schedule, arrivals, counts):
    s = [f"s{index}" for index in range(n)]
    guarantee = get_division_thresholds(thresholds, n)
    instance = Division(s, thresholds, schedule=schedule)
    contract = problems.Division(GivenSet(set(s), n, instance.mu), guarantee)
    past, present, kept = History(), {}, []
    for vertex, (in_s, in_t) in enumerate(arrivals):
        neighbors = [s[index] for index in in_s] + [u for u in in_t if u in present]
        try:
            contract.check_arrival(vertex, neighbors)
        except spec.TooFewNeighborsError:
            with pytest.raises(spec.TooFewNeighborsError):
                instance.add(vertex, neighbors)
            assert list(instance.coloring) == list(present)
            counts["refusals"] += 1
            continue
        color = instance.add(vertex, neighbors)
        present[vertex] = neighbors
        assert (color is None) == (vertex in instance.t_a)
        t = Arrival(vertex, set(neighbors), color, set(instance.t_a.get(vertex, ())))
        contract.check_active_state(t, past)
        past.record(t)
        kept += [t.kept] if color is None else []
        counts["T_A" if color is None else "T_B"] += 1
        if color is None and len(t.kept) < len(in_s):
            counts["drops"] += 1
            counts["drops under a guarantee"] += guarantee.kept > 0
        if instance.terminated:
            edges = [(u, v) for v, earlier in present.items() for u in earlier]
            check_witness(contract, instance.witness, [*s, *present], edges)
            check_claim(instance)
            counts["terminations"] += 1
            break
    assert list(map(set, instance.t_a.values())) == kept, "T_A changed afterwards"
    for stage in thresholds.stages:
        assert spec.is_free(kept, stage.group_size, stage.common)
    return instance


def check_division(name, seeds, at_end=None):
    """Run one instance for each seed, and return the event counts."""
    create_settings, family, length = DIVISION_INPUTS[name]
    counts = Counter()
    for seed in range(seeds):
        rng = random.Random(seed)
        n, thresholds, schedule = create_settings(rng)
        arrivals = family(rng, n, thresholds.first_fit_colors, length)
        instance = run_instance(n, thresholds, schedule, arrivals, counts)
        if at_end:
            at_end(instance)
        counts["instances"] += 1
    return counts
