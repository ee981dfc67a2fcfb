"""The ``draw`` command, and the diagrams of the manual."""

import json
from xml.etree import ElementTree

import networkx as nx
import pytest
from in_process import run_cli
from support import (
    ROOT,
    build_certificate,
    build_uncolorable_witness,
    get_witness_json,
    send_arrivals,
)

from chromacert.certify.core.errors import RejectedError
from chromacert.reference import CAND, COL, LOC, NoDense, color, generate
from chromacert.reference.cli.draw import draw_command
from chromacert.reference.problems.four_colors.beyond_four import COL4
from chromacert.reference.visualization import layout, witness
from chromacert.reference.visualization.positions import get_fill_color


def read_svg_texts(path):
    return [element.text for element in ElementTree.parse(path).iterfind(".//{*}text")]


@pytest.fixture
def draw(tmp_path):
    def run_draw(*witnesses):
        (tmp_path / "c.json").write_text(json.dumps(build_certificate(*witnesses)))
        arguments = [str(tmp_path / "c.json"), "-o", str(tmp_path / "w.svg")]
        draw_command.main(arguments, standalone_mode=False)
        return read_svg_texts(tmp_path / "w.svg")

    return run_draw


def build_tight_witness(k):
    run = color(generate("tight", k=k), k, algorithm="loc", schedule="eager", audit=False)
    return get_witness_json(run.instance)


def test_small_witness_shows_s_t_and_derivation(draw):
    shown = draw(build_tight_witness(3))
    assert {"S", "T", "ℓ = 3", "2 × neighborhoods, ℓ = 1", *map(str, range(23))} <= set(shown)


def test_route_edge_avoids_intermediate_vertex():
    positions = {"top": (0, 0), "between": (0, -1), "bottom": (0, -2)}
    top, (x, y), bottom = layout.route_edge("bottom", "top", positions)
    assert (top, y, bottom, abs(x) > witness.VERTEX_RADIUS) == ((0, 0), -1, (0, -2), True)


def test_large_witness_shows_only_outline(draw):
    shown = draw(build_tight_witness(4))
    assert ("S" in shown, "473 vertices need 5 colors" in shown) == (False, True)


@pytest.mark.parametrize(
    ("instance", "expected"),
    [
        (CAND(1, [0]), "candidate: 0"),
        (CAND(3, [0]), "candidate: 0"),
        (NoDense([0], schedule="eager"), "double-greedy"),
        (COL4(schedule="eager"), "common-path"),
        (COL(2), "odd-cycle"),
        (LOC(0), "clique"),
    ],
)
def test_every_rule_is_drawn(draw, instance, expected):
    assert expected in draw(get_witness_json(send_arrivals(instance, nx.complete_graph(200))))


def test_witness_without_derivation_shows_fallback_outline(draw):
    assert {"no derivation", "22"} <= set(draw(build_uncolorable_witness(nx.mycielski_graph(5), 4)))
    assert "no derivation" in draw(build_uncolorable_witness(nx.cycle_graph(99), 2))


def test_special_characters_in_names_stay_text(draw):
    names = [r"$\frac$", "<svg>--", "\x1b[0m", "東京", "x" * 199]
    legend = " ".join(draw(build_uncolorable_witness(nx.cycle_graph(names), 2)))
    assert all(part in legend for part in (r"$\frac$", "<svg>", r"\x1b[0m", "東京", "x…x"))


def test_invalid_witness_is_rejected_without_output(draw, tmp_path):
    with pytest.raises(RejectedError):
        draw(build_uncolorable_witness(nx.cycle_graph(4), 2))
    assert not (tmp_path / "w.svg").exists()


@pytest.mark.heavy
def test_output_suffix_selects_format(tmp_path):
    sample = ROOT / "tests/samples/v1-col-basic.json"
    assert run_cli("draw", sample, "-o", tmp_path / "w.png").returncode == 0
    assert (tmp_path / "w.png").read_bytes().startswith(b"\x89PNG")
    assert run_cli("draw", sample, "-o", tmp_path / "w.pdf").returncode == 0
    assert (tmp_path / "w.pdf").read_bytes().startswith(b"%PDF")
    assert run_cli("draw", sample, "-o", tmp_path / "w.gif").returncode == 2
    assert not (tmp_path / "w.gif").exists()


@pytest.mark.parametrize(("colors", "status"), [("a,0\nb,1\nc,0\n", 0), ("a,0\nb,0\nc,1\n", 1)])
def test_draw_graph_requires_proper_coloring(colors, status, tmp_path):
    (tmp_path / "g.txt").write_text("a b\nb c\n")
    (tmp_path / "c.csv").write_text(colors)
    result = run_cli("draw", "c.csv", "--graph", "g.txt", "-o", "c.svg", cwd=tmp_path)
    assert (result.returncode, (tmp_path / "c.svg").exists()) == (status, status == 0)
    assert status == 1 or (tmp_path / "c.svg").read_text().count(f"fill: {get_fill_color(0)}") == 2
