"""The contract of each online coloring problem in Kawarabayashi, Yoneda and Yoneda (2025).

Each problem has one module, with the same five sections.

1. **Given.** The parameters.
2. **Arrival.** The precondition on an arriving vertex.
3. **While active.** The invariant that holds after every arrival.
4. **On termination.** The claim that the witness must make.
5. **Size.** The bounds on the size of that witness.

An *instance* is one run of an algorithm for a problem. It is *active* until it terminates and
outputs a *witness*: a subgraph with a claim about its colorings. An instance may terminate at the
start or after processing any arrival, and is never required to.
"""

from chromacert.spec.problems.base import Specification
from chromacert.spec.problems.cand import CAND
from chromacert.spec.problems.candsp import CANDSP
from chromacert.spec.problems.col import COL
from chromacert.spec.problems.division import Division
from chromacert.spec.problems.loc import LOC
from chromacert.spec.problems.sp import SP
from chromacert.spec.problems.sp_plus import SPPlus, STPlus
from chromacert.spec.problems.st import ST

BY_NAME: dict[str, type[Specification]] = {
    problem.name: problem for problem in (LOC, COL, ST, SP, STPlus, SPPlus, CAND, CANDSP, Division)
}
"""The problem class for each value of ``Witness.problem``."""

__all__ = ["BY_NAME", "CAND", "CANDSP", "COL", "LOC", "SP", "ST", "Division", "SPPlus", "STPlus"]
