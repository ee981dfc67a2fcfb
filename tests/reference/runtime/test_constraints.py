"""Fixed and forbidden colors, from Python and from files, and their audit."""

import json
import random

import networkx as nx
import pytest
from in_process import get_json_report, invoke_command
from support import as_json, assert_rejected, build_crown, build_planted

from chromacert import OnlineColorer, audit, color
from chromacert.reference import SP
from chromacert.spec import ColorTakenError, InputError

PATH = [("a", "b"), ("b", "c")]


def sample_constraints(graph, rng):
    """Return constraints that cannot conflict: each fixed color is large and unique."""
    kinds = [lambda v: {"fixed": 1000 + v}, lambda _: {"forbidden": rng.sample(range(6), 3)}]
    return {v: rng.choice(kinds)(v) for v in graph if rng.random() < 0.3}


@pytest.mark.parametrize("algorithm", ["auto", "first-fit"])
@pytest.mark.parametrize(
    "graph", [build_planted(60, 3, 0.3, 1), build_crown(120, 3)], ids=["random", "crown"]
)
def test_batch_online_and_cli_agree_under_constraints(graph, algorithm, tmp_path):
    constraints = sample_constraints(graph, random.Random(1))
    result = color(graph, algorithm=algorithm, constraints=constraints)
    assert result.verdict
    assert (result.certificate.version, result.certificate.color_bound) == (2, None)
    assert len(result.certificate.constraints) == len(constraints)
    for v, constraint in constraints.items():
        assert result.coloring[v] == constraint.get("fixed", result.coloring[v])
        assert result.coloring[v] not in constraint.get("forbidden", ())

    lines = [
        {"vertex": v, "neighbors": [u for u in graph[v] if u < v]} | constraints.get(v, {})
        for v in graph
    ]
    colorer = OnlineColorer(algorithm=algorithm)
    assert [colorer.add(**line) for line in lines] == list(result.coloring.values())
    assert colorer.certificate().constraints == result.certificate.constraints

    file, saved = tmp_path / "graph.jsonl", tmp_path / "cert.json"
    file.write_text("".join(json.dumps(line) + "\n" for line in lines))
    get_json_report("color", file, "--constrained", "--algorithm", algorithm, "-o", saved)
    assert json.loads(saved.read_text()) == as_json(result.certificate)
    ignoring = get_json_report("color", file, "--algorithm", algorithm, "--no-strict")
    assert "--constrained" in ignoring["doubts"][0]
    assert ignoring["color_bound"] is not None


def test_first_fit_uses_lowest_allowed_color():
    graph = build_planted(80, 4, 0.3, 3)
    constraints = sample_constraints(graph, random.Random(2))
    coloring = color(graph, algorithm="first-fit", constraints=constraints, audit=False).coloring
    for v in graph:
        excluded = {coloring[u] for u in graph[v] if u < v}
        excluded.update(constraints.get(v, {}).get("forbidden", ()))
        assert coloring[v] == constraints.get(v, {}).get("fixed", min(set(range(80)) - excluded))


def test_auto_constrained_crown_uses_under_15_colors():
    assert color(build_crown(300), constraints={0: {"forbidden": [0]}}, audit=False).colors < 15


def test_empty_constraint_leaves_certificate_unchanged():
    graph = build_crown(40)
    assert color(graph, constraints={0: {}}).certificate == color(graph).certificate


def test_a_refuted_run_records_the_constraints_of_its_colored_vertices():
    result = color(nx.complete_graph(5), 2, constraints={0: {"fixed": 9}, 4: {"fixed": 3}})
    assert (result.outcome, bool(result.verdict)) == ("refuted", True)
    assert [each.vertex for each in result.certificate.constraints] == ["0"]


def test_a_fixed_color_that_a_neighbor_has_is_refused(tmp_path):
    colorer = OnlineColorer()
    colorer.add("a"), colorer.add("b", ["a"])
    with pytest.raises(ColorTakenError, check=lambda error: error.args == ("c", 1, "b")):
        colorer.add("c", ["a", "b"], fixed=1)
    assert colorer.certificate().version == 1
    assert colorer.add("c", ["a", "b"], fixed=5) == 5
    with pytest.raises(ColorTakenError, check=lambda error: error.args == ("b", 0, "a")):
        color(PATH, constraints={"b": {"fixed": 0}})
    file = tmp_path / "graph.jsonl"
    file.write_text('{"vertex": 1, "neighbors": []}\n{"vertex": 2, "neighbors": [1], "fixed": 0}')
    with pytest.raises(InputError, match="'1'", check=lambda e: e.code == "fixed_color_conflict"):
        invoke_command("color", file, "--constrained")


@pytest.mark.parametrize(
    ("fields", "quoted_value"),
    [
        ({"fixed": -1}, "-1"),
        ({"fixed": True}, "True"),
        ({"forbidden": 3}, "forbidden.*3"),
        ({"forbidden": "01"}, "'01'"),
        ({"forbidden": [1.5]}, r"1\.5"),
        ({"fixed": 41, "forbidden": [41]}, "41"),
    ],
)
def test_color_invalid_constraint_value_is_quoted(fields, quoted_value):
    with pytest.raises(InputError, match=f"'a'.*{quoted_value}"):
        color(PATH, constraints={"a": fields})


@pytest.mark.parametrize(
    ("constraints", "code"),
    [
        ({"a": {"fix": 1}}, "invalid_constraint_keys"),
        ({"a": 1}, "invalid_constraint_keys"),
        ({"z": {"fixed": 1}}, "unknown_node"),
        ([("a", 1)], "not_a_mapping"),
    ],
)
def test_color_malformed_constraints_raise(constraints, code):
    with pytest.raises(InputError, check=lambda error: error.code == code):
        color(PATH, constraints=constraints)


def test_constraints_unsupported_algorithm_or_format_raises(tmp_path):
    with pytest.raises(InputError, check=lambda error: error.code == "constraints_unsupported"):
        color(PATH, algorithm="ladder", constraints={"a": {"fixed": 1}})
    with pytest.raises(InputError, check=lambda error: error.code == "constraints_unsupported"):
        OnlineColorer(algorithm="ladder").add("a", fixed=1)
    (tmp_path / "g.txt").write_text("a b\n")
    with pytest.raises(InputError, check=lambda error: error.code == "invalid_option"):
        invoke_command("color", tmp_path / "g.txt", "--constrained")


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ({"constraints": [{"vertex": "a", "fixed": 0}]}, "fixed_color"),
        ({"constraints": [{"vertex": "b", "forbidden": [0]}]}, "forbidden_color"),
        ({"constraints": [{"vertex": "z"}]}, "constraint_uncolored"),
        ({"constraints": [{"vertex": "a"}] * 2}, "constraint_repeated"),
        ({"color_bound": 3}, "constrained_bound"),
        ({"run": {"algorithm": "col", "k": 3}}, "constrained_algorithm"),
    ],
)
def test_the_audit_rejects_a_broken_constraint(change, code):
    fields = as_json(color(PATH, constraints={"a": {"fixed": 7}}, audit=False).certificate)
    assert any(note.startswith("constraints:") for note in audit(fields, PATH).notes)
    assert_rejected(fields | change, PATH, code)


def test_an_instance_has_no_constraints():
    instance = SP(3, 1, s=["x"], mu=2)
    instance.add("a", ["x"])
    fields = as_json(instance.certificate()) | {"constraints": []}
    assert_rejected(fields, instance.graph(), "constrained_instance")
