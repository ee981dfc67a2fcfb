"""Render in English the *derivation* (proof tree) of a *witness*, a lower-bound subgraph."""

from collections.abc import Collection, Hashable, Iterator, Sequence

from attrs import frozen

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.derivations import DerivationTree
from chromacert.certify.core.facts import Fact
from chromacert.certify.core.witnesses import check_form
from chromacert.certify.hints import propose_inference
from chromacert.certify.reports.cases import explain_without_derivation
from chromacert.certify.reports.phrases import (
    format_name,
    format_names,
    format_ranges,
    get_sort_key,
)
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.witness import Step, Witness
from chromacert.spec.io.proof_text import ProofFormatter, is_trivial_step

DEFAULT_STEP_LIMIT = 24
"""The maximum number of steps that are printed without ``full``."""
_FOLDING_LEGEND = (
    "An argument that repeats on other vertices is printed once. At each repetition, two lists give"
    " the substitution of vertices, and unlisted vertices are unchanged. The checker has confirmed"
    " every repetition. A range such as 3 to 9 stands for each of its numbers."
)


def derive_facts(witness: Witness[str], deadline: Deadline) -> list[Fact]:
    """Return the conclusion of each derivation step, or an empty list if there is no derivation."""
    if witness.derivation is None:
        return []
    tree = DerivationTree(check_form(witness), propose_inference, deadline)
    facts = [tree.add(step) for step in witness.derivation]
    tree.confirm()
    return facts


def explain_witness(
    witness: Witness[str], deadline: Deadline, *, full: bool = False
) -> Iterator[str]:
    """Yield the lines of the proof. A long proof is cut to the steps nearest the conclusion.

    With ``full``, a long proof is complete, and a repeated argument refers to its first occurrence.
    """
    if (steps := witness.derivation) is None:
        yield from explain_without_derivation(witness, full=full)
        return
    facts = derive_facts(witness, deadline)
    selected, truncated = _select_final_steps(steps)
    folded = fold_repeats(steps) if full and truncated else {}
    if folded:
        yield _FOLDING_LEGEND
        selected = [index for index in folded if not is_trivial_step(steps[index])]
    line_numbers = {index: line for line, index in enumerate(selected, 1)}
    vertex_indices = {vertex: index for index, vertex in enumerate(witness.vertices)}

    def format_set(vertices: Collection[str]) -> str:
        if folded:
            return "{" + format_ranges(sorted(vertices, key=get_sort_key)) + "}"
        return "{" + format_names(sorted(vertices, key=vertex_indices.__getitem__), full=full) + "}"

    formatter = ProofFormatter(steps, facts, line_numbers, format_name, format_set, full)
    for index, line in line_numbers.items():
        if repeat := folded.get(index):
            text = formatter.format_step(index, _format_repeat(repeat, line_numbers))
        elif index in truncated and not folded:
            vertex_count = format_count(len(facts[index].support), "vertex")
            conclusion = formatter.format_fact(facts[index])
            text = f"Steps on {vertex_count} are left out here. They show that {conclusion}."
        else:
            text = formatter.format_step(index)
        yield f"{line}. {text}"
    yield f"Hence the claim: {witness.statement}."


def _select_final_steps(steps: Sequence[Step[str]]) -> tuple[list[int], set[int]]:
    """Return the indices of the steps nearest the conclusion, and of the truncated ones."""
    selected, truncated = [len(steps) - 1], set()
    for index in selected:  # Breadth-first search: the list is also the queue.
        premises = [p for p in steps[index].premises if not is_trivial_step(steps[p])]
        if len(selected) + len(premises) <= DEFAULT_STEP_LIMIT:
            selected += premises
        elif premises:
            truncated.add(index)
    return sorted(selected), truncated


def _format_repeat(repeat: Repeat, line_numbers: dict[int, int]) -> str:
    lead = f"The argument for step {line_numbers[repeat.original]} applies again"
    if not repeat.renaming:
        return f"{lead}, to the same vertices."
    old = sorted(repeat.renaming, key=get_sort_key)
    new = [repeat.renaming[vertex] for vertex in old]
    return f"{lead}, with ({format_ranges(new)}) in place of ({format_ranges(old)})."


@frozen
class Repeat:
    """A step whose subtree is that of the step at index ``original``, with vertices renamed."""

    original: int
    renaming: dict[str, str]
    """Maps each vertex of the original subtree that changes to its replacement."""


def fold_repeats(steps: Sequence[Step[str]]) -> dict[int, Repeat | None]:
    """Map the index of each step to print, in postorder, to its `Repeat` or None.

    The premises of a repeat are omitted. A leaf is never a repeat, since a reference is no shorter.
    """
    folded: dict[int, Repeat | None] = {}
    first_occurrences: dict[Hashable, tuple[int, list[str]]] = {}

    def visit_step(index: int) -> None:
        if steps[index].premises:
            shape, vertices = _compute_shape(steps, index)
            original, original_vertices = first_occurrences.setdefault(shape, (index, vertices))
            if original != index:
                pairs = zip(original_vertices, vertices, strict=True)
                folded[index] = Repeat(original, {old: new for old, new in pairs if old != new})
                return
        for premise in steps[index].premises:
            visit_step(premise)
        folded[index] = None

    visit_step(len(steps) - 1)
    return folded


def _compute_shape(steps: Sequence[Step[str]], root: int) -> tuple[Hashable, list[str]]:
    """Return the subtree at ``root`` with vertices numbered by first use, and those vertices."""
    numbers: dict[str, int] = {}
    shape = []
    stack = [root]
    while stack:
        step = steps[stack.pop()]
        numbered = tuple([numbers.setdefault(vertex, len(numbers)) for vertex in step.vertices])
        shape.append((step.rule, step.k, step.l, numbered, len(step.premises)))
        stack += step.premises
    return tuple(shape), list(numbers)
