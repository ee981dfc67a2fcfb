"""Witnesses: a small graph, a claim about its colorings, and a *derivation*, the claim's proof.

A derivation is a tree of steps, with each premise before its use and the root last. Each step
concludes a *fact*: in every proper k-coloring, a vertex set *shows* (uses) at least m colors. Some
facts hold for any k, and m > k means that no k-coloring exists. A fact may list vertex sets, the
*candidates*, and then covers only the colorings in which none of them is monochromatic.

An *instance* is one run of an algorithm from Kawarabayashi, Yoneda and Yoneda (2025), such as CAND
or CANDSP, which output candidates. It *terminates* with a witness. Each of its vertices is adjacent
to at least 1/μ of a given set S.
"""

from collections.abc import Hashable
from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct

from chromacert.spec._support.formatting import format_graph_size
from chromacert.spec.limits import MAX_K
lazy from chromacert.spec._support.notebooks import render_html_table, render_svg_graph

Count = Annotated[int, Meta(ge=0, le=2**63 - 1)]
Level = Annotated[int, Meta(ge=0, le=MAX_K)]


class Claim(StrEnum):
    """The types of claim that a witness makes about its own subgraph."""

    NOT_K_COLORABLE = "not-k-colorable"
    """The subgraph has no k-coloring."""
    NOT_L_COLOR_SET = "not-l-color-set"
    """Every k-coloring shows more than l colors on the vertices s."""
    SOME_SET_MONOCHROMATIC = "some-set-monochromatic"
    """In every k-coloring, one of the sets is monochromatic. If l and s are given, this covers
    only the colorings that use at most l colors on s."""


class Rule(StrEnum):
    """The inference rules of a derivation."""

    CLIQUE = "clique"
    """Pairwise adjacent ``vertices`` show as many colors as there are of them."""
    ODD_CYCLE = "odd-cycle"
    """The ``vertices`` of an odd cycle, listed along it, show at least three colors."""
    UNCOLORABLE = "uncolorable"
    """If the premise leaves no ``k``-coloring, the vertices that its derivation uses show more
    than k colors in any coloring."""
    NEIGHBORHOODS = "neighborhoods"
    """Lemmas 3.6, 3.7 and 3.15. The first premise says that ``vertices`` show more than k - l
    colors. Each of them has a further premise: a set of its neighbors that shows at least ``l``
    colors. Then those sets together show more than l colors in every ``k``-coloring.
    The fact keeps the candidates of those premises, which makes this Lemma 4.1 too."""
    SINGLE_COLOR = "single-color"
    """CANDSP(k, 1). The ``vertices`` show two colors, with themselves as the one candidate."""
    COMMON_PATH = "common-path"
    """Lemma 4.9. The first and last of five ``vertices`` are adjacent. Each two in a row have a
    premise: a set of common neighbors that shows k - 1 colors. Then there is no ``k``-coloring."""
    DOUBLE_GREEDY = "double-greedy"
    """Algorithm 2. By the first premise, one of its candidates has a single color. Each has a
    further premise: a set that shows k colors, and whose every vertex has a neighbor in the
    candidate. Then there is no ``k``-coloring."""


class Record(Struct, frozen=True, forbid_unknown_fields=True, omit_defaults=True):
    """The base of all certificate records: immutable, and with unknown fields rejected."""


class Step[V: Hashable](Record, frozen=True):
    """One application of a rule."""

    rule: Rule
    """The rule, which determines the meaning of the other fields."""
    k: Level | None = None
    """The number of colors in the colorings that the conclusion covers."""
    l: Level | None = None
    """The minimum number of colors on a set of neighbors, if the rule has that parameter."""
    vertices: tuple[V, ...] = ()
    """The vertices that the rule is applied to."""
    premises: tuple[Count, ...] = ()
    """The 0-based indices of earlier steps."""


class Density(Record, frozen=True):
    """The parameters of a CAND or CANDSP instance, which determine the minimum candidate size."""

    s_size: Count
    """The size of the instance's whole S."""
    mu: tuple[Count, Count]
    """Its μ, as numerator and denominator."""


class Witness[V: Hashable](Record, frozen=True, kw_only=True):
    """A subgraph with a claim about its colorings, and optionally a proof of that claim."""

    claim: Claim
    """The claim about the subgraph formed by ``vertices`` and ``edges``."""
    k: Level
    """The number of colors in the colorings that the claim covers."""
    l: Level | None = None
    """A number of colors on ``s``, if the claim has that parameter."""
    problem: Annotated[str, Meta(max_length=40)] | None = None
    """The problem that terminated. For some problems this implies a size bound."""
    inner: bool = False
    """Whether a sub-instance produced the witness. Only ``tighten``, ``explain`` and ``draw``
    treat such a witness differently."""
    vertices: tuple[V, ...]
    """The vertices of its graph."""
    edges: tuple[tuple[V, V], ...]
    """The edges of its graph."""
    s: tuple[V, ...] | None = None
    """The set S, where the claim is about one."""
    sets: tuple[tuple[V, ...], ...] | None = None
    """The candidates, where the claim is that one of them has a single color."""
    density: Density | None = None
    """The parameters that determine the minimum size of those candidates."""
    derivation: tuple[Step[V], ...] | None = None
    """The steps that prove the claim, if it comes with a proof."""

    @property
    def statement(self) -> str:
        """A short English statement of the claim."""
        if self.claim is Claim.NOT_K_COLORABLE:
            return f"not {self.k}-colorable"
        if self.claim is Claim.SOME_SET_MONOCHROMATIC:
            condition = "" if self.l is None else f" that is a {self.l}-coloring on s"
            return f"one of the sets has a single color in every {self.k}-coloring{condition}"
        return f"s is not a {self.l}-color set in any {self.k}-coloring"

    def __repr__(self) -> str:
        size = format_graph_size(len(self.vertices), len(self.edges))
        return f"<Witness: {self.statement}; {size}>"

    def _repr_html_(self) -> str:
        size = format_graph_size(len(self.vertices), len(self.edges))
        rows = [("witness", self.statement), ("size", size)]
        return render_html_table(rows) + render_svg_graph(self.vertices, self.edges)
