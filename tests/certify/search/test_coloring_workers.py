"""Coloring workers under startup code that prints, and under a modified ``sys.path``."""

import sys
from queue import SimpleQueue

from chromacert.certify.search.coloring_workers import run_coloring_workers
from chromacert.spec import Graph

CYCLE = [(v, (v + 1) % 7) for v in range(7)]


def test_worker_startup_output_is_ignored(tmp_path, monkeypatch, capfd):
    (tmp_path / "sitecustomize.py").write_text("print([0] * 7, flush=True)")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    colorings = SimpleQueue()
    with run_coloring_workers(Graph.numbered(7, CYCLE), 0, colorings.put):
        colors = colorings.get(timeout=10)
    assert len(colors) == 7
    assert all(colors[u] != colors[v] for u, v in CYCLE)
    assert capfd.readouterr() == ("", "")


def test_worker_imports_from_parent_sys_path(tmp_path, monkeypatch):
    (tmp_path / "own_names.py").write_text("class Name(str): pass")
    monkeypatch.syspath_prepend(tmp_path)
    names = list(map(__import__("own_names").Name, "ab"))
    colorings = SimpleQueue()
    try:
        with run_coloring_workers(Graph(names, [[], [0]]), 0, colorings.put):
            assert sorted(colorings.get(timeout=10)) == [0, 1]
    finally:
        del sys.modules["own_names"]
