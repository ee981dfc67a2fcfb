"""Audits of corrupted and malformed certificates."""

import copy
import json
import random

import jsonschema
import msgspec
import networkx as nx
import pytest
from real_certificates import KINDS, create_real_certificate
from support import (
    ROOT,
    assert_proper,
    assert_rejected,
    build_certificate,
    build_uncolorable_witness,
    run_cli,
)

from chromacert.certify import audit
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.derivations import check_derivation
from chromacert.certify.core.encoding import Encoding
from chromacert.certify.core.errors import RejectedError
from chromacert.certify.core.witnesses import check_form
from chromacert.certify.hints import propose_inference
from chromacert.spec import (
    Certificate,
    Claim,
    InputError,
    Rule,
    claim_holds,
    load_certificate,
)
from chromacert.spec.limits import MAX_CERTIFICATE_BYTES

SCHEMA = json.loads((ROOT / "docs/certificate.schema.json").read_text())
LARGE_KINDS = ["common-path", "double-greedy"]
MARKED_KINDS = [
    pytest.param(kind, marks=pytest.mark.heavy) if kind in LARGE_KINDS else kind for kind in KINDS
]


def iter_paths(value, path=()):
    """The path of every value inside a JSON value."""
    keys = value if isinstance(value, dict) else range(len(value) if type(value) is list else 0)
    for key in keys:
        yield (*path, key)
        yield from iter_paths(value[key], (*path, key))


def iter_mutants(certificate, names, rng):
    """Corrupt every kind of field in every way, at a few places of that kind."""
    kinds = {}
    for path in iter_paths(certificate):
        shape = tuple(key for key in path if isinstance(key, str))
        in_step = "derivation" in shape[:-1]
        rule = in_step and certificate["witnesses"][path[1]]["derivation"][path[3]]["rule"]
        kinds.setdefault((shape, len(path), rule), []).append(path)
    for similar_paths in kinds.values():
        for *trunk, key in rng.sample(similar_paths, min(2, len(similar_paths))):
            for edit in range(6):
                holder = mutant = copy.deepcopy(certificate)
                for step in trunk:
                    holder = holder[step]
                if edit == 0:
                    del holder[key]
                else:
                    holder[key] = mutate_value(holder[key], edit, names, rng)
                yield mutant


def mutate_value(value, edit, names, rng):
    if edit == 1:
        return rng.choice([None, "", [], {}, -1, 1.5, True, 10**30])
    if isinstance(value, bool):
        return not value
    if isinstance(value, int):
        return [value - 1, value + 1, 0, 2 * value + 2][edit - 2]
    if isinstance(value, str):
        groups = (names, list(Rule), list(Claim), ["LOC", "ST", "SP", "COL", "CAND", "CANDSP"])
        return rng.choice(next((group for group in groups if value in group), ["eager", "loc"]))
    if isinstance(value, list):
        return [value[1:], value[:-1], value[::-1], value + value[:1]][edit - 2]
    return {**(value or {}), "extra": 1}


def is_true(witness):
    if len(witness.vertices) <= 9:
        return claim_holds(witness)
    bare = msgspec.structs.replace(witness, derivation=None, problem=None, density=None)
    return bool(audit(Certificate("chromacert-certificate", 1, witnesses=(bare,)), None))


def is_derivation_valid(witness):
    """The verdict of the derivation alone, as for a witness of over 500 vertices."""
    try:
        check_derivation(witness, check_form(witness), propose_inference, Deadline(60))
    except RejectedError:
        return False
    return True


def test_real_certificates_cover_every_claim_and_rule():
    witnesses = [
        witness for kind in KINDS for witness in create_real_certificate(kind)[0]["witnesses"]
    ]
    assert {witness["claim"] for witness in witnesses} == set(Claim)
    assert {step["rule"] for witness in witnesses for step in witness["derivation"]} == set(Rule)


@pytest.mark.parametrize("kind", MARKED_KINDS)
def test_certified_mutant_is_true(kind):
    certificate, graph = create_real_certificate(kind)
    assert audit(certificate, graph)
    jsonschema.validate(certificate, SCHEMA)
    rejected_count = 0
    for mutant in iter_mutants(certificate, sorted(graph), random.Random(kind)):
        try:
            loaded = load_certificate(mutant)
        except InputError:
            continue
        assert all(is_true(w) for w in loaded.witnesses if is_derivation_valid(w)), mutant
        if not audit(mutant, graph):
            rejected_count += 1
            continue
        coloring = loaded.coloring or ()
        assert_proper(dict(coloring), graph, count=len(coloring))
        for witness in loaded.witnesses:
            assert is_true(witness), mutant
            assert all(graph.has_edge(*edge) for edge in witness.edges), mutant
    assert rejected_count > 30


@pytest.mark.parametrize("kind", MARKED_KINDS[3:])
def test_derivation_with_any_edge_removed_is_rejected(kind):
    (witness,) = load_certificate(create_real_certificate(kind)[0]).witnesses
    assert is_derivation_valid(witness)
    for removed_edge in witness.edges:
        rest = tuple(edge for edge in witness.edges if edge != removed_edge)
        assert not is_derivation_valid(msgspec.structs.replace(witness, edges=rest))


def build_clique(*vertices):
    return {"rule": "clique", "vertices": list(vertices)}


def step(rule, k, premises, vertices="", l=None):
    return {"rule": rule, "k": k, "l": l, "premises": premises, "vertices": list(vertices)}


@pytest.mark.parametrize(
    ("steps", "code"),
    [
        ([build_clique(*"abc")], "wrong_conclusion"),
        ([build_clique(*"abca")], "step_vertex_repeated"),
        ([build_clique(*"abcz")], "step_vertex_unknown"),
        ([build_clique(*"abcd") | {"k": 3}], "step_fields"),
        ([build_clique(*"abcd"), build_clique("a")], "not_a_tree"),
        ([{"rule": "odd-cycle", "vertices": [*"abcd"]}], "even_cycle"),
        ([{"rule": "odd-cycle", "vertices": ["a"]}], "step_edge_missing"),
        ([step("uncolorable", 3, [0])], "bad_premise"),
        ([step("uncolorable", 3, [1]), step("uncolorable", 3, [0])], "bad_premise"),
        ([build_clique(*"abcd"), step("uncolorable", 3, [0, 0])], "bad_premise"),
        ([build_clique(*"abcd"), *(step("uncolorable", 3, [i]) for i in range(10**4))], "too_deep"),
        ([build_clique(*"abc"), step("uncolorable", 3, [0])], "weak_premise"),
        ([build_clique("a"), step("uncolorable", 0, [0])], "step_parameter_zero"),
        ([step("single-color", 1, [], "a"), step("uncolorable", 1, [0])], "weak_premise"),
        (
            [build_clique("a"), build_clique(*"bcd"), step("neighborhoods", 3, [0, 1], "b", 3)],
            "premise_vertices",
        ),
        (
            [build_clique("a"), build_clique(*"bc"), step("neighborhoods", 3, [0, 1], "a", 3)],
            "weak_neighborhood",
        ),
        (
            [build_clique("a"), build_clique(*"bc"), step("neighborhoods", 3, [0, 1], "a", 2)],
            "weak_q",
        ),
        (
            [build_clique("a"), build_clique(*"bc"), step("neighborhoods", 2, [0, 1], "a", 2)],
            "wrong_conclusion",
        ),
        (
            [build_clique("a"), build_clique(*"bc"), step("neighborhoods", 1, [0, 1], "a", 2)],
            "l_out_of_range",
        ),
        ([build_clique("a"), step("neighborhoods", 3, [0], "a", 3)], "premise_count"),
        ([build_clique("a"), step("common-path", 3, [0], "abcd")], "path_length"),
        (
            [*map(build_clique, "cccc"), step("common-path", 3, [0, 1, 2, 3], "aaaab")],
            "weak_common_set",
        ),
        ([step("single-color", 3, [], "ab"), step("double-greedy", 3, [0])], "weak_candidates"),
    ],
)
def test_invalid_derivation_of_true_claim_is_rejected(steps, code):
    graph = nx.complete_graph("abcd")
    good = [build_clique("a"), build_clique(*"bcd"), step("neighborhoods", 3, [0, 1], "a", 3)]
    assert audit(build_certificate(build_uncolorable_witness(graph, 3, derivation=good)), graph)
    assert_rejected(
        build_certificate(build_uncolorable_witness(graph, 3, derivation=steps)), graph, code
    )


HEAD = b'{"format": "chromacert-certificate", "version": 1'


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "not valid JSON"),
        (HEAD + b",\n\n oops", "line 3: not valid JSON"),
        (b"[]", "not a certificate"),
        (b"\xff\xfe\xfd", "decode"),
        (HEAD + b', "witnesses": ' + b"[" * 10**6, "nested too deeply"),
        (HEAD + b', "color_bound": ' + b"9" * 10**6 + b"}", "digits"),
        (HEAD + b', "color_bound": NaN}', "got `float`"),
        (HEAD + b', "witnesses": [], "witnesses": []}', "same key twice"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_audit_malformed_file_raises_input_error(tmp_path, content, cause):
    (tmp_path / "c.json").write_bytes(content)
    with pytest.raises(InputError, match=cause):
        audit(tmp_path / "c.json", None)


def test_audit_oversized_file_exits_2(tmp_path):
    with open(tmp_path / "c.json", "wb") as stream:
        stream.truncate(MAX_CERTIFICATE_BYTES + 1)
    done = run_cli("audit", tmp_path / "c.json", "--witness-only")
    assert (done.returncode, "larger than the limit" in done.stderr) == (2, True)


def test_audit_recursive_certificate_raises_input_error():
    certificate = build_certificate()
    certificate["witnesses"].append(certificate)
    with pytest.raises(InputError, match="unknown field"):
        audit(certificate, None)


def test_audit_output_escapes_vertex_names(tmp_path):
    names = [") (assert false) (", "0\n1 -1 0", "\x1b[2J\ncertified"]
    witness = build_uncolorable_witness(nx.path_graph(names), 2)
    (tmp_path / "c.json").write_text(json.dumps(build_certificate(witness)))
    done = run_cli("audit", tmp_path / "c.json", "--witness-only")
    assert (done.returncode, done.stdout.count("\n"), "\x1b" in done.stdout) == (1, 2, False)


@pytest.mark.parametrize("label", ["LOC: not 9-colorable; aux", "LOC ", "L\u041eC"])
def test_verdict_text_omits_unknown_problem_label(label):
    verdict = audit(
        build_certificate(build_uncolorable_witness(nx.cycle_graph(9), 2, problem=label)), None
    )
    assert str(verdict).splitlines()[-1].startswith("  witness 0: not 2-colorable, 9 vertices, by")


def test_capped_size_bound_is_reported_as_inexact():
    verdict = audit(
        build_certificate(build_uncolorable_witness(nx.complete_graph(15), 14, problem="LOC")), None
    )
    assert verdict.witnesses[0].size_bound == "over 10^18"


@pytest.mark.parametrize(
    ("n", "claim"), [(5000, {}), (2, {"claim": "not-l-color-set", "l": 999, "s": ["0"]})]
)
def test_large_k_keeps_formula_small(n, claim):
    certificate = build_certificate(build_uncolorable_witness(nx.empty_graph(n), 1000) | claim)
    assert Encoding(load_certificate(certificate).witnesses[0], Deadline(60)).variables <= 2 * n
    assert_rejected(certificate, None, "false_claim")
