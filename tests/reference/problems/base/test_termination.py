"""The conversion of a termination to a witness."""

from chromacert.reference.problems.base.derivations import derive_by_clique, derive_by_neighborhoods
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec import problems


def test_witness_lists_shared_edge_once():
    derivation = derive_by_neighborhoods(
        2, 1, derive_by_clique("ab"), [derive_by_clique("b"), derive_by_clique("a")]
    )
    assert Termination.from_contract(problems.LOC, 2, derivation).witness(str).edges == (
        ("a", "b"),
    )
