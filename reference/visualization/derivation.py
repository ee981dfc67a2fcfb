"""The outline and vertex groups of a *derivation*, the proof tree of a *witness* subgraph's claim.

An S-T problem is given the uncolored vertex set S, and colors the set T of later vertices. It
*terminates* with a witness, whose steps split S into subsets by the neighbors of a set Q or of a
path in T. ℓ is the number of colors expected on S. A *candidate*, found by the algorithm CAND, is a
vertex set that may be forced to have one color. A step's *support* is the vertices that it uses.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from attrs import evolve, frozen

from chromacert.reference.visualization.canvas import MUTED_COLOR, PALETTE
from chromacert.reference.visualization.outline import Node
from chromacert.spec._support.formatting import format_count
from chromacert.spec.certificate.witness import Rule, Step, Witness
from chromacert.spec.io.proof_text import Fact

MAX_ROWS = 18


@frozen
class Group:
    """Vertices of T that one step uses. ``depth`` is the step's distance from the conclusion."""

    vertices: Sequence[str]
    label: str
    hue: str
    depth: int


def _get_hue(step: Step[str]) -> str:
    if step.rule is Rule.NEIGHBORHOODS:
        return PALETTE[1 + ((step.l or 1) - 1) % (len(PALETTE) - 2)]
    return PALETTE[-1] if step.rule in (Rule.COMMON_PATH, Rule.DOUBLE_GREEDY) else MUTED_COLOR


@frozen
class Derivation:
    """Steps that the checker has accepted, and the conclusion of each."""

    steps: Sequence[Step[str]]
    facts: Sequence[Fact]

    @property
    def _main_index(self) -> int:
        """The index of the last step that does more than restate its premise."""
        index = len(self.steps) - 1
        while self.steps[index].rule is Rule.UNCOLORABLE:
            (index,) = self.steps[index].premises
        return index

    def _get_children(self, index: int) -> Sequence[int]:
        """Return the indices of the premises of step ``index`` that concern subsets of S."""
        step = self.steps[index]
        return step.premises if step.rule is Rule.COMMON_PATH else step.premises[1:]

    def get_s(self) -> set[str]:
        """Return S of the S-T problem that terminated. It is empty for a clique or a cycle."""
        children = self._get_children(self._main_index)
        return {vertex for child in children for vertex in self.facts[child].vertices}

    def _walk_steps(self, index: int, depth: int = 0) -> Iterator[tuple[int, int]]:
        """Yield the index and depth of each step that concerns S or a subset of S."""
        yield index, depth
        for child in self._get_children(index):
            yield from self._walk_steps(child, depth + 1)

    def iter_groups(self) -> Iterator[Group]:
        """Yield the sets Q, the paths and the candidates by which the steps split S."""
        for index, depth in self._walk_steps(self._main_index):
            step = self.steps[index]
            if step.rule is Rule.NEIGHBORHOODS:
                yield Group(step.vertices, f"ℓ = {step.l}", _get_hue(step), depth)
            elif step.rule is Rule.COMMON_PATH:
                yield Group(step.vertices, "path", _get_hue(step), depth)
            elif step.rule is Rule.DOUBLE_GREEDY:
                support = sorted(self.facts[step.premises[0]].support)
                yield Group(support, "CAND", _get_hue(step), depth)

    def build_outline(self) -> Node:
        """Return the tree of steps, truncated to ``MAX_ROWS``, with equal premises merged."""
        nodes: list[Node] = []
        s_steps = dict(self._walk_steps(self._main_index))
        for index, (step, fact) in enumerate(zip(self.steps, self.facts, strict=True)):
            counts = Counter(nodes[i] for i in step.premises if len(self.facts[i].support) != 1)
            children = [
                evolve(node, title=f"{count:,} × {node.title}") if count > 1 else node
                for node, count in counts.items()
            ]
            if len(children) > 5:
                annotation = f"{len(children) - 4:,} more kinds of premise"
                children[4:] = [Node("…", annotation, MUTED_COLOR)]
            title = step.rule if step.l is None else f"{step.rule}, ℓ = {step.l}"
            hue = _get_hue(step) if index in s_steps else MUTED_COLOR
            nodes.append(Node(title, describe_fact(fact), hue, tuple(children)))
        root, depth = nodes[-1], 1
        while depth < MAX_ROWS and len([*_truncate_tree(root, depth + 1).iter_rows()]) <= MAX_ROWS:
            depth += 1
        return _truncate_tree(root, depth)


def find_s(witness: Witness[str], derivation: Derivation | None) -> list[str]:
    """Return the vertices of S, from the claim of ``witness`` or else from ``derivation``."""
    members = set(witness.s or ()).union(*witness.sets or ())
    if not members and derivation is not None:
        members = derivation.get_s()
    return [vertex for vertex in witness.vertices if vertex in members]


def _truncate_tree(node: Node, depth: int) -> Node:
    if depth == 0 and node.children:
        return evolve(node, title=f"{node.title} …", children=())
    return evolve(node, children=tuple(_truncate_tree(child, depth - 1) for child in node.children))


def describe_fact(fact: Fact) -> str:
    if fact.k is not None and fact.colors > fact.k:
        return "a candidate has one color" if fact.candidates else f"there is no {fact.k}-coloring"
    size = len(fact.vertices)
    unless = ", or a candidate has one" if fact.candidates else ""
    vertices = format_count(size, "vertex")
    if size < fact.colors:
        return f"{vertices} must use {fact.colors} colors" + (unless or ", and cannot")
    verb = "need" if fact.k is None else "use"
    return f"{vertices} {verb} {fact.colors} colors{unless}" if size > 1 else vertices
