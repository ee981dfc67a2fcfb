"""An *account*: a coloring run's call tree, stored in its result file (the *certificate*).

Each node is an *instance*, one run of a subroutine on a given vertex set S. It may *terminate* with
a *witness*, a subgraph that proves a claim. The division problem, Algorithm 4 of Kawarabayashi,
Yoneda and Yoneda (2025), leaves a set T_A uncolored. It gives one color to each set F_i of vertices
that resemble a vertex x_i. An edge u₁u₂ in an F_i starts a *round* of subroutines.
"""

from chromacert.spec.certificate.witness import Count, Record
from chromacert.spec.errors import InputError
from chromacert.spec.limits import MAX_ACCOUNT_DEPTH


class Account(Record, frozen=True):
    """The record of one instance. Its problem, thresholds and S follow from its parent."""

    parts: tuple[Account, ...] = ()
    """The sub-instances that it created, in order."""
    colors: tuple[Count, ...] = ()
    """The colors that it assigned directly, in order of first use."""
    witness: Count | None = None
    """The index of its witness in the certificate's ``witnesses``, if it has terminated."""
    groups: tuple[str, ...] = ()
    """For Algorithm 4, the vertex x_i of each F_i that got a color, in order."""
    paths: tuple[tuple[str, str, str, str, str], ...] = ()
    """For Algorithm 4, each round's u₁, w₁, x, w₂ and u₂. The last is the arrival."""
    t_a_places: tuple[Count, ...] = ()
    """For a root instance of the division problem, the arrival index of each vertex of T_A."""


def check_depth(account: Account) -> None:
    level = [account]
    for _ in range(MAX_ACCOUNT_DEPTH):
        level = [part for instance in level for part in instance.parts]
    if level:
        message = f"the account is nested more than {MAX_ACCOUNT_DEPTH} deep"
        raise InputError(message, code="account_too_deep")
