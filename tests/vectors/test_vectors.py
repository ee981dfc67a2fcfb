"""The conformance vectors give their expected exit statuses and cover the whole format."""

import json
import re
from pathlib import Path

import pytest
from in_process import invoke_command

from chromacert.spec import Claim, InputError, Rule
from chromacert.spec.certificate.instance import PROBLEMS_OF_VERSION_3
from chromacert.spec.problems import BY_NAME

PATHS = sorted(Path(__file__).parent.glob("*.json"))
VECTORS = {path.stem: json.loads(path.read_text()) for path in PATHS}
LARGE = {
    "account-algorithm-2-child-passed-over",
    "account-algorithm-2-no-witness",
    "account-algorithm-2-refresh-rounds",
    "account-algorithm-2-refresh-rounds-old-color",
    "account-algorithm-2-round",
    "account-algorithm-2-small-child",
    "account-algorithm-2-small-child-skipped",
    "account-algorithm-2-terminated",
    "account-algorithm-3-no-witness",
    "account-algorithm-4-no-witness",
    "account-algorithm-4-terminated",
}
"""These vectors terminate CAND(4) or SP+(4, 2), which takes many witnesses."""


def audit(vector, directory):
    graph, certificate = directory / "graph.jsonl", directory / "certificate.json"
    graph.write_text("".join(json.dumps(arrival) + "\n" for arrival in vector["graph"]))
    certificate.write_text(json.dumps(vector["certificate"]))
    try:
        status, out, err = invoke_command("audit", certificate, "--graph", graph)
    except InputError as error:
        return 2, str(error)
    return status, out + err


@pytest.mark.parametrize("name", VECTORS)
def test_vector_gives_expected_exit_status(name, tmp_path):
    status, report = audit(VECTORS[name], tmp_path)
    assert status == VECTORS[name]["exit"], f"{VECTORS[name]['reason']}\n{report}"
    line = re.match("(First-Fit|Algorithm|Lemma|Theorem|Fallback)[^:]*: ", VECTORS[name]["reason"])
    if line and name.startswith("account-"):
        assert f": {line[0]}" in report


def test_vectors_are_small_and_uniform():
    assert len(VECTORS) >= 100
    assert {path.stem for path in PATHS if path.stat().st_size >= 5000} == LARGE
    assert {vector["exit"] for vector in VECTORS.values()} == {0, 1, 2, 3}
    for name, vector in VECTORS.items():
        assert set(vector) == {"name", "exit", "reason", "graph", "certificate"}
        assert vector["name"] == name


@pytest.mark.parametrize("status", [0, 1])
def test_vectors_accept_and_reject_every_feature(status):
    certificates = [v["certificate"] for v in VECTORS.values() if v["exit"] == status]
    witnesses = [witness for c in certificates for witness in c.get("witnesses", ())]
    instances = [c["instance"] for c in certificates if "instance" in c]
    assert {w["derivation"][-1]["rule"] for w in witnesses if "derivation" in w} == set(Rule)
    assert {w["claim"] for w in witnesses} == set(Claim)
    assert {w.get("problem") for w in witnesses} >= set(BY_NAME)
    assert {c["version"] for c in certificates} == {1, 2, 3, 4}
    for outcome in ("active", "terminated"):
        problems = {i["problem"] for i in instances if i["outcome"] == outcome}
        assert problems >= set(BY_NAME) - {"ST+"}  # Its instances are those of SP+(k, k).
    assert {i["problem"] for i in instances} >= set(PROBLEMS_OF_VERSION_3)
