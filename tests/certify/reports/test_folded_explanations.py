"""``explain --full`` prints a repeated argument once, with a correct renaming for each repeat."""

import math
import re

import networkx as nx
import pytest

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.reports.explanation import Repeat, explain_witness, fold_repeats
from chromacert.certify.reports.phrases import format_ranges
from chromacert.reference import color, generate
from chromacert.spec.certificate.witness import Rule, Step

INPUTS = {"tight": lambda: generate("tight", k=4), "complete": lambda: nx.complete_graph(300)}


@pytest.fixture(scope="module", params=INPUTS)
def witness(request):
    run = color(INPUTS[request.param](), 4, algorithm="loc", schedule="eager", audit=False)
    return run.certificate.witnesses[-1]


def expand_ranges(text):
    vertices = []
    for item in text.split(", "):
        first, _, last = item.partition(" to ")
        vertices += map(str, range(int(first), int(last or first) + 1))
    return vertices


def test_fold_repeats_unfolds_to_original_derivation(witness):
    steps = witness.derivation
    folded = fold_repeats(steps)
    order = list(folded)

    def rename_tree(tree, renaming):
        head, vertices, premises = tree
        return (
            head,
            [renaming.get(v, v) for v in vertices],
            [rename_tree(p, renaming) for p in premises],
        )

    def build_tree(index, repeats):
        step = steps[index]
        if repeat := repeats.get(index):
            assert order.index(repeat.original) < order.index(index)
            return rename_tree(build_tree(repeat.original, repeats), repeat.renaming)
        return (
            (step.rule, step.k, step.l),
            [*step.vertices],
            [build_tree(p, repeats) for p in step.premises],
        )

    assert len(folded) < len(steps) / 3
    assert build_tree(len(steps) - 1, folded) == build_tree(len(steps) - 1, {})


def test_explain_full_renaming_maps_original_conclusion_to_repeat(witness):
    _, *lines, _ = explain_witness(witness, Deadline(math.inf), full=True)
    assert len(lines) < 30
    concluded = [re.search(r"So .*?\{(.*?)\}|$", line)[1] for line in lines]
    pattern = r"for step (\d+) applies again, with \((.*?)\) in place of \((.*?)\)"
    repeats = [(i, found) for i, line in enumerate(lines) if (found := re.search(pattern, line))]
    assert repeats
    for index, found in repeats:
        renaming = dict(zip(expand_ranges(found[3]), expand_ranges(found[2]), strict=True))
        original = expand_ranges(concluded[int(found[1]) - 1])
        assert {renaming.get(v, v) for v in original} == set(expand_ranges(concluded[index]))


@pytest.mark.parametrize(("cycle", "is_repeat"), [("def", True), ("defgh", False), ("dea", True)])
def test_fold_repeats_requires_same_shape(cycle, is_repeat):
    steps = [
        Step(Rule.ODD_CYCLE, vertices=tuple("abc")),
        Step(Rule.UNCOLORABLE, k=2, premises=(0,)),
        Step(Rule.ODD_CYCLE, vertices=tuple(cycle)),
        Step(Rule.UNCOLORABLE, k=2, premises=(2,)),
        Step(Rule.NEIGHBORHOODS, premises=(1, 3)),
    ]
    expected = Repeat(1, dict(zip("abc", cycle, strict=True))) if is_repeat else None
    assert fold_repeats(steps)[3] == expected


def test_format_ranges_abbreviates_only_consecutive_numbers():
    names = ["1", "2", "3", "4", "05", "6", "7", "9", "8", "a", "b", "c", "d"]
    assert format_ranges(names) == "1 to 4, 05, 6, 7, 9, 8, a, b, c, d"
