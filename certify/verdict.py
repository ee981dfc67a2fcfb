"""The result of an audit (the check of a certificate), and its text and HTML formats.

A *witness* is a subgraph with a claim such as "not 3-colorable", and its *derivation* is a proof
tree. An *account* records an algorithm's steps, and a *schedule* is its set of thresholds.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Sequence
from enum import StrEnum

from attrs import frozen

from chromacert.spec._support.formatting import format_count, truncate_text
from chromacert.spec.problems import BY_NAME
lazy from chromacert.spec._support.notebooks import render_html_table

_MAX_HTML_WITNESSES = 5
_ROUTES = {
    "direct": "a direct z3 query",
    "derivation": "its derivation",
    "direct+derivation": "a direct z3 query and its derivation",
}
_CLIQUE_ROUTES = {
    "derivation": "looking up the edges of a clique, without z3",
    "direct+derivation": "looking up the edges of a clique, and a direct z3 query",
}


class Status(StrEnum):
    """The outcome of an audit."""

    CERTIFIED = "certified"
    """Every check passed."""
    REJECTED = "rejected"
    """A check failed, or the certificate proves less than the caller required."""
    UNDECIDED = "undecided"
    """No check failed, but one could not be finished."""


@frozen
class WitnessReport:
    """The report on one certified witness."""

    statement: str
    """The claim, in words."""
    problem: str | None
    """The name of the paper's subproblem whose algorithm output this witness, if it states one."""
    vertices: int
    """The number of its vertices."""
    size_bound: int | str | None = None
    """The limit on ``vertices`` in the paper's Table 2, if any. A huge one is "over 10^18"."""
    candidates: str | None = None
    """If one of several sets is claimed to be monochromatic: their count, min size and limits."""
    route: str = "derivation"
    """How it was proved: ``direct`` (one z3 query), ``derivation`` or ``direct+derivation``."""
    steps_confirmed: int = 0
    """How many steps of its derivation were confirmed."""
    clique: bool = False
    """Whether its derivation is a single clique, which is checked without z3."""


@frozen
class Established:
    """The bounds on the graph's chromatic number that an audit has proved."""

    at_least: int | None = None
    """The lower bound, proved by a witness, or by the existence of a vertex or an edge.

    ``Certificate.lower_bound`` does not see the graph, so it may be lower: for one colored edge
    without a witness, this is 2 and that is 1.
    """
    at_most: int | None = None
    """The upper bound, proved by a proper coloring of every vertex."""


@frozen(repr=False)
class Verdict:
    """The result of an audit. It is true only if the status is certified.

    ``print(verdict)`` shows the same text as ``chromacert audit``.
    """

    status: Status
    """Whether the certificate is certified, rejected or undecided."""
    reason: str | None = None
    """The message of the check that failed or could not be finished."""
    notes: tuple[str, ...] = ()
    """What was checked of the graph and the coloring, and what was not."""
    witnesses: tuple[WitnessReport, ...] = ()
    """A report on each witness that was certified."""
    counter_coloring: dict[str, int] | None = None
    """A coloring of a witness that contradicts its claim, where z3 found one."""
    established: Established = Established()
    """The proved bounds, even if the caller required more. Both are None if any check failed
    or was left undecided."""
    witness_only: bool = False
    """Whether no graph was given. Then ``established`` is about any graph with the witnesses."""
    followed: bool = False
    """Whether an account shows that the paper's algorithm allows every step, in the given order."""
    code: str | None = None
    """A snake_case identifier for ``reason``, such as ``improper_coloring``. None if certified."""
    schedule: str | None = None
    """The name of a certified run's thresholds, which is ``paper``, ``eager`` or ``custom``."""
    fallbacks: int | None = None
    """How often a lemma's conclusion failed in the run. None unless an account was checked."""
    analysis_applies: bool = False
    """Whether the paper's analysis of the colors covers the run. If not, ``notes`` says why."""

    def __bool__(self) -> bool:
        return self.status is Status.CERTIFIED

    def __repr__(self) -> str:
        if self.reason is None:
            return f"<Verdict: {self.status}, with {format_count(len(self.witnesses), 'witness')}>"
        return f"<Verdict: {self.status}: {truncate_text(self.reason)}>"

    def __str__(self) -> str:
        first = self.status + (f": {self.reason}" if self.reason else "")
        return "\n  ".join(map(escape_control_characters, [first, *_iter_detail_lines(self)]))

    def _repr_html_(self) -> str:
        notes = [("checked", note) for note in self.notes]
        shown = self.witnesses[:_MAX_HTML_WITNESSES]
        witnesses = [
            ("witness", f"{w.statement}, {format_count(w.vertices, 'vertex')}") for w in shown
        ]
        if len(shown) < len(self.witnesses):
            witnesses.append(("more witnesses", f"{len(self.witnesses) - len(shown):,}"))
        known = format_conclusion(self) if self else None
        head = [("verdict", self.status), ("reason", self.reason), ("established", known)]
        return render_html_table([*head, *notes, *witnesses])


def escape_control_characters(text: str) -> str:
    """Escape control characters, so that text from a file cannot send terminal commands."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def format_conclusion(verdict: Verdict) -> str:
    """Return a sentence that states the bounds of a certified verdict."""
    at_least, at_most = verdict.established.at_least, verdict.established.at_most
    if at_least is None:
        return "No witness claims that a number of colors is too few."
    needs = f"needs at least {format_count(at_least, 'color')}"
    if verdict.witness_only:
        witnesses = "witness" if len(verdict.witnesses) == 1 else "witnesses"
        return f"Any graph that contains the {witnesses} {needs}."
    if at_most is None:
        return f"The graph {needs}."
    return f"The graph {needs}, and {at_most:,} {'is' if at_most == 1 else 'are'} enough."


def _iter_detail_lines(verdict: Verdict) -> Iterator[str]:
    if verdict:
        yield format_conclusion(verdict)
    if verdict.counter_coloring is not None:
        yield f"counter-coloring: {json.dumps(verdict.counter_coloring, ensure_ascii=False)}"
    yield from verdict.notes
    if verdict:
        yield from _iter_witness_lines(verdict.witnesses)


def _iter_witness_lines(reports: Sequence[WitnessReport]) -> Iterator[str]:
    """Yield a line for the largest witness of each group with equal claim, problem and route."""
    groups: dict[object, list[int]] = defaultdict(list)
    for index, report in enumerate(reports):
        groups[report.statement, report.problem, report.route, report.clique].append(index)
    for indexes in groups.values():
        index = max(indexes, key=lambda index: reports[index].vertices)
        report = reports[index]
        size = format_count(report.vertices, "vertex")
        if (bound := report.size_bound) is not None:
            size += f" (Table 2 allows {bound if isinstance(bound, str) else format(bound, ',')})"
        if report.candidates is not None:
            size += f", {report.candidates}"
        source = f" from {report.problem}" if report.problem in BY_NAME else ""
        more = f"; largest of {len(indexes):,} similar witnesses" if len(indexes) > 1 else ""
        route = (_CLIQUE_ROUTES if report.clique else _ROUTES)[report.route]
        yield f"witness {index}{source}: {report.statement}, {size}, by {route}{more}"
    if not reports:
        yield "witnesses: none, which says nothing about the chromatic number"
