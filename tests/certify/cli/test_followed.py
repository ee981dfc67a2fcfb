"""``audit --followed``, which requires an account: the record of a run's steps."""

import json

import pytest
from in_process import get_json_report, run_cli
from support import ROOT

from chromacert.spec.certificate.certificate import load_certificate
from chromacert.spec.limits import MAX_ACCOUNT_DEPTH

SAMPLES = ROOT / "tests/samples/v3"
CERTIFICATE, GRAPH = SAMPLES / "col.json", SAMPLES / "col.jsonl"


@pytest.fixture
def write_modified(tmp_path):
    """Return a function that writes the sample certificate with some fields replaced."""

    def write(**fields):
        path = tmp_path / "changed.json"
        path.write_text(json.dumps(json.loads(CERTIFICATE.read_text()) | fields))
        return path

    return write


@pytest.mark.parametrize(
    ("name", "title"), [("col", "Theorem 4.14's COL'(4)"), ("division", "Lemma 4.13's Division")]
)
def test_audit_version_3_sample_is_followed(name, title):
    path = SAMPLES / f"{name}.json"
    stored = json.loads(path.read_text())
    assert stored["version"] == 3
    assert json.loads(load_certificate(path).to_json()) == stored
    result = run_cli("audit", path, "--graph", path.with_suffix(".jsonl"), "--followed")
    assert result.returncode == 0
    assert f"followed: {title} under the eager schedule" in result.stdout


def test_audit_without_followed_still_checks_account(write_modified):
    assert get_json_report("audit", CERTIFICATE, "--graph", GRAPH)["followed"] is True
    verdict = get_json_report("audit", write_modified(account={}), "--graph", GRAPH, status=1)
    assert verdict["followed"] is False
    assert verdict["code"] == "unowned_color"


def test_followed_rejects_a_certificate_without_an_account(write_modified):
    path = write_modified(account=None, version=2)
    assert get_json_report("audit", path, "--graph", GRAPH)["followed"] is False
    verdict = get_json_report("audit", path, "--graph", GRAPH, "--followed", status=1)
    assert verdict["code"] == "followed_unmet"


def test_followed_rejects_a_plain_coloring(tmp_path):
    path = tmp_path / "colors.txt"
    path.write_text("".join(f"{v} {color}\n" for color, v in enumerate("abcdefghi")))
    assert get_json_report("audit", path, "--graph", GRAPH)["followed"] is False
    verdict = get_json_report("audit", path, "--graph", GRAPH, "--followed", status=1)
    assert verdict["code"] == "followed_unmet"


def test_followed_with_witness_only_is_rejected():
    verdict = get_json_report("audit", CERTIFICATE, "--witness-only")
    assert verdict["followed"] is False
    assert not any(note.startswith("followed") for note in verdict["notes"])
    verdict = get_json_report("audit", CERTIFICATE, "--witness-only", "--followed", status=1)
    assert verdict["code"] == "followed_unmet"


def write_nested_account(write_modified, depth):
    path = write_modified(account="here")
    nested = '{"parts": [' * (depth - 1) + "{}" + "]}" * (depth - 1)
    path.write_text(path.read_text().replace('"here"', nested))
    return path


def test_audit_account_at_depth_limit_is_checked(write_modified):
    path = write_nested_account(write_modified, MAX_ACCOUNT_DEPTH)
    assert get_json_report("audit", path, "--graph", GRAPH, status=1)["code"] == "unowned_color"


@pytest.mark.parametrize("depth", [MAX_ACCOUNT_DEPTH + 1, 100_000])
def test_audit_account_over_depth_limit_exits_2(write_modified, depth):
    result = run_cli("audit", write_nested_account(write_modified, depth), "--graph", GRAPH)
    assert (result.returncode, "nested" in result.stderr) == (2, True)
