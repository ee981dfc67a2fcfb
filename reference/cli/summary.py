"""Report a graph coloring run, and the checker's verdict (*audit*), as text, JSON and exit status.

``k`` is the expected number of colors. A *witness* is a subgraph that proves a lower bound on the
colors; an ``inner`` one is from a sub-algorithm. The *account* records which sub-algorithm gave
each color; ``followed`` means that the checker confirmed each step from it. A *schedule* is a set
of thresholds: ``paper`` (Kawarabayashi, Yoneda and Yoneda, 2025) or the lower ``eager``. A
*fallback* is a recovery step, taken where a lemma of that paper's section 4 fails on the input.
"""

from collections.abc import Iterator
from itertools import dropwhile
from typing import Any

from attrs import frozen

from chromacert.certify.cli.console import VERDICT_EXITS, ExitStatus
from chromacert.certify.reports.quality import format_quality
from chromacert.certify.verdict import Verdict
from chromacert.reference.runtime.custom_algorithm import Factory, get_algorithm_name
from chromacert.reference.runtime.runner import get_outcome
from chromacert.spec._support.formatting import format_count, format_graph_size
from chromacert.spec.certificate.certificate import Certificate, is_stopped


@frozen
class Summary:
    """The report on a finished run. ``verdict`` is None if the audit was skipped."""

    certificate: Certificate
    verdict: Verdict | None
    fallbacks: int
    algorithm: str | Factory
    k: int | None

    def to_json_fields(self) -> dict[str, Any]:
        certificate, run = self.certificate, self.certificate.run
        assert certificate.graph is not None
        return {
            "vertices": certificate.graph.vertices,
            "edges": certificate.graph.edges,
            "colored": len(certificate.coloring or ()),
            "colors": certificate.colors,
            "lower_bound": certificate.lower_bound,
            "outcome": get_outcome(certificate, self.k),
            "algorithm": get_algorithm_name(self.algorithm),
            "k": self.k if run is None else run.k,
            "schedule": None if run is None else run.schedule,
            "color_bound": certificate.color_bound,
            "witnesses": len(certificate.witnesses),
            "fallbacks": self.fallbacks,
            "followed": self.verdict is not None and self.verdict.followed,
            "analysis_applies": self.verdict is not None and self.verdict.analysis_applies,
            "audit": None if self.verdict is None else self.verdict.status,
        }

    def format_lines(self, suffix: str = "") -> Iterator[str]:
        """Yield the text report. ``suffix`` is appended to the line with the result."""
        certificate, verdict, fields = self.certificate, self.verdict, self.to_json_fields()
        k, status = fields["k"], fields["audit"] or "not audited"
        with_k = "" if k is None else f", k = {k}"
        name = fields["schedule"]
        schedule = "" if name in (None, "paper") else f", {name} schedule"
        constrained = "" if certificate.constraints is None else ", under constraints"
        size = format_graph_size(fields["vertices"], fields["edges"])
        yield f"{size}; {fields['algorithm']}{with_k}{schedule}{constrained}"
        if is_stopped(certificate):
            witness = [witness for witness in certificate.witnesses if not witness.inner][-1]
            vertices = format_count(len(witness.vertices), "vertex")
            colors = format_count(fields["colors"], "color")
            yield f"not {k}-colorable, by a witness of {vertices}; {status}{suffix}"
            yield f"stopped at arrival {fields['colored']:,}, with {colors}"
        else:
            yield f"{format_quality(certificate)}; {status}{suffix}"
            if fields["outcome"] == "refuted":  # The graph is proved not k-colorable.
                yield f"k = {k} is refuted by that lower bound"
            elif k is not None and fields["lower_bound"] <= k < fields["colors"]:
                yield f"k = {k} was not refuted, which does not show that it is enough"
        if verdict is not None and verdict.followed:  # The notes on the account come last.
            yield from dropwhile(lambda note: not note.startswith("followed:"), verdict.notes)
        elif self.fallbacks:
            yield f"{format_count(self.fallbacks, 'fallback')} where a lemma of section 4 failed"
        if verdict is not None and verdict.reason:
            yield f"{verdict.status}: {verdict.reason}"

    @property
    def exit_status(self) -> ExitStatus:
        """The status of a failed audit, or else that of the outcome."""
        if self.verdict is not None and not self.verdict:
            return VERDICT_EXITS[self.verdict.status]
        is_refuted = get_outcome(self.certificate, self.k) == "refuted"
        return ExitStatus.REFUTED if is_refuted else ExitStatus.OK
