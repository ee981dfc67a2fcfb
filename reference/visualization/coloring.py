"""Plot of a colored graph; if large, only around its *witness* (lower-bound subgraph).

A *derivation* is the witness's proof. S (``s``) is the uncolored vertex set that some algorithms
are given before the other vertices arrive. The ``center`` is the subgraph chosen for drawing.
"""

import textwrap
from collections.abc import Collection, Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from chromacert.reference.visualization import canvas, subgraph_selection
from chromacert.reference.visualization.canvas import LINE_HEIGHT, MUTED_COLOR, TEXT_COLOR
from chromacert.reference.visualization.derivation import find_s
from chromacert.reference.visualization.layout import Position, Positions
from chromacert.reference.visualization.names import assign_labels, draw_legend
from chromacert.reference.visualization.positions import get_fill_color, layout_graph
from chromacert.reference.visualization.subgraph_plot import draw_rows
from chromacert.spec import Claim, Graph, Witness
from chromacert.spec._support.formatting import format_count
from chromacert.spec.io.proof_text import Fact

VERTEX_SPACING = 0.62  # inches
MAX_LABEL_WIDTH = 9  # in widths of a digit; a wider name moves to the legend
MAX_DENSE_VERTICES, MAX_SPARSE_VERTICES = 30, 64  # to draw it whole; sparse is at most 2n edges


def draw_coloring(
    graph: Graph,
    coloring: Mapping[str, int],
    witness: Witness[str] | None,
    path: canvas.PlotPath,
    *,
    facts: Sequence[Fact] = (),
    s: Collection[str] = (),
    notes: Sequence[str] = (),
) -> None:
    """Draw ``graph`` with each vertex's color as a number and a fill, and its name below.

    ``facts`` holds the conclusions of the derivation steps of ``witness``. The vertices of ``s``
    are drawn as squares. Each of ``notes`` is one line above the picture.
    """
    title = format_count(len(set(coloring.values())), "color")
    n = len(graph.names)
    with canvas.open_canvas(path) as axes:
        if n <= (MAX_SPARSE_VERTICES if graph.edge_count <= 2 * n else MAX_DENSE_VERTICES):
            positions = _draw_all_edges(axes, graph, witness)
            top = max((y for _, y in positions.values()), default=0) + 0.35
            left = min((x for x, _ in positions.values()), default=0) - 0.16
            if witness is not None:
                is_uncolorable = witness.claim is Claim.NOT_K_COLORABLE
                prefix = "the bold part is" if is_uncolorable else "in bold:"
                title += f"; {prefix} {witness.statement}"
            sentences = []
        else:
            center = subgraph_selection.select_center(graph, coloring, witness, facts)
            neighbors, neighbor_count = subgraph_selection.select_neighbors(graph, coloring, center)
            witness_s = find_s(witness, center.derivation) if witness else []
            drawn_s = [vertex for vertex in witness_s if vertex in center.graph]
            positions, top = draw_rows(axes, center, drawn_s, neighbors, x_scale=1.4)
            left = 0
            sentences = subgraph_selection.build_caption(graph, center, neighbors, neighbor_count)
            sentences.append("A vertex has its color inside, and its name below.")
            if witness is not None:
                subject = "the graph is " if witness.claim is Claim.NOT_K_COLORABLE else ""
                title += f"; by the witness, {subject}{witness.statement}"
                sentences.append("The vertices of the witness have a bold border.")
            if not s and any(name not in coloring for name in positions):
                sentences.append("A blank vertex has no color.")
        for line, note in enumerate(reversed(notes)):
            axes.text(left, top + LINE_HEIGHT * line, note, size=9, color=TEXT_COLOR)
        title_y = top + LINE_HEIGHT * len(notes)
        axes.text(left, title_y, title, size=11, weight="bold", color=TEXT_COLOR)

        labels, legend = assign_labels(list(positions), MAX_LABEL_WIDTH)
        bold = set(witness.vertices) if witness else set()
        for name, (x, y) in positions.items():
            color = coloring.get(name)
            _draw_vertex(axes, (x, y), color, is_bold=name in bold, is_square=name in s)
            label = axes.text(x, y - 0.22, labels[name], ha="center", va="top", size=7.5, zorder=5)
            label.set_bbox({"fc": "white", "lw": 0, "pad": 0.5, "alpha": 0.85})
        bottom = min((y for _, y in positions.values()), default=0) - 0.75
        for text in textwrap.wrap(" ".join(sentences), 100):
            axes.text(left, bottom, text, size=9, color=TEXT_COLOR)
            bottom -= LINE_HEIGHT
        draw_legend(axes, legend, left, bottom - 0.1)


def _draw_all_edges(axes: Axes, graph: Graph, witness: Witness[str] | None) -> Positions:
    points = [(VERTEX_SPACING * x, -VERTEX_SPACING * y) for x, y in layout_graph(graph)]
    positions = dict(zip(graph.names, points, strict=True))
    bold = set(map(frozenset, witness.edges)) if witness else set()
    for name, earlier in zip(graph.names, graph.earlier, strict=True):
        for other in (graph.names[u] for u in earlier):
            hue, width = (TEXT_COLOR, 2) if frozenset((name, other)) in bold else (MUTED_COLOR, 0.6)
            axes.plot(*zip(positions[name], positions[other], strict=True), color=hue, lw=width)
    return positions


def _draw_vertex(
    axes: Axes, position: Position, color: int | None, *, is_bold: bool, is_square: bool
) -> None:
    x, y = position
    shape = Rectangle((x - 0.13, y - 0.13), 0.26, 0.26) if is_square else Circle(position, 0.16)
    fill = "white" if color is None else get_fill_color(color)
    shape.set(facecolor=fill, edgecolor=TEXT_COLOR, linewidth=2 if is_bold else 0.6, zorder=4)
    axes.add_patch(shape)
    number = "" if color is None else str(color)
    size = min(9, 28 / max(1, len(number)))
    axes.text(x, y, number, ha="center", va="center_baseline", size=size, zorder=5)
