"""What a verdict claims about a run with an account: its order, schedule and analysis."""

import json
import random

import networkx as nx
import pytest
from in_process import get_json_report, run_cli
from support import ROOT

from chromacert import audit, color
from chromacert.reference import COL4, Division, NoDense
from chromacert.spec import FixedSchedule, Graph, InputError, Schedule, Thresholds
from chromacert.spec.certificate.certificate import load_certificate

SAMPLE = ROOT / "tests/samples/v4/loc.json"
SAMPLE_GRAPH = SAMPLE.with_suffix(".jsonl")


def build_crown(order):
    graph = nx.Graph()
    graph.add_nodes_from(order)
    graph.add_edges_from((u, v) for u in range(0, 20, 2) for v in range(1, 20, 2) if v != u + 1)
    return graph


def test_followed_rejects_first_fit_in_a_favorable_order():
    one_side_first = build_crown([*range(0, 20, 2), *range(1, 20, 2)])
    alternating = build_crown(range(20))
    result = color(one_side_first, algorithm="first-fit", account=True)
    assert (result.colors, color(alternating, algorithm="first-fit").colors) == (2, 10)
    assert audit(result.certificate, one_side_first, followed=True)
    assert audit(result.certificate, alternating, followed=True).code == "order_unmet"
    verdict = audit(result.certificate, alternating)
    assert verdict
    assert not verdict.followed
    assert "followed:" not in str(verdict)


def test_followed_takes_the_order_and_seed_of_the_caller(tmp_path):
    path, options = tmp_path / "c.json", ["--order", "random", "--seed", 5]
    run_cli("color", SAMPLE_GRAPH, "--algorithm", "ladder", "--account", "-o", path, *options)
    command = ["audit", path, "--graph", SAMPLE_GRAPH, "--followed"]
    assert get_json_report(*command, *options)["analysis_applies"] is True
    for other in ([], ["--order", "random"], ["--order", "reverse"]):
        assert get_json_report(*command, *other, status=1)["code"] == "order_unmet"


def test_audit_function_takes_order_and_seed():
    graph = nx.petersen_graph()
    certificate = color(graph, algorithm="ladder", order="random", seed=3, account=True).certificate
    assert audit(certificate, graph, followed=True, order="random", seed=3)
    assert audit(certificate, graph, followed=True, order="random").code == "order_unmet"
    assert not audit(certificate, graph).analysis_applies


def test_order_of_an_instance_ignores_the_position_of_s():
    instance = NoDense(["s"], schedule="eager")
    instance.add("a", ["s"])
    instance.add("b", ["s"])
    certificate = instance.certificate(account=True)
    assert audit(certificate, Graph(["a", "b", "s"], [[], [], [0, 1]]), followed=True)
    swapped = Graph(["s", "b", "a"], [[], [0], [0]])
    assert audit(certificate, swapped, followed=True).code == "order_unmet"


@pytest.mark.parametrize(("problem", "s_size"), [(NoDense, 16), (Division, 60)])
def test_analysis_applies_only_while_t_is_no_larger_than_s(problem, s_size):
    instance = problem(range(s_size))
    for count in range(1, s_size + 2):
        instance.add(f"t{count}", range(s_size))
        if count >= s_size:
            verdict = audit(instance.certificate(account=True), instance.graph(), followed=True)
            assert (verdict.followed, verdict.schedule, verdict.fallbacks) == (True, "paper", 0)
            assert verdict.analysis_applies == (count == s_size)
            assert ("|T| ≤ |S|" in str(verdict)) == (count > s_size)


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({"algorithm": "col", "account": True}, True),
        ({"algorithm": "col"}, False),
        ({"algorithm": "col", "account": True, "schedule": "eager"}, False),
        ({"algorithm": "col", "account": True, "schedule": FixedSchedule(2)}, False),
        ({"algorithm": "first-fit", "account": True}, False),
        ({"algorithm": "randomized-lst", "account": True}, False),
    ],
)
def test_analysis_applies_only_to_a_bounded_run_under_the_paper_schedule(options, expected):
    verdict = color(nx.path_graph(6), 2, **options).verdict
    assert verdict
    assert verdict.analysis_applies is expected
    assert verdict.fallbacks == (0 if "account" in options else None)
    assert "Theorem 5.15" not in str(verdict)


def test_fallback_is_counted_and_reported_as_a_failed_lemma():
    counts = ["first_fit_colors", "no_dense_degree", "second_colors", "child_size", "child_degree"]
    sizes = {"session_size": 9, "session_rounds": 9, "good_degree": 2, "cand_degree": 1}
    thresholds = Thresholds(stages=(), **dict.fromkeys(counts, 1), **sizes)
    instance = NoDense(["s"], thresholds, schedule="eager")
    instance.add("a", ["s"])
    instance.add("b", ["s", "a"])
    verdict = audit(instance.certificate(account=True), instance.graph(), followed=True)
    assert (verdict.fallbacks, instance.fallbacks, verdict.analysis_applies) == (1, 1, False)
    assert "the conclusion of Lemma 4.5 failed" in str(verdict)


@pytest.mark.parametrize("seed", range(20))
def test_run_under_a_random_fixed_schedule_is_followed(seed):
    generator = random.Random(seed)
    schedule = FixedSchedule(generator.randint(1, 4), generator.randint(2, 4))
    graph = nx.gnp_random_graph(40, generator.uniform(0.2, 0.9), seed)
    algorithm = generator.choice(["loc", "col-basic", "col", "ladder"])
    k = generator.randint(3, 5)
    result = color(graph, k, algorithm=algorithm, schedule=schedule, account=True)
    verdict = audit(json.loads(result.certificate.to_json()), graph, followed=True)
    assert verdict, verdict.reason
    assert (verdict.schedule, verdict.fallbacks) == ("custom", result.fallbacks)


def test_subclass_of_schedule_is_not_recorded_and_has_no_account():
    class Doubled(FixedSchedule):
        def first_fit_colors(self, n, exponent):
            return 2 * self.colors

    options = {"algorithm": "loc", "schedule": Doubled()}
    assert color(nx.path_graph(3), 2, **options).certificate.schedule is None
    with pytest.raises(InputError) as run_error:
        color(nx.path_graph(3), 2, account=True, **options)
    with pytest.raises(InputError) as instance_error:
        COL4(schedule=Doubled()).certificate(account=True)
    assert run_error.value.code == instance_error.value.code == "no_account"
    assert color(nx.path_graph(3), 2, schedule=Schedule()).certificate.version == 1


def test_version_4_sample_opens_whole_and_is_followed():
    stored = json.loads(SAMPLE.read_text())
    assert stored["version"] == 4
    assert json.loads(load_certificate(SAMPLE).to_json()) == stored
    assert get_json_report("audit", SAMPLE, "--graph", SAMPLE_GRAPH, "--followed")["followed"]


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"schedule": {"colors": 9, "degree": 2}}, "lemma_3_11_step_1"),
        ({"schedule": None}, "account_schedule"),
        ({"run": {"algorithm": "loc", "k": 3, "schedule": "eager"}}, "schedule_mismatch"),
        ({"run": None, "account": None}, "schedule_mismatch"),
    ],
)
def test_changed_schedule_is_rejected(fields, code, tmp_path):
    path = tmp_path / "changed.json"
    path.write_text(json.dumps(json.loads(SAMPLE.read_text()) | fields))
    assert get_json_report("audit", path, "--graph", SAMPLE_GRAPH, status=1)["code"] == code


def test_schedule_field_requires_version_4():
    with pytest.raises(InputError):
        load_certificate(json.loads(SAMPLE.read_text()) | {"version": 3})


def test_division_thresholds_must_match_the_recorded_schedule():
    instance = Division(range(3), schedule=FixedSchedule(2))
    fields = json.loads(instance.certificate().to_json())
    assert audit(fields, instance.graph())
    fields["schedule"]["section4"]["first_fit_colors"] = 2
    assert audit(fields, instance.graph()).code == "thresholds_mismatch"


@pytest.mark.parametrize("account", [False, True])
def test_recorded_schedule_is_marked_as_unverified_without_an_account(account):
    options = {"algorithm": "ladder", "schedule": FixedSchedule(2), "account": account}
    verdict = color(nx.path_graph(4), **options).verdict
    assert any(note.startswith("schedule:") for note in verdict.notes) is not account
    assert ("Theorem 3.19" in str(verdict)) is account
