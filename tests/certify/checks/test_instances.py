"""Audits of genuine and forged certificates of an instance of each problem."""

import copy
import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from in_process import run_cli
from support import ROOT, as_json

from chromacert import audit, color
from chromacert.certify import tighten
from chromacert.reference import (
    CAND,
    CANDSP,
    COL,
    LOC,
    SP,
    ST,
    Division,
    FirstFit,
    NoDense,
    SPPlus,
    STPlus,
)
from chromacert.spec import EAGER, PAPER, FixedSchedule, Graph, InputError, load_certificate
from chromacert.spec.errors import TooFewNeighborsError

S = "wxyz"
MAX_ARRIVALS = 1500
FACTORIES = {
    "LOC": lambda schedule: LOC(2, schedule=schedule),
    "COL": lambda schedule: COL(2, schedule=schedule),
    "ST": lambda schedule: ST(2, S, 2, schedule=schedule),
    "SP": lambda schedule: SP(3, 1, S, 2, schedule=schedule),
    "SP+": lambda schedule: SPPlus(3, 2, S, 2, schedule=schedule),
    "CAND": lambda schedule: CAND(3, S, 2, schedule=schedule),
    "CANDSP": lambda schedule: CANDSP(3, 2, S, 2, schedule=schedule),
    "Division": lambda schedule: Division(range(-60, 0), schedule=schedule),
}


def send_complete_arrivals(instance, arrivals=MAX_ARRIVALS):
    """Send vertices that are adjacent to everything before them, until the instance terminates."""
    present = list(getattr(instance, "s", ()))
    for vertex in range(arrivals):
        if instance.terminated:
            break
        instance.add(vertex, present)
        present.append(vertex)
    return instance


def export_instance(instance):
    return as_json(instance.certificate()), instance.graph()


def get_rejection_code(certificate, graph):
    verdict = audit(certificate, graph)
    assert verdict.status == "rejected"
    return verdict.code


@pytest.mark.parametrize("schedule", [PAPER, EAGER, FixedSchedule(degree=2)])
@pytest.mark.parametrize("arrivals", [0, 1, MAX_ARRIVALS])
@pytest.mark.parametrize("problem", FACTORIES)
def test_instance_of_each_problem_is_certified(problem, arrivals, schedule):
    instance = send_complete_arrivals(FACTORIES[problem](schedule), arrivals)
    certificate, graph = export_instance(instance)
    assert certificate["version"] == (2 if schedule in (PAPER, EAGER) else 4)
    assert certificate["instance"]["problem"] == problem
    assert instance.terminated is (arrivals == MAX_ARRIVALS)
    assert [w["problem"] for w in certificate["witnesses"]] == [problem] * instance.terminated
    assert graph.names == [*map(str, getattr(instance, "s", ())), *map(str, instance.coloring)]
    assert audit(certificate, graph)
    assert audit(instance.certificate(all_witnesses=True), graph)


def test_instance_notes_state_parameters():
    instance = send_complete_arrivals(FACTORIES["CAND"](PAPER))
    assert audit(*export_instance(instance)).notes[2:] == (
        "instance: CAND(3); 3 legal arrivals",
        "chosen by the certificate: |S| = 4, μ = 2 and the paper schedule",
        "colors: 3; no bound applies at this size",
        "outcome: terminated by witness 0, with 1 of at most 2 candidates,"
        " minimum size 4 (|S| = 4 and μ = 2 require 1)",
    )


def test_st_plus_is_certified_as_sp_plus():
    certificate, graph = export_instance(send_complete_arrivals(STPlus(2, S, 2)))
    assert (certificate["instance"]["problem"], certificate["instance"]["l"]) == ("SP+", 2)
    assert audit(certificate, graph)


def test_class_without_specification_records_no_instance():
    online = send_complete_arrivals(FirstFit(), 3)
    assert (online.certificate().version, audit(*export_instance(online)).established.at_most) == (
        1,
        3,
    )
    s_t = send_complete_arrivals(NoDense(range(-1, 0), schedule=EAGER), 300)
    assert s_t.certificate().coloring is None
    assert audit(*export_instance(s_t)).established.at_least == 5


def test_sparse_arrival_records_larger_mu():
    instance = SP(3, 2, S, 1, schedule=EAGER)
    instance.add("a", "wxy")
    assert instance.certificate().instance.mu == (4, 3)
    assert audit(*export_instance(instance))


def test_instance_with_placeholders_and_mixed_nodes_is_certified():
    instance = SP(np.int64(2), 1, [1], Fraction(3), size=3)
    instance.add("1", [1])
    instance.admit((0, 1))
    instance.add(None, [(0, 1), "1"])
    assert instance.graph().names == ["1#2", "(0, 1)", "1", "None"]
    assert audit(*export_instance(instance))


def test_rejected_arrival_leaves_certificate_unchanged():
    instance = SP(3, 1, S, 2)
    before = export_instance(instance)
    with pytest.raises(TooFewNeighborsError):
        instance.add("a", "w")
    assert export_instance(instance) == before


def test_certificate_of_unsupported_instance_raises():
    with pytest.raises(InputError):
        color(nx.path_graph(3), 2, algorithm="loc", unknown_n=True).instance.certificate()
    with pytest.raises(InputError, match="must be below 2"):
        SP(2, 1, S, 2**63).certificate()


def build_sparse_sp():
    instance = SP(2, 1, S, 2)
    instance.add("a", "wx")
    instance.add("b", "yza")
    return export_instance(instance)


def replace_fields(certificate, **fields):
    forged = copy.deepcopy(certificate)
    forged["instance"] |= fields
    return forged


@pytest.mark.parametrize(
    ("fields", "code"),
    [
        ({"mu": [3, 2]}, "illegal_arrival"),
        ({"mu": [3, 2], "schedule": "eager"}, "illegal_arrival"),
        ({"s_size": 5}, "illegal_arrival"),
        ({"s_size": 3}, "invalid_integer"),
        ({"mu": [1, 2]}, "invalid_input"),
        ({"s": [*"wxy"]}, "s_t_incomplete"),
        ({"s": [*"wxyzz"]}, "s_t_repeated"),
        ({"s": [*"wxyza"], "s_size": 5}, "s_t_repeated"),
        ({"s": [*"wxyzq"], "s_size": 5}, "s_not_in_graph"),
        ({"l": 2}, "wrong_claim"),
        ({"k": 3}, "wrong_claim"),
        ({"l": 3}, "invalid_integer"),
        ({"problem": "CANDSP", "schedule": "eager"}, "wrong_claim"),
        ({"problem": "ST"}, "instance_parameters"),
        ({"t_a": []}, "instance_parameters"),
        ({"outcome": "active"}, "active_with_witness"),
    ],
)
def test_forged_instance_field_is_rejected(fields, code):
    certificate, graph = build_sparse_sp()
    assert audit(certificate, graph)
    assert code == get_rejection_code(replace_fields(certificate, **fields), graph)


def test_dependent_s_is_rejected():
    certificate, graph = build_sparse_sp()
    forged = replace_fields(certificate, s=[*"wxyza"], s_size=5, mu=[5, 1]) | {
        "coloring": [["b", 1]]
    }
    assert get_rejection_code(forged, graph) == "s_not_independent"


@pytest.mark.parametrize("problem", FACTORIES)
def test_termination_requires_exactly_one_witness(problem):
    certificate, graph = export_instance(send_complete_arrivals(FACTORIES[problem](EAGER)))
    (witness,) = certificate["witnesses"]
    for witnesses in ([], [witness | {"inner": True}]):
        forged = certificate | {"witnesses": witnesses}
        assert get_rejection_code(forged, graph) == "witness_missing"
    assert (
        get_rejection_code(certificate | {"witnesses": [witness] * 2}, graph)
        == "multiple_witnesses"
    )
    other_k = witness | {"k": witness["k"] + 1}
    assert get_rejection_code(certificate | {"witnesses": [other_k]}, graph) == "wrong_claim"
    false = {key: value for key, value in witness.items() if key != "derivation"} | {"edges": []}
    if problem not in ("CAND", "CANDSP"):
        assert get_rejection_code(certificate | {"witnesses": [false]}, graph) == "false_claim"


@pytest.mark.parametrize("problem", FACTORIES)
def test_improper_or_partial_t_is_rejected(problem):
    certificate, graph = export_instance(send_complete_arrivals(FACTORIES[problem](EAGER)))
    forged = certificate | {"coloring": [[name, 0] for name, _ in certificate["coloring"]]}
    assert get_rejection_code(forged, graph) == "improper_coloring"
    assert (
        get_rejection_code(certificate | {"coloring": certificate["coloring"][1:]}, graph)
        == "s_t_incomplete"
    )


@pytest.mark.parametrize(
    ("problem", "field", "code"),
    [
        ("SP", "s", "s_outside_s"),
        ("SP+", "s", "s_outside_s"),
        ("CANDSP", "s", "s_outside_s"),
        ("CANDSP", "sets", "candidate_outside_s"),
        ("CAND", "sets", "candidate_outside_s"),
    ],
)
def test_claim_outside_s_is_rejected(problem, field, code):
    certificate, graph = export_instance(send_complete_arrivals(FACTORIES[problem](EAGER)))
    certificate["witnesses"][0][field].append("0" if field == "s" else ["0"])
    assert code == get_rejection_code(certificate, graph)


@pytest.mark.parametrize(
    ("instance", "bound"), [(LOC(1), 2), (ST(1, S, 2), 2), (SP(2, 1, S, 2), 4)], ids=repr
)
def test_instance_size_bound_ignores_label(instance, bound):
    for vertex in range(0 if hasattr(instance, "s") else 4):
        instance.add(f"alone {vertex}")
    certificate, graph = export_instance(send_complete_arrivals(instance))
    (witness,) = certificate["witnesses"]
    del witness["problem"]
    spare = [name for name in graph.names if name not in witness["vertices"]]
    witness["vertices"] += spare[: bound - len(witness["vertices"])]
    assert audit(certificate, graph)
    witness["vertices"].append(spare[-1])
    assert get_rejection_code(certificate, graph) == "witness_too_large"


def test_small_candidate_is_rejected():
    certificate, graph = export_instance(send_complete_arrivals(CANDSP(2, 2, S, 2)))
    (witness,) = certificate["witnesses"]
    witness["density"]["mu"] = [4, 1]
    assert get_rejection_code(certificate, graph) == "density_mismatch"
    del witness["density"], witness["derivation"], witness["problem"]
    witness["sets"] = [["w", "x"]]
    assert audit(certificate, graph)
    witness["sets"] = [["w"]]
    assert get_rejection_code(certificate, graph) == "candidate_too_small"
    assert audit(replace_fields(certificate, schedule="eager"), graph)


@pytest.mark.parametrize(
    "instance", [LOC(1), COL(1), ST(1, S), SP(2, 1, S), SPPlus(2, 1, S), CANDSP(3, 2, S)], ids=repr
)
def test_paper_schedule_bounds_color_count(instance):
    """On a graph in which nothing forces them, three colors are one too many."""
    s = [*getattr(instance, "s", ())]
    graph = Graph([*s, *"abc"], [[]] * len(s) + [[0] if s else []] * 3)
    certificate = as_json(instance.certificate())
    del certificate["graph"]
    assert audit(certificate | {"coloring": [["a", 0], ["b", 0], ["c", 0]]}, graph)
    wasteful = certificate | {"coloring": [["a", 0], ["b", 1], ["c", 2]]}
    assert get_rejection_code(wasteful, graph) == "too_many_colors"
    assert audit(replace_fields(wasteful, schedule="eager"), graph)


def build_division():
    return export_instance(send_complete_arrivals(FACTORIES["Division"](PAPER), 8))


def test_t_a_vertex_with_invalid_kept_set_is_rejected():
    certificate, graph = build_division()
    (vertex, kept), *rest = certificate["instance"]["t_a"]
    assert certificate["instance"]["thresholds"]["kept"] == 30  # 60^(14/17), rounded up
    assert audit(replace_fields(certificate, t_a=[[vertex, kept[:30]], *rest]), graph)
    for forged, code in [
        (kept[:29], "too_few_kept_neighbors"),
        (kept[:29] + kept[:1], "t_a_neighbor_repeated"),
        ([*kept, "1"], "kept_non_neighbor"),
    ]:
        assert code == get_rejection_code(
            replace_fields(certificate, t_a=[[vertex, forged], *rest]), graph
        )


def test_t_a_with_unknown_edge_or_vertex_is_rejected():
    instance = Division(range(-60, 0))
    instance.add(0, range(-59, 0))
    certificate, graph = export_instance(instance)
    certificate["instance"]["t_a"][0][1].append("-60")
    assert get_rejection_code(certificate, graph) == "kept_non_neighbor"
    assert (
        get_rejection_code(replace_fields(certificate, t_a=[["q", []]]), graph)
        == "t_a_vertex_unknown"
    )


def test_non_free_t_a_is_rejected():
    certificate, graph = build_division()
    t_a = certificate["instance"]["t_a"]
    (moved, _), *coloring = certificate["coloring"]
    forged = replace_fields(certificate, t_a=[*t_a, [moved, t_a[0][1]]]) | {"coloring": coloring}
    assert get_rejection_code(forged, graph) == "t_a_not_free"


def test_named_schedule_fixes_thresholds():
    certificate, graph = build_division()
    lax = certificate["instance"]["thresholds"] | {"kept": 1}
    assert (
        get_rejection_code(replace_fields(certificate, thresholds=lax), graph)
        == "thresholds_mismatch"
    )
    verdict = audit(replace_fields(certificate, thresholds=lax, schedule="custom"), graph)
    assert "each keeping at least 1;" in str(verdict)
    assert get_rejection_code(replace_fields(certificate, mu=[60, 1]), graph) == "division_mu"


def test_instance_audit_timeout_is_undecided():
    instance = send_complete_arrivals(FACTORIES["Division"](PAPER), 8)
    assert audit(*export_instance(instance), timeout=1e-9).status == "undecided"


def test_instance_requires_version_2_and_no_run():
    certificate, graph = build_sparse_sp()
    with pytest.raises(InputError, match="the field instance needs version 2"):
        load_certificate(certificate | {"version": 1})
    with pytest.raises(InputError):
        tighten(certificate, graph)
    run = {"algorithm": "first-fit"}
    assert get_rejection_code(certificate | {"run": run}, graph) == "run_and_instance"
    assert get_rejection_code(certificate | {"coloring": None}, graph) == "coloring_missing"


def test_version_2_samples_are_certified():
    samples = sorted((ROOT / "tests/samples/v2").glob("*.json"))
    assert len(samples) >= 2
    for sample in samples:
        assert json.loads(sample.read_text())["version"] == 2
        done = run_cli("audit", sample, "--graph", sample.with_suffix(".jsonl"))
        assert done.stdout.startswith("certified"), done.stdout + done.stderr
