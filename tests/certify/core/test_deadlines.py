"""Every loop whose length depends on the certificate checks the deadline."""

import networkx as nx
import pytest
from support import build_certificate, build_uncolorable_witness

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.encoding import Encoding
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.core.facts import Relation
from chromacert.certify.core.queries import Shape, format_query
from chromacert.certify.core.relations import check_relation
from chromacert.certify.core.symmetry import find_fixed_clique
from chromacert.spec import load_certificate


@pytest.mark.parametrize(
    "claim",
    [
        {},
        {"claim": "some-set-monochromatic", "sets": [list("012")] * 9},
        {"claim": "not-l-color-set", "l": 1, "s": list("01")},
    ],
)
def test_encoding_stops_soon_after_deadline(claim):
    (witness,) = load_certificate(
        build_certificate(build_uncolorable_witness(nx.path_graph(9), 9) | claim)
    ).witnesses
    max_extra_clauses = 10  # One edge, or one color of the counter, gives fewer clauses than this.
    total = len(list(Encoding(witness, Deadline(60)).iter_clauses()))
    assert total > max_extra_clauses
    for written in range(total - max_extra_clauses):
        deadline = Deadline(60)
        clauses = Encoding(witness, deadline).iter_clauses()
        read_clauses(clauses, written)
        deadline.__init__(0)
        with pytest.raises(UndecidedError):
            read_clauses(clauses, max_extra_clauses)


def read_clauses(clauses, count):
    return [next(clauses) for _ in range(count)]


def test_clique_search_after_deadline_is_undecided():
    assert find_fixed_clique([{1}, {0}], 2, Deadline(60)) == [0, 1]
    with pytest.raises(UndecidedError):
        find_fixed_clique([{1}, {0}], 2, Deadline(0))


def test_query_after_deadline_is_undecided():
    with pytest.raises(UndecidedError):
        format_query(Shape(2, 1, (), (), (0, 1, ())), Deadline(0))


def test_domination_check_after_deadline_is_undecided():
    relation = Relation("dominates", (frozenset("a"), frozenset("b")))
    with pytest.raises(UndecidedError):
        check_relation(relation, {"a": {"b"}, "b": {"a"}}, Deadline(0))
