"""The audit of a journal's colors, constraints and color limit."""

import json

import pytest
from in_process import run_cli

from chromacert.certify import audit
from chromacert.spec.journal.codec import encode_records
from chromacert.spec.journal.records import ArrivalRecord, JournalHeaderV2


@pytest.mark.parametrize(
    ("last", "code"),
    [
        (ArrivalRecord(("b", 1), ["a"], 2, fixed=2), None),
        (ArrivalRecord("b", ["a"], 0), "improper_coloring"),
        (ArrivalRecord("b", [], 0, resources=("hall",)), "improper_coloring"),
        (ArrivalRecord("b", ["a"], 1, fixed=2), "fixed_color"),
        (ArrivalRecord("b", ["a"], 1, forbidden=(1,)), "forbidden_color"),
        (ArrivalRecord("b", ["a"], 3), "max_colors_exceeded"),
    ],
)
def test_audit_checks_journal_colors(tmp_path, last, code):
    path = tmp_path / "journal"
    usual = {"algorithm": "auto", "k": None, "schedule": "paper", "seed": 0, "constrained": True}
    settings = JournalHeaderV2(version=2, jobs=True, max_colors=3, **usual)
    path.write_bytes(
        encode_records([settings, ArrivalRecord("a", [], 0, resources=("hall",)), last], 0)[0]
    )
    result = run_cli("audit", path, "--graph", path, "--json")
    assert (result.returncode, result.stderr) == (0 if code is None else 1, "")
    assert json.loads(result.stdout)["code"] == audit(path, [("a", last.vertex)]).code == code
