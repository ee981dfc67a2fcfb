"""A trace reports the branches that the run took, and does not change the run."""

import cProfile
import json
import pstats
import re

import pytest
from support import run_cli

from chromacert.reference import color, generate
from chromacert.reference.runtime.runner import Runner
from chromacert.reference.runtime.tracing import trace_arrivals


def create_trace_arguments(algorithm, k, schedule, graph):
    return Runner(algorithm, k, schedule, None, 0, graph.names).instance, graph, 0


def test_a_trace_is_the_same_under_a_profiler_which_sees_the_run():
    graph = generate("tight", k=3)

    def compute_trace():
        return [
            arrival.to_json_fields(graph)
            for arrival in trace_arrivals(*create_trace_arguments("loc", 3, "eager", graph))
        ]

    profiler = cProfile.Profile()
    assert profiler.runcall(compute_trace) == compute_trace()
    assert "add_unchecked" in {function for _, _, function in pstats.Stats(profiler).stats}


def test_explanation_contains_decision_values():
    arrivals = list(
        trace_arrivals(*create_trace_arguments("loc", 2, "eager", generate("tight", k=2)))
    )
    entry = arrivals[-1].path[2]
    assert entry.decision.numbers == {"neighbors": 1, "needed": 1}
    assert re.findall(r"SP\(2, 1\)|\d+", entry.why) == ["1", "SP(2, 1)", "1"]


def test_the_path_of_the_tight_input_for_k_2():
    arrivals = list(
        trace_arrivals(*create_trace_arguments("loc", 2, "eager", generate("tight", k=2)))
    )
    assert [[entry.instance.name for entry in arrival.path][2:] for arrival in arrivals] == [
        [],
        [],
        ["ST(2)", "LOC(0)"],
        ["ST(2)", "SP(2, 1)", "LOC(1)"],
        ["ST(2)", "SP(2, 1)", "LOC(1)"],
    ]
    steps = [entry.step for entry in arrivals[-1].path]
    assert steps[:4] == ["Lemma 3.1", "Lemma 3.11, step 2", "Algorithm 1, step 1", "Lemma 3.6"]
    assert [arrival.path[2].step for arrival in arrivals[2:3]] == ["Algorithm 1, step 2"]


@pytest.mark.parametrize(("schedule", "parts"), [("paper", 2), ("eager", 2)])
def test_auto_trace_includes_fallback_only_when_used(schedule, parts):
    for arrival in trace_arrivals(
        *create_trace_arguments("auto", None, schedule, generate("crown", n=60, k=parts))
    ):
        fallback = [entry.instance.name for entry in arrival.path[1:2]]
        owner = arrival.path[0].step.removeprefix("auto, ").removesuffix("'s color")
        assert fallback == {"First-Fit": [], "the guide": [], "the guard": ["Ladder"]}[owner]


@pytest.mark.parametrize("options", [[], ["-k", 3, "--algorithm", "col", "--schedule", "eager"]])
@pytest.mark.heavy
def test_tracing_changes_nothing(options, tmp_path):
    run_cli("generate", "crown", "-n", 60, "-k", 3, "-o", "g.col", cwd=tmp_path)
    run_cli("color", "g.col", *options, "-o", "a.json", cwd=tmp_path)
    run_cli("color", "g.col", *options, "-o", "b.json", "--trace", "t.jsonl", cwd=tmp_path)
    certificate = (tmp_path / "a.json").read_text()
    assert certificate == (tmp_path / "b.json").read_text()
    compute_trace = map(json.loads, (tmp_path / "t.jsonl").read_text().splitlines())
    assert [[line["vertex"], line["color"]] for line in compute_trace] == json.loads(certificate)[
        "coloring"
    ]


def test_a_notebook_shows_tables_and_a_picture_in_which_names_stay_text():
    result = color([("<b>", "x"), ("x", "y"), ("y", "<b>")])
    for shown in (result._repr_html_(), result.witness._repr_html_()):
        assert ("<svg" in shown, "&lt;b&gt;" in shown, "<b>" in shown) == (True, True, False)
    assert ">certified<" in result.verdict._repr_html_()
    large = color(generate("complete", n=40), audit=False)._repr_html_()
    assert ("<svg" in large, "not 39-colorable" in large) == (False, True)
