"""The diagrams that only the manual draws."""

from xml.etree import ElementTree

import networkx as nx
import pytest
import reductions
from instances import draw_instances
from support import send_arrivals

from chromacert.reference import LOC


def read_svg_texts(path):
    return [element.text for element in ElementTree.parse(path).iterfind(".//{*}text")]


def test_draw_instances_starts_with_root(tmp_path):
    draw_instances(
        send_arrivals(LOC(2, schedule="eager"), nx.complete_graph(9)), tmp_path / "t.svg"
    )
    assert read_svg_texts(tmp_path / "t.svg")[:2] == ["LOC(2)", "4 colored, 1 terminated"]


@pytest.mark.parametrize("boxes", [reductions.SECTION_3, reductions.SECTION_4])
def test_draw_reductions_shows_every_problem(tmp_path, boxes):
    reductions.draw_reductions(boxes, tmp_path / "r.svg")
    assert {box.name for box in boxes} <= set(read_svg_texts(tmp_path / "r.svg"))
