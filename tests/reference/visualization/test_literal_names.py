"""A name with ``$`` or a backslash is drawn literally, never as mathtext."""

from types import SimpleNamespace

import pytest
from matplotlib.text import Text

from chromacert.reference.visualization.coloring import draw_coloring
from chromacert.reference.visualization.small_multiples import draw_dot_plot
from chromacert.spec.io.adapters import as_graph

NAMES = ["$x$", r"$\no$", r"a\$b", r"a\b"]


@pytest.fixture
def drawn_texts(monkeypatch):
    """Collect each plain text that matplotlib lays out, after escape processing."""
    texts = set()
    prepare = Text._preprocess_math

    def record_text(self, text):
        prepared, is_math = prepare(self, text)
        if not is_math:
            texts.add(prepared)
        return prepared, is_math

    monkeypatch.setattr(Text, "_preprocess_math", record_text)
    return texts


def test_draw_coloring_keeps_vertex_names_literal(drawn_texts, tmp_path):
    graph = as_graph({name: [] for name in NAMES})
    draw_coloring(graph, dict.fromkeys(NAMES, 0), None, tmp_path / "c.svg")
    assert drawn_texts >= set(NAMES)


def test_dot_plot_keeps_file_and_algorithm_names_literal(drawn_texts, tmp_path):
    points = [
        SimpleNamespace(algorithm=name, graph=r"$\no$.col", n=3, colors=2, ratio=None)
        for name in NAMES
    ]
    draw_dot_plot(points, tmp_path / "r.svg")
    assert drawn_texts >= {*NAMES, r"$\no$.col, n = 3"}
