"""``--coloring-columns``, ``audit --constrained``, and ``tighten`` of a plain coloring."""

import io
import json
import subprocess
import sys

import networkx as nx
import pytest
from in_process import get_json_report, invoke_command, run_cli

from chromacert import audit
from chromacert.certify import tighten
from chromacert.spec import InputError
from chromacert.spec.io.diagnostics import Code

TIMETABLE = "Exam,Seats,Day,Slot\n1,30,1,1\n2,25,1,2\n3,10,2,1\n"
ARRIVALS = """\
{"vertex": 1, "neighbors": [], "fixed": 5}
{"vertex": 2, "neighbors": [1], "forbidden": [0, 1]}
{"vertex": 3, "neighbors": [2]}
"""


@pytest.fixture(autouse=True)
def _graphs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_file("g.col", "p edge 3 2\ne 1 2\ne 2 3\n")
    write_file("g.jsonl", ARRIVALS)


def write_file(name, text):
    with open(name, "w") as file:
        file.write(text)
    return name


def assert_output(result, status, expected_text):
    assert result.returncode == status, result
    assert expected_text in result.stdout + result.stderr


@pytest.mark.parametrize(
    ("text", "columns", "color_count"),
    [
        (TIMETABLE, "Exam,Day,Slot", 3),
        (TIMETABLE, "1,3,4", 3),
        (TIMETABLE, "exam,slot", 2),
        (TIMETABLE, "1,Slot", 2),
        ("slot 1,1\nslot 2,2\nslot 3,3\n", "2,1", 3),
    ],
)
def test_columns_select_proper_coloring(text, columns, color_count):
    verdict = get_json_report(
        "audit", write_file("c.csv", text), "--graph", "g.col", "--coloring-columns", columns
    )
    assert verdict["established"]["at_most"] == color_count


@pytest.mark.parametrize(
    ("text", "columns", "status"),
    [
        (TIMETABLE, "Exam,Day", 1),
        (TIMETABLE.replace("25,1,2", "25,1.0,1"), "Exam,Day,Slot", 1),
        (TIMETABLE, "Exam", 2),
        (TIMETABLE, "Exam,exam", 2),
        (TIMETABLE, "0,1", 2),
    ],
)
def test_columns_exit_status(text, columns, status):
    result = run_cli(
        "audit", write_file("c.csv", text), "--graph", "g.col", "--coloring-columns", columns
    )
    assert result.returncode == status


@pytest.mark.parametrize(
    ("text", "columns", "code"),
    [
        (TIMETABLE, None, Code.ROW_TOO_LONG),
        (TIMETABLE.replace("25,1,2", "25,,2"), "Exam,Day,Slot", Code.MISSING_CELL),
        (TIMETABLE, "Exam,Room", Code.UNKNOWN_COLUMN),
        (TIMETABLE, "1,5", Code.UNKNOWN_COLUMN),
        ("vertex,color,Color\n1,0,0\n2,1,0\n3,0,0\n", None, Code.DUPLICATE_COLUMN),
        ("vertex,color\n1,0,5\n2,1\n3,0\n", None, Code.ROW_TOO_LONG),
        ("exam,time\n1,1\n1,2\n3,3\n", None, Code.DUPLICATE_VERTEX),
    ],
)
def test_columns_error_code(text, columns, code):
    option = ["--coloring-columns", columns] if columns else []
    with pytest.raises(InputError) as caught:
        invoke_command("audit", write_file("c.csv", text), "--graph", "g.col", *option)
    assert caught.value.code is code


def test_columns_are_the_keys_of_records():
    write_file("c.json", json.dumps([{"id": v, "slot": v % 2} for v in (1, 2, 3)]))
    assert_output(run_cli("audit", "c.json", "--graph", "g.col"), 2, "--coloring-columns")
    assert_output(
        run_cli("audit", "c.json", "--graph", "g.col", "--coloring-columns", "id,slot"), 0, "proper"
    )


@pytest.mark.parametrize("as_certificate", [False, True])
@pytest.mark.parametrize(
    ("colors", "code"),
    [
        ([5, 2, 0], None),
        ([4, 2, 0], "fixed_color"),
        ([5, 1, 0], "forbidden_color"),
    ],
)
def test_audit_constrained_reports_violation_code(colors, code, as_certificate):
    coloring = list(zip("123", colors, strict=True))
    certificate = {"format": "chromacert-certificate", "version": 1, "coloring": coloring}
    write_file("c.json", json.dumps(certificate if as_certificate else colors))
    command = ["audit", "c.json", "--graph", "g.jsonl"]
    result = run_cli(*command, "--constrained", "--json")
    assert_output(result, 1 if code else 0, f'"code": "{code}"' if code else "met on 2 vertices")
    assert_output(run_cli(*command), 2, "--constrained")
    (doubt,) = json.loads(run_cli(*command, "--no-strict", "--json").stdout)["doubts"]
    assert "--constrained" in doubt


def test_constraints_that_cannot_be_checked_are_not_passed_over(monkeypatch):
    command = ["audit", write_file("c.json", '["red", "blue", "red"]'), "--graph"]
    assert_output(run_cli(*command, "g.jsonl", "--constrained"), 2, "constraints")
    assert_output(run_cli(*command, "g.jsonl"), 2, "--constrained")
    assert_output(run_cli(*command, "g.col", "--constrained"), 2, "JSON lines")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(ARRIVALS.encode())))
    assert_output(run_cli(*command, "-"), 2, "--constrained")


def test_tighten_gives_a_plain_coloring_a_lower_bound():
    command = ["tighten", write_file("c.csv", TIMETABLE), "--graph", "g.col", "--coloring-columns"]
    assert_output(run_cli(*command, "Exam,Day", "-o", "t.json"), 1, "share color 1")
    assert_output(run_cli("audit", "t.json", "--graph", "g.col"), 2, "t.json")
    assert_output(run_cli(*command, "Exam,Slot", "-o", "c.csv"), 2, "c.csv")
    assert_output(run_cli(*command, "Exam,Slot", "-o", "t.json"), 0, "lower bound: 2")
    assert_output(
        run_cli("audit", "t.json", "--graph", "g.col"), 0, "at least 2 colors, and 2 are enough"
    )
    assert_output(
        run_cli("audit", "t.json", "--graph", "g.col", "--coloring-columns", "1,2"),
        2,
        "--coloring-columns",
    )


@pytest.mark.parametrize(
    ("colors", "kept"),
    [([7, 1, 7, 1, 2], [7, 1, 7, 1, 2]), ([-7, 1, -7, 1, 0], [0, 1, 0, 1, 2]), ("rgrgb", None)],
)
def test_tighten_in_python(colors, kept):
    cycle = nx.cycle_graph(5)
    certificate = tighten(list(colors), cycle)
    assert audit(certificate, cycle, at_least=3, at_most=3)
    assert [color for _, color in certificate.coloring] == (kept or [0, 1, 0, 1, 2])
    with pytest.raises(InputError, check=lambda error: error.code == "coloring_rejected"):
        tighten([*colors[:4], colors[0]], cycle)


def test_the_audit_of_a_certificate_loads_no_reader_of_colorings():
    run_cli("color", "g.col", "-o", "cert.json")
    command = ["-v", "-m", "chromacert", "audit", "cert.json", "--graph", "g.col"]
    result = subprocess.run([sys.executable, *command], capture_output=True, text=True, check=True)
    assert "import 'chromacert.certify.checker'" in result.stderr
    assert "import 'chromacert.spec.io.colorings" not in result.stderr
