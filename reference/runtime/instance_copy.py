"""Copy an *instance* (a running algorithm) without its vertices, to repeat its run with tracing."""

from collections.abc import Sequence
from typing import Any

from chromacert.reference.problems.any_k.col import COL
from chromacert.reference.problems.any_k.loc import LOC
from chromacert.reference.problems.any_k.sp import SP
from chromacert.reference.problems.any_k.sp_plus import SPPlus, STPlus
from chromacert.reference.problems.any_k.st import ST
from chromacert.reference.problems.base.problem import Problem
from chromacert.reference.problems.four_colors.beyond_four import ImprovedCOL
from chromacert.reference.problems.four_colors.cand import CAND
from chromacert.reference.problems.four_colors.candsp import CANDSP
from chromacert.reference.problems.four_colors.col4 import COL4
from chromacert.reference.problems.four_colors.division import Division
from chromacert.spec.errors import InputError
from chromacert.spec.graph.graph import get_nodes


def create_empty_copy(instance: Problem[Any]) -> tuple[Problem[Any], list[list[int]]]:
    """Return a new instance with the same parameters, and each vertex's earlier neighbors.

    Vertices are indexes into ``instance.graph()``. Neighbors keep the order in which ``add``
    received them, because that order can determine a witness and later colors.
    """
    indexes = {node: index for index, node in enumerate(get_nodes(instance.graph()))}
    rows = [[indexes[u] for u in instance._added.get(node, ())] for node in indexes]
    return _copy_parameters(instance, range(len(indexes) - len(instance.coloring))), rows


def _copy_parameters(old: Problem[Any], s: Sequence[int]) -> Problem[Any]:
    """``s`` is the uncolored vertex set given to ``old``, one of the paper's sub-algorithms."""
    match old:
        case ST() | STPlus() | CAND():  # k colors; each vertex has size/mu neighbors in s
            return type(old)(old.k, s, old.mu, size=old.size, schedule=old.schedule)
        case SP() | SPPlus() | CANDSP():  # also l, the colors expected on s
            return type(old)(old.k, old.l, s, old.mu, size=old.size, schedule=old.schedule)
        case Division():
            return Division(s, old.thresholds, size=old.size, schedule=old.schedule)
        case LOC() | COL() | ImprovedCOL():
            return type(old)(old.k, schedule=old.schedule)
        case COL4():  # only the schedule, a set of thresholds
            return COL4(schedule=old.schedule)
    supported = "LOC, ST, SP, SPPlus, COL, CAND, CANDSP and Division"
    raise InputError(f"cannot rerun {old.name}; supported: {supported}", code="cannot_rerun")
