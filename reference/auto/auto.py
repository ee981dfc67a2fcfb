"""The default algorithm: a First-Fit heuristic, bounded by a *fallback* from the paper."""

from collections.abc import Sequence
from typing import Any

from chromacert.reference.auto.evidence import find_best_evidence
from chromacert.reference.auto.guided import GuidedFirstFit
from chromacert.reference.auto.lazy_run import LazyRun
from chromacert.reference.auto.lower_bounds import CliqueSearch, close_odd_cycle
from chromacert.reference.auto.samples import Rows
from chromacert.reference.problems.base.derivations import Vertex
from chromacert.reference.problems.base.events import Branch
from chromacert.reference.problems.base.palette import Palette
from chromacert.reference.problems.base.problem import OnlineProblem
from chromacert.reference.problems.base.termination import Termination
from chromacert.reference.problems.bipartite.bipartition import Bipartition
from chromacert.reference.runtime.account_builder import create_no_account_error
from chromacert.reference.runtime.certificate_builder import collect_witnesses
from chromacert.spec._support.progress import track_items
from chromacert.spec.certificate.certificate import Certificate, GraphSummary, create_certificate
from chromacert.spec.certificate.witness import Witness
from chromacert.spec.graph.csr import CsrAdjacency
lazy from chromacert.reference.auto.first_fit_numpy import compute_first_fit


class Auto(OnlineProblem):
    """Colors with at most twice as many colors as the ``fallback`` algorithm uses.

    The *candidate* of a vertex is its color under ``GuidedFirstFit``. A candidate is *open* once a
    vertex has received it. A vertex receives its candidate if that is open, or if the number of
    open candidates is below the fallback's color count. Otherwise it receives the fallback's color,
    from a separate palette. With ``k``, the run *terminates* once the fallback, a clique or an
    odd cycle yields a *witness*, a subgraph with no k-coloring.

    Vertices are identified internally by arrival index. A caller whose vertices are these indices
    may share its adjacency rows as ``earlier``, and must append each row before adding its vertex.
    """

    def __init__(self, fallback: OnlineProblem, k: int | None, earlier: Rows = ()) -> None:
        super().__init__()
        self.fallback = self._register_part(fallback)
        self.k = k
        self.colors: list[int] = []
        self._open: dict[int, int] = {}  # the final color of each open candidate
        self._palette = Palette()
        self._earlier = earlier
        self._guided = GuidedFirstFit(earlier)
        self._fallback_run = LazyRun(fallback, earlier)
        self._cliques = CliqueSearch(earlier, max_size=(k or 0) + 1)
        self._bipartition = Bipartition()
        self._own_rows: list[Sequence[int]] = []
        self._index_of: dict[Vertex, int] = {}  # Omits shared rows, whose vertices are indices.

    @property
    def name(self) -> str:
        return "Auto"

    def _color_vertex(self, index: Any, neighbors: Sequence[Any]) -> int:
        if self.k is not None:
            self._try_to_refute(self.k, index, neighbors)
        candidate = self._guided.add(neighbors)
        if candidate in self._open:
            color = self._open[candidate]
        elif self._fallback_run.has_more_colors_than(len(self._open), arrivals=index + 1):
            color = self._open[candidate] = self._palette.color("candidate", candidate)
        else:
            color = self._palette.color("fallback", self.fallback.coloring[index])
        self.colors.append(color)
        if self._observer:
            self._report_choice(index, neighbors, candidate)
        return color

    def _try_to_refute(self, k: int, index: int, neighbors: Sequence[int]) -> None:
        """Terminate if this arrival completes a witness. The fallback must be current for that."""
        self._fallback_run.advance_to(index + 1)
        self._cliques.add_vertex(index)
        if len(self._cliques.clique) > k:
            self._terminate(self._cliques.get_evidence())
        elif k == 2 and (cycle := close_odd_cycle(self._bipartition, index, neighbors)):
            self._terminate(cycle)
        elif self.fallback.termination is not None:
            self._terminate(self.fallback.termination)

    def add_unchecked(self, vertex: Vertex, neighbors: Sequence[Vertex]) -> int:
        index = len(self.colors)
        if index < len(self._earlier):
            return self._color_vertex(index, neighbors)
        if not self._own_rows:  # Copy the shared rows, which belong to the caller.
            self._own_rows.extend(self._earlier)
            self._set_rows(self._own_rows)
        coloring = self.coloring
        self._index_of[vertex] = index
        row: list[Any] = [self._index_of.get(neighbor, neighbor) for neighbor in neighbors]
        row.sort()
        self._own_rows.append(row)
        color = coloring[vertex] = self._color_vertex(index, row)
        return color

    def add_all(self, rows: Rows) -> None:
        """Color the vertices of ``rows`` that have not arrived yet, until termination."""
        if self.k is None and not self.colors:
            if len(self._earlier) < len(rows):
                self._set_rows(rows)
            if isinstance(rows, CsrAdjacency):
                self._apply_first_fit_prefix(rows)
        pending = range(len(self.colors), len(rows))
        add = self._color_vertex if len(self._earlier) == len(rows) else self.add_unchecked
        for index in track_items(pending, "coloring", len(pending)):
            if self.termination is not None:
                break
            add(index, rows[index])

    def _apply_first_fit_prefix(self, rows: CsrAdjacency) -> None:
        """Apply First-Fit colors computed by numpy, up to the first vertex where ``auto`` differs.

        Only a vertex that needs a new color can trigger sampling or a query of the fallback.
        """
        first_fit_colors = compute_first_fit(rows)
        for color in range(max(first_fit_colors, default=-1) + 1):
            first_index = first_fit_colors.index(color, len(self.colors))
            self._append_colors(first_fit_colors[len(self.colors) : first_index])
            self._color_vertex(first_index, rows[first_index])
            if self._guided.reference is not None or color not in self._open:
                return
        self._append_colors(first_fit_colors[len(self.colors) :])

    def _append_colors(self, colors: list[int]) -> None:
        self._guided.colors.extend(colors)
        self.colors.extend(colors)

    def _set_rows(self, rows: Rows) -> None:
        self._earlier = self._guided.earlier = rows
        self._fallback_run.earlier = self._cliques.earlier = rows

    @property
    def coloring(self) -> dict[Vertex, int]:
        """The color of each vertex. The dict is filled on access, to save memory."""
        for index in range(len(self._coloring), len(self.colors)):
            self._coloring[index] = self.colors[index]
        return self._coloring

    @coloring.setter
    def coloring(self, coloring: dict[Vertex, int]) -> None:
        self._coloring = coloring

    @property
    def witness(self) -> Witness[Vertex] | None:
        if self.termination is None:
            return None
        return self.termination.witness(name=list(self.coloring).__getitem__)

    def certificate(self, *, all_witnesses: bool = False, account: bool = False) -> Certificate:
        """Return the coloring and witnesses by vertex name. A trace (``account``) is an error."""
        if account:
            raise create_no_account_error("auto")
        graph = self.graph()
        inner = [part.termination for part in self.walk()] if all_witnesses else []
        return create_certificate(
            graph=GraphSummary(len(graph.names), graph.edge_count, graph.digest),
            coloring=tuple(zip(graph.names, self.colors, strict=True)),
            witnesses=tuple(collect_witnesses(self.get_evidence(), inner, graph.names.__getitem__)),
        )

    def get_evidence(self) -> list[Termination]:
        return self.find_evidence_in(self._earlier)

    def find_evidence_in(self, rows: Rows) -> list[Termination]:
        """Return the strongest witness in ``rows``: this instance's graph, possibly in CSR form."""
        if self.termination is not None:
            return [self.termination]
        return find_best_evidence(rows, self.colors, self._fallback_run)

    def _report_choice(self, index: int, neighbors: Sequence[int], candidate: int) -> None:
        color, reference = self.colors[index], self._guided.last_used_reference
        if candidate not in self._open:
            counts = {"open": len(self._open), "guard": self._fallback_run.color_count}
            self._report_decision(index, Branch.FALLBACK_COLOR, self.fallback, **counts)
        elif reference is None:
            used_colors = {self.colors[neighbor] for neighbor in neighbors}
            counts = {"taken": len(used_colors), "neighbors": len(neighbors), "color": color}
            self._report_decision(index, Branch.FIRST_FITS_COLOR, **counts)
        else:
            classified_count = len(reference.class_of) - (index in reference.class_of)
            counts = {"classes": reference.class_count, "guided": classified_count, "color": color}
            classes = reference.compatible_classes
            if len(classes) == 1:
                self._report_decision(index, Branch.REFERENCE_COLOR, fit=classes[0] + 1, **counts)
            else:
                self._report_decision(index, Branch.NO_UNIQUE_CLASS, fitting=len(classes), **counts)
