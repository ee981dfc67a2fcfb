"""A CNF formula that is unsatisfiable exactly when the claim of a *witness* (subgraph) is true.

The claim is that no k-coloring uses at most l colors on the set s with none of ``sets``
monochromatic. Variable v·k + c + 1 means that vertex v may have color c, so no name appears.
"""

from collections.abc import Iterator

from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.core.symmetry import compute_allowed_colors
from chromacert.spec.certificate.witness import Claim, Witness

MAX_CLAUSES = 20_000_000

Clause = list[int]
"""A disjunction of literals. A negative number is a negated variable."""


class Encoding:
    """The formula for a well-formed witness. ``symmetry`` enables symmetry breaking."""

    def __init__(self, witness: Witness[str], deadline: Deadline, *, symmetry: bool = True) -> None:
        self._witness = witness
        self._deadline = deadline
        self._indexes = {name: v for v, name in enumerate(witness.vertices)}
        self._edges = [(self._indexes[u], self._indexes[v]) for u, v in witness.edges]
        adjacent: list[set[int]] = [set() for _ in witness.vertices]
        for u, v in self._edges:
            adjacent[u].add(v)
            adjacent[v].add(u)
        self.k = min(witness.k, _compute_max_colors(witness.claim, adjacent))
        self.adjacent = adjacent
        every_color = [(1 << self.k) - 1] * len(adjacent)
        self.allowed = (
            compute_allowed_colors(adjacent, self.k, deadline) if symmetry else every_color
        )

        # The limit l needs no clauses if k or the size of s is at most l.
        self._s = [self._indexes[name] for name in witness.s or ()]
        has_limit = witness.l is not None and witness.l < min(self.k, len(self._s))
        self._l = witness.l if has_limit else None
        counter_rows = 0 if self._l is None else self._l + 2
        self.variables = self.k * (len(adjacent) + counter_rows)

    def iter_clauses(self) -> Iterator[Clause]:
        """Yield clauses for: a proper coloring, no monochromatic set, at most l colors on s."""
        yield from self._encode_proper_coloring()
        yield from self._encode_no_monochromatic_set()
        if self._l is not None:
            yield from self._encode_color_limit(self._l)

    def _encode_proper_coloring(self) -> Iterator[Clause]:
        for v, allowed in enumerate(self.allowed):
            yield [self._get_variable(v, color) for color in self._list_colors(allowed)]
        for u, v in self._edges:
            for color in self._list_colors(self.allowed[u] & self.allowed[v]):
                yield [-self._get_variable(u, color), -self._get_variable(v, color)]

    def _encode_no_monochromatic_set(self) -> Iterator[Clause]:
        for members in self._witness.sets or ():
            for color in range(self.k):
                self._deadline.check()
                yield [-self._get_variable(self._indexes[name], color) for name in members]

    def _encode_color_limit(self, l: int) -> Iterator[Clause]:
        """Yield a sequential counter of the colors on s. Its variables follow the vertices'."""

        def get_used(color: int) -> int:
            """Return the variable for: some vertex of s has ``color``."""
            return self._get_variable(len(self.allowed), color)

        def get_counter(count: int, color: int) -> int:
            """Return the variable for: s uses at least ``count`` of the colors 0 to ``color``."""
            return self._get_variable(len(self.allowed) + count, color)

        for color in range(self.k):
            self._deadline.check()
            for v in self._s:
                yield [-self._get_variable(v, color), get_used(color)]
            yield [-get_used(color), get_counter(1, color)]
            if color == 0:
                continue
            for count in range(1, l + 2):
                previous = get_counter(count, color - 1)
                yield [-previous, get_counter(count, color)]
                if count <= l:
                    yield [-previous, -get_used(color), get_counter(count + 1, color)]
        yield [-get_counter(l + 1, self.k - 1)]

    def _get_variable(self, v: int, color: int) -> int:
        return v * self.k + color + 1

    def _list_colors(self, bitmask: int) -> list[int]:
        self._deadline.check()
        return [color for color in range(bitmask.bit_length()) if bitmask >> color & 1]

    def dimacs(self) -> str:
        """Return the formula as DIMACS CNF text."""
        lines: list[str] = []
        for clause in self.iter_clauses():
            lines.append(" ".join(map(str, [*clause, "0\n"])))
            if len(lines) > MAX_CLAUSES:
                raise UndecidedError(f"the formula exceeds {MAX_CLAUSES:,} clauses", "too_large")
        return f"p cnf {self.variables} {len(lines)}\n" + "".join(lines)

    def decode_coloring(self, true_variables: set[str]) -> dict[str, int]:
        """Return the coloring in a z3 model, where DIMACS variable i is named ``k!i``."""
        coloring = {}
        for name, v in self._indexes.items():
            allowed = (color for color in range(self.k) if self.allowed[v] >> color & 1)
            true = (c for c in allowed if f"k!{self._get_variable(v, c)}" in true_variables)
            coloring[name] = next(true)
        return coloring


def _compute_max_colors(claim: Claim, adjacent: list[set[int]]) -> int:
    """Return a color count that suffices for a counterexample: Δ + 1 if any coloring is one."""
    if claim is Claim.NOT_K_COLORABLE:
        return max(map(len, adjacent), default=0) + 1
    return len(adjacent)
