"""Plot of a *witness* (lower-bound subgraph) above the outline of its *derivation* (proof)."""

import re
import textwrap
from collections.abc import Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Circle

from chromacert.reference.visualization import canvas
from chromacert.reference.visualization.canvas import LINE_HEIGHT, MUTED_COLOR, PALETTE, TEXT_COLOR
from chromacert.reference.visualization.derivation import Derivation, find_s
from chromacert.reference.visualization.layout import layout_without_rows
from chromacert.reference.visualization.names import assign_labels, draw_legend
from chromacert.reference.visualization.outline import Node, draw_outline
from chromacert.reference.visualization.subgraph_plot import draw_rows
from chromacert.reference.visualization.subgraph_selection import Center, build_subgraph
from chromacert.spec._support.formatting import format_graph_size
from chromacert.spec.certificate.witness import Witness
from chromacert.spec.io.proof_text import Fact

MAX_VERTICES = 60  # For a larger witness, only the outline is drawn.
VERTEX_RADIUS = 0.15  # inches
MAX_LABEL_WIDTH = 3.7  # in widths of a digit; a wider name moves to the legend


def draw_witness(witness: Witness[str], facts: Sequence[Fact], path: canvas.PlotPath) -> None:
    """Draw a certified ``witness``. ``facts`` holds the conclusion of each derivation step."""
    derivation = Derivation(witness.derivation, facts) if witness.derivation else None
    with canvas.open_canvas(path) as axes:
        n, m = len(witness.vertices), len(witness.edges)
        top, bottom = _draw_graph(axes, witness, derivation) if n <= MAX_VERTICES else (0.15, 0)
        claim = re.sub(r"\bs\b", "S", witness.statement).replace("one of the sets", "a candidate")
        title = f"{textwrap.fill(claim, 48)}\n{format_graph_size(n, m)}"
        axes.text(0, top, title, size=11, weight="bold", color=TEXT_COLOR)
        no_proof = Node("no derivation", "z3 checks the claim on the graph itself", MUTED_COLOR)
        draw_outline(axes, derivation.build_outline() if derivation else no_proof, bottom)


def _draw_graph(
    axes: Axes, witness: Witness[str], derivation: Derivation | None
) -> tuple[float, float]:
    """Draw the graph and its legend, and return their top and bottom y coordinates."""
    graph = build_subgraph(witness, witness.vertices)
    if s := find_s(witness, derivation):  # S, the uncolored vertices that the algorithm was given
        positions, top = draw_rows(axes, Center(graph, "", "", derivation), s, {})
    else:
        positions, top = layout_without_rows(graph), 0.45
        for u, v in graph.edges:
            axes.plot(*zip(positions[u], positions[v], strict=True), color=MUTED_COLOR, lw=0.9)
    labels, legend = assign_labels(witness.vertices, MAX_LABEL_WIDTH)
    for vertex, position in positions.items():
        axes.add_patch(Circle(position, VERTEX_RADIUS, fc="white", ec=PALETTE[0], lw=1.5, zorder=4))
        axes.text(*position, labels[vertex], ha="center", va="center_baseline", size=8.5, zorder=5)
    bottom = draw_legend(axes, legend, 0, min(y for _, y in positions.values()) - 0.5)
    for members in (witness.sets or ())[:12]:  # One of these candidates must be monochromatic.
        note = "candidate: " + ", ".join(labels[vertex] for vertex in members)
        for line in textwrap.wrap(note, 72):
            axes.text(0, bottom, line, size=9, color=TEXT_COLOR)
            bottom -= LINE_HEIGHT
    return top, bottom
