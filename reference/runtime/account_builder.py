"""Build an *account*: the tree of a run's algorithm objects (*instances*), for verification.

An instance's *parts* are its sub-instances. It *terminates* (stops) with a *witness*, a subgraph
with a claim about its colorings that a *derivation* proves. A part's witness is ``inner``.
"""

from collections.abc import Callable, Sequence
from typing import Any

from msgspec.structs import replace

from chromacert.reference.problems.base.derivations import Derivation
from chromacert.reference.problems.base.termination import Termination
from chromacert.spec.certificate.account import Account, check_depth
from chromacert.spec.certificate.witness import Claim, Rule, Witness
from chromacert.spec.errors import InputError
lazy from chromacert.reference.problems.base.problem import Problem


def create_no_account_error(subject: str) -> InputError:
    """Return the error for a ``subject`` whose steps ``spec/algorithms`` does not specify."""
    return InputError(
        f"there is no account for {subject}; accounts are available for first-fit, loc, col-basic,"
        " col, ladder, randomized-lst, the eight problems, COL4 and NoDense, under the paper"
        " schedule or a FixedSchedule, and without constraints",
        code="no_account",
    )


def build_account(
    root: Problem[Any], main: Sequence[Termination], get_name: Callable[[Any], str]
) -> tuple[Account, tuple[Witness[str], ...]]:
    """Return the account of ``root`` and all witnesses, first those of the run, ``main``."""
    witnesses: list[Witness[str]] = []
    witness_indexes: dict[tuple[Derivation, Claim], int] = {}

    def register_witness(termination: Termination, *, inner: bool) -> int:
        """Return the witness's index. Terminations with the same derivation share a witness."""
        derivation, claim = termination.derivation, termination.claim
        if (derivation, claim) not in witness_indexes:
            witness_indexes[derivation, claim] = len(witnesses)
            if derivation.rule is Rule.UNCOLORABLE:  # This rule only restates its premise.
                witness_indexes[derivation.premises[0], claim] = len(witnesses)
            witnesses.append(termination.witness(get_name, inner=inner))
        return witness_indexes[derivation, claim]

    def build_subtree(instance: Problem[Any], witness_index: int | None) -> Account:
        parts = []
        own = {vertex: None for vertex, color in instance.coloring.items() if color is not None}
        for part in instance.parts:
            termination = part.termination
            index = None if termination is None else register_witness(termination, inner=True)
            parts.append(build_subtree(part, index))
            for vertex, color in part.coloring.items():
                if color is not None:
                    del own[vertex]
        groups, paths = instance._get_free_choices()  # choices that the colors do not determine
        named_paths: list[Any] = [tuple(map(get_name, path)) for path in paths]
        return Account(
            parts=tuple(parts),
            colors=tuple(dict.fromkeys(map(coloring.__getitem__, own))),
            witness=witness_index,
            groups=tuple(map(get_name, groups)),
            paths=tuple(named_paths),
        )

    coloring = root.coloring
    indexes = [register_witness(termination, inner=False) for termination in main]
    account = build_subtree(root._get_account_root(), indexes[-1] if root.terminated else None)
    check_depth(account)
    # T_A, in ``t_a_places``, is the set of vertices that the algorithm leaves uncolored.
    uncolored = [index for index, color in enumerate(coloring.values()) if color is None]
    return replace(account, t_a_places=tuple(uncolored)), tuple(witnesses)
