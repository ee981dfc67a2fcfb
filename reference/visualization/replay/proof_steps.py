"""Selection of the proof steps that a replay shows, each with the vertices to highlight.

A *derivation* is a tree of steps about a graph's k-colorings; subtrees with the same *shape* (rules
and parameters) are described once. A *folded* subtree is the proof of a sub-algorithm, a *child* or
SP+, that the page draws as one box.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Sequence
from typing import Any

from attrs import frozen
lazy import networkx as nx

from chromacert.reference.problems.base.derivations import Derivation, merge_ordered
from chromacert.spec._support.formatting import format_count, format_list
from chromacert.spec.certificate.witness import Rule, Step
from chromacert.spec.io.proof_text import ProofFormatter, is_trivial_step

type ProofStep = tuple[str, str, Sequence[Any]]  # a title, a text, and the vertices it refers to


@frozen
class _Fact:
    k: int | None
    colors: int
    vertices: Sequence[Any]  # They use at least ``colors`` colors in every k-coloring
    support: Sequence[Any]  # of the subgraph on these vertices,
    candidates: Sequence[Sequence[Any]]  # unless one of these sets is monochromatic.


def describe_proof(
    derivation: Derivation, labels: Sequence[str], folded: Collection[Derivation] = ()
) -> list[ProofStep]:
    """Return the steps, premises first. The claims of ``folded`` are quoted without proof."""
    steps: list[Step[Any]] = []
    facts: list[_Fact] = []
    proof: list[ProofStep] = []
    line_numbers: dict[int, int] = {}
    line_by_shape: dict[Hashable, int] = {}

    def format_set(vertices: Collection[Any]) -> str:
        names = sorted((labels[v] for v in vertices), key=lambda name: (len(name), name))
        return "{" + format_list(names, full=False) + "}"

    def add_step(node: Derivation, step: Step[Any]) -> int:
        steps.append(step)
        facts.append(_get_fact(node))
        return len(steps) - 1

    def add_line(indices: Sequence[int], line: ProofStep) -> None:
        proof.append(line)
        line_numbers.update(dict.fromkeys(indices, len(proof)))

    def describe_folded(node: Derivation, cause: Sequence[Any] = ()) -> int:
        """Quote the claim of ``node``, which bounds the common neighbors of ``cause``."""
        index = add_step(node, Step(node.rule))
        child = f"The child of {format_set(cause)}" if cause else "SP+"
        text = formatter.format_step(index, f"{child} has terminated.")
        add_line([index], ("What the box proves", text, (*cause, *node.shown, *node.support())))
        return index

    def describe_step(node: Derivation) -> int:
        """Add the lines that prove ``node``, and return the index of its step."""
        if node.rule is Rule.UNCOLORABLE and node.k == 2:
            step = Step(Rule.ODD_CYCLE, vertices=_find_odd_cycle(node))
        else:
            step = Step(node.rule, node.k, node.l, node.vertices, describe_premises(node))
        index = add_step(node, step)
        title = step.rule.replace("-", " ").capitalize()
        vertices = merge_ordered([step.vertices, *(n.shown for n in (node, *node.premises))])
        if step.rule not in (Rule.CLIQUE, Rule.ODD_CYCLE):
            add_line([index], (title, formatter.format_step(index), vertices))
            line_by_shape.setdefault(_get_shape(node), len(proof))
        elif not is_trivial_step(step) or node is derivation:
            conclusion = f"That takes {format_count(facts[index].colors, 'color')}."
            add_line([index], (title, f"{formatter.format_argument(step)} {conclusion}", vertices))
        return index

    def describe_premises(node: Derivation) -> tuple[int, ...]:
        """Describe each premise of a new shape in full, and the others in one line per shape."""
        indices = []
        repeats: dict[int, list[int]] = defaultdict(list)
        for i, premise in enumerate(node.premises):
            if premise in folded:
                pair = node.vertices[i : i + 2] if node.rule is Rule.COMMON_PATH else ()
                indices.append(describe_folded(premise, pair))
            elif line := line_by_shape.get(_get_shape(premise)):
                indices.append(add_step(premise, Step(premise.rule)))
                repeats[line].append(indices[-1])
            else:
                indices.append(describe_step(premise))
        for line, group in repeats.items():
            vertices = merge_ordered(facts[index].support for index in group)
            cases = f"{format_count(len(group), 'more case')}, within {format_set(vertices)}"
            text = f"The argument for step {line} applies in {cases}."
            if len(group) == 1:
                text = formatter.format_step(group[0], text)
            add_line(group, (f"As in step {line}", text, vertices))
        return tuple(indices)

    formatter = ProofFormatter(steps, facts, line_numbers, labels.__getitem__, format_set)
    if derivation in folded:
        describe_folded(derivation)
    else:
        describe_step(derivation)
    return proof


def _get_fact(node: Derivation) -> _Fact:
    k, l = node.k or 0, node.l or 0
    colors_by_rule = {
        Rule.CLIQUE: len(node.vertices),
        Rule.ODD_CYCLE: 3,
        Rule.NEIGHBORHOODS: l + 1,
        Rule.SINGLE_COLOR: 2,
    }
    scope = None if node.rule is Rule.UNCOLORABLE else node.k
    colors = colors_by_rule.get(node.rule, k + 1)
    return _Fact(scope, colors, node.shown, node.support(), node.candidates)


def _get_shape(node: Derivation) -> Hashable:
    """Return a key that is equal for arguments that differ only in vertices and case counts."""
    return node.rule, node.k, node.l, frozenset(map(_get_shape, node.premises))


def _find_odd_cycle(node: Derivation) -> tuple[Any, ...]:
    """Return the shortest odd cycle in a cycle basis. ``node`` must rule out two colors."""
    graph: nx.Graph[Any] = nx.Graph([edge for step in node.steps() for edge in step.edges])
    return min((tuple(cycle) for cycle in nx.cycle_basis(graph) if len(cycle) % 2), key=len)
