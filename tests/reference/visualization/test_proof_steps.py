"""The English proof that a replay renders from a witness's derivation."""

import re

import pytest

from chromacert import reference
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.reports.explanation import derive_facts
from chromacert.reference import generate
from chromacert.reference.problems.base.derivations import derive_by_clique
from chromacert.reference.runtime.runner import Runner
from chromacert.reference.runtime.tracing import trace_arrivals
from chromacert.reference.visualization.labels import create_labels
from chromacert.reference.visualization.replay.proof_steps import _get_fact, describe_proof
from chromacert.spec import EAGER


def run_and_describe(instance, graph, s_size=0):
    for _ in trace_arrivals(instance, graph, s_size):
        pass
    derivation = instance.termination.derivation
    return derivation, describe_proof(derivation, graph.names)


def test_sp_proof_refutes_both_cases():
    instance = reference.SPPlus(3, 2, range(4))
    earlier = [[0, 1], [2, 3, 4], [0], [0, 6], [1, 6, 7], [2], [2, 9], [3, 9, 10]]
    for vertex, neighbors in enumerate(earlier, 4):
        instance.add(vertex, neighbors)
    steps = describe_proof(instance.termination.derivation, "wxyzpqabcdef")
    titles, texts, highlighted = zip(*steps, strict=True)
    assert titles == ("Clique", "Odd cycle", "Neighborhoods", "As in step 3", "Neighborhoods")
    assert list(map(set, highlighted)) == [
        {4, 5},
        {6, 7, 8},
        {0, 1, 6, 7, 8},
        {2, 3, 9, 10, 11},
        {0, 1, 2, 3, 4, 5},
    ]
    assert "{y, z} has at least 2 colors" in texts[3]
    assert "steps 3 and 4" in texts[4]
    assert texts[4].endswith("in every 3-coloring, the set {w, x, y, z} has at least 3 colors.")


def test_candidate_proof_concludes_with_candidates():
    instance = reference.CANDSP(3, 2, range(4), 2)
    instance.add(4, [0, 1])
    instance.add(5, [2, 3, 4])
    *_, (_, conclusion, _) = describe_proof(instance.termination.derivation, "wxyzab")
    assert conclusion.endswith("unless {w, x} or {y, z} has a single color.")


@pytest.mark.parametrize(
    ("algorithm", "k", "family"),
    [
        ("loc", 2, "tight"),
        ("loc", 4, "tight"),
        ("col-basic", 3, "complete"),
        ("col", 4, "complete"),
        ("kierstead", 4, "complete"),
        ("no-dense", 4, "complete"),
    ],
)
def test_large_derivation_gives_short_complete_proof_with_valid_cycles(algorithm, k, family):
    graph = generate("tight", k=k) if family == "tight" else generate("complete", n=181)
    if algorithm == "no-dense":
        derivation, steps = run_and_describe(reference.NoDense([0], schedule=EAGER), graph, 1)
    else:
        derivation, steps = run_and_describe(
            Runner(algorithm, k, "eager", None, 0, graph.names).instance, graph
        )
    assert len(steps) <= 25
    assert f"no {k}-coloring" in steps[-1][1] or f" {k + 1} colors" in steps[-1][1]
    used = {vertex for _, _, vertices in steps[:-1] or steps for vertex in vertices}
    assert used == set(derivation.support())

    cycles = re.findall(
        r"The vertices ([\d, ]+) form a cycle", " ".join(text for _, text, _ in steps)
    )
    assert cycles or k == 2
    for cycle_text in cycles:
        cycle = [graph.names.index(name) for name in cycle_text.split(", ")]
        assert len(cycle) % 2 == 1
        for u, v in zip(cycle, [*cycle[1:], cycle[0]], strict=True):
            assert min(u, v) in graph.earlier[max(u, v)]


def test_conclusions_equal_the_checkers_facts():
    instance = reference.NoDense([0], schedule=EAGER)
    derivation, _ = run_and_describe(instance, generate("complete", n=181), 1)
    facts = derive_facts(instance.termination.witness(str), Deadline(60))
    for node, expected in zip(derivation.steps(), facts, strict=True):
        actual = _get_fact(node)
        assert (actual.k, actual.colors) == (expected.k, expected.colors)


def test_folded_claim_is_quoted_without_proof():
    instance = reference.NoDense([0], schedule=EAGER)
    graph = generate("complete", n=181)
    derivation, _ = run_and_describe(instance, graph, 1)
    ((_, _, vertices),) = describe_proof(derivation, graph.names, [derivation])
    assert set(vertices) == set(derivation.support())


def test_proof_distinguishes_names_with_common_prefix():
    names = [
        "The same long opening, one",
        "The same long opening, two",
        "Another name that is long",
    ]
    labels = create_labels(names)
    ((_, sentence, _),) = describe_proof(derive_by_clique([0, 1, 2]), labels)
    assert all(label in sentence for label in labels)
    assert ("one" in labels[0], "two" in labels[1]) == (True, True)
