"""The SMT query that asks z3 whether the conclusion of a proof step can be false.

A query refers to vertex sets by index: the Boolean ``x3_1`` means that set 3 uses color 1. Any
coloring that contradicts the conclusion satisfies every assertion, so the conclusion holds if the
query is unsatisfiable.
"""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.facts import Kind

Indexes = tuple[int, ...]
IndexedFact = tuple[int, int, Indexes]
"""(x, c, candidates): set x uses at least c colors, unless a candidate set is monochromatic."""


class Shape(Struct, frozen=True):
    """An inference with indexes for its vertex sets. Inferences of equal shape share a query."""

    k: int
    sets: int
    premises: tuple[IndexedFact, ...]
    relations: tuple[tuple[Kind, Indexes], ...]
    conclusion: IndexedFact


def format_query(shape: Shape, deadline: Deadline) -> str:
    """Return the query for ``shape`` as SMT-LIB text, with a comment on each assertion."""
    lines = ["(set-logic QF_LIA)"]
    variables = [[f"x{x}_{color}" for color in range(shape.k)] for x in range(shape.sets)]
    lines += [f"(declare-const {variable} Bool)" for colors in variables for variable in colors]
    for comment, formula in _iter_assertions(shape, variables):
        deadline.check()
        lines += [f"; {comment}", f"(assert {formula})"]
    return "\n".join(lines)


def _iter_assertions(shape: Shape, variables: list[list[str]]) -> Iterator[tuple[str, str]]:
    for x in range(shape.sets):
        yield f"Set {x} is not empty, so it uses a color.", _format_or(variables[x])

    for x, colors, candidates in shape.premises:
        exceptions = [_format_single(variables[candidate]) for candidate in candidates]
        unless = f", unless a set in {list(candidates)} is monochromatic" if candidates else ""
        comment = f"Premise: set {x} uses at least {colors} of the colors{unless}."
        yield comment, _format_or([_format_at_least(colors, variables[x]), *exceptions])

    for kind, sets in shape.relations:
        comment = f"Relation: {kind} {list(sets)}."
        yield comment, _format_relation(kind, [variables[x] for x in sets])

    # Without loss of generality, set x uses the lowest colors. This is not machine-checked.
    x, colors, candidates = shape.conclusion
    comment = f"Negated conclusion: set {x} uses fewer than {colors} colors, numbered from 0."
    yield comment, f"(not {_format_or(variables[x][colors - 1 :])})"
    for candidate in candidates:
        comment = f"Negated conclusion: set {candidate} is not monochromatic."
        yield comment, _format_at_least(2, variables[candidate])


def _format_relation(kind: Kind, sets: list[list[str]]) -> str:
    """Return the constraint that a relation between vertex sets imposes on their colors."""
    match kind:
        case "joined":
            return _format_disjoint(*sets)
        case "dominates":
            return f"(=> {_format_single(sets[0])} {_format_disjoint(*sets)})"
        case "union":
            differs = [f"(xor {x} {_format_or(ys)})" for x, *ys in zip(*sets, strict=True)]
            return f"(not {_format_or(differs)})"


def _format_disjoint(xs: Sequence[str], ys: Sequence[str]) -> str:
    shared = [f"(and {x} {y})" for x, y in zip(xs, ys, strict=True)]
    return f"(not {_format_or(shared)})"


def _format_single(colors: Sequence[str]) -> str:
    return f"(not {_format_at_least(2, colors)})"


def _format_at_least(count: int, colors: Sequence[str]) -> str:
    if count == 1:
        return _format_or(colors)
    ones = [f"(ite {color} 1 0)" for color in colors]
    return f"(>= {_format_operation('+', ones, '0')} {count})"


def _format_or(formulas: Sequence[str]) -> str:
    return _format_operation("or", formulas, "false")


def _format_operation(operator: str, terms: Sequence[str], neutral: str) -> str:
    """Return ``(operator terms...)``, or an equivalent if there are fewer than two terms."""
    if len(terms) >= 2:
        return f"({operator} {' '.join(terms)})"
    return terms[0] if terms else neutral
