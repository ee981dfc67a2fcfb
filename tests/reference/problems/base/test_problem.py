"""Behavior that all problem classes inherit from their base classes."""

import weakref

import networkx as nx

from chromacert.reference import (
    SP,
    ST,
    Problem,
    color,
)
from chromacert.reference.problems.base.st_problem import SharedSet
from chromacert.reference.problems.four_colors.beyond_four import ImprovedSTPlus
from chromacert.spec import (
    EAGER,
)


def test_only_root_witness_is_not_inner():
    run = color(nx.complete_graph(9), 2, algorithm="loc", schedule="eager", all_witnesses=True)
    main, *others = run.certificate.witnesses
    assert (main.inner, {other.inner for other in others}) == (False, {True})


def test_repr_summarizes_instance_round_and_derivation():
    instance = ST(2, "wx")
    instance.add("a", "wx")
    (opened,) = instance.rounds
    assert repr(instance) == "<ST(2): 1 arrival, active>"
    assert repr(instance.parts[0]) == "<LOC(0): 1 arrival, terminated>"
    assert repr(opened) == "<Round: 0 of 1 children terminated>"
    assert repr(opened.cause) == "<Derivation by clique, about 1 vertex>"


def test_s_is_copied_unless_shared():
    parent = SP(2, 1, "b", size=3)
    copy, part = (SP(2, 1, s, size=3) for s in (parent.s, SharedSet(parent.s)))
    parent.admit("a")
    assert (list(copy.s), list(part.s)) == (["b"], ["b", "a"])
    assert list(SharedSet(parent.s)) == ["b", "a"]


def test_problem_classes_use_single_inheritance():
    pending = [Problem]
    for problem in pending:
        pending += problem.__subclasses__()
        assert sum(issubclass(base, Problem) for base in problem.__bases__) <= 1
    assert ImprovedSTPlus in pending


def test_instance_is_freed_without_garbage_collector():
    instance = SP(3, 2, "x", schedule=EAGER)
    for vertex in range(3):
        instance.add(vertex, ["x", *range(vertex)])
    references = list(map(weakref.ref, instance.walk()))
    del instance
    assert len(references) > 3
    assert not any(reference() for reference in references)
