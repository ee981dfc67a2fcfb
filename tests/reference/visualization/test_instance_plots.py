"""``draw`` and ``replay`` for an instance whose vertices come from ``add``."""

import json
import re

import pytest

from chromacert.reference import CAND, CANDSP, COL, LOC, SP, ST, Division, SPPlus, draw, replay
from chromacert.spec import EAGER, InputError

FACTORIES = {
    "LOC": lambda: LOC(2, schedule=EAGER),
    "COL": lambda: COL(2),
    "ST": lambda: ST(2, "xy", size=3),
    "SP": lambda: SP(2, 1, "xy", size=3),
    "SP+": lambda: SPPlus(3, 2, "xy", size=3),
    "CAND": lambda: CAND(3, "xy", size=3),
    "CANDSP": lambda: CANDSP(3, 2, "xy", size=3),
    "Division": lambda: Division("xy", size=3, schedule=EAGER),
}


def build_instance(problem):
    instance = FACTORIES[problem]()
    for vertex in "abcde":
        if not instance.terminated:
            instance.add(vertex, [*getattr(instance, "s", ()), *instance.coloring])
    return instance


@pytest.mark.parametrize("problem", FACTORIES)
def test_replay_embeds_names_and_colors_of_instance(problem, tmp_path):
    instance = build_instance(problem)
    before = instance.certificate()
    replay(instance, tmp_path / "run.html")
    data = json.loads(re.search(r'\{"title":.*\}', (tmp_path / "run.html").read_text("utf-8"))[0])
    assert data["names"][data["sSize"] :] == list(instance.coloring)
    assert data["colors"] == [c if c is None else str(c) for c in instance.coloring.values()]
    assert any("1 placeholder" in line for line in data["summary"]) == hasattr(instance, "s")
    assert instance.certificate() == before


@pytest.mark.parametrize(
    ("problem", "expected"),
    [
        ("LOC", "the bold part is not 2-colorable"),
        ("SP", "in bold: s is not a 1-color set"),
        ("CANDSP", "S has 1 placeholder"),
        ("Division", "The blank circles are T_A"),
    ],
)
def test_draw_caption_describes_instance(problem, expected, tmp_path):
    draw(build_instance(problem), tmp_path / "instance.svg")
    assert expected in (tmp_path / "instance.svg").read_text("utf-8")


def test_invalid_instance_raises_and_writes_no_file(tmp_path):
    for function, instance, name, code in [
        (replay, CANDSP(3, 1, "xy"), "run.html", "no_arrivals"),
        (replay, build_instance("LOC").parts[0], "run.html", "edges_not_stored"),
        (draw, "graph.col", "instance.svg", "not_a_problem"),
        (draw, build_instance("LOC"), "instance.gif", "unsupported_picture_format"),
    ]:
        with pytest.raises(InputError) as caught:
            function(instance, tmp_path / name)
        assert caught.value.code == code
    assert not list(tmp_path.iterdir())


def test_draw_large_instance_shows_only_witness(tmp_path):
    instance = SP(2, 1, range(300))
    for vertex, earlier in (("a", []), ("b", ["a"])):
        instance.add(vertex, [*range(300), *earlier])
    draw(instance, tmp_path / "instance.svg")
    assert "The witness is drawn whole" in (tmp_path / "instance.svg").read_text("utf-8")
