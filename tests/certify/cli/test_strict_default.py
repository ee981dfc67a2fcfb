"""By default, neither ambiguous input nor an unread constraint ends in a result."""

import io
import json
from pathlib import Path

import pytest
from in_process import get_json_report, run_cli

from chromacert import audit, color, read_graph
from chromacert.certify import solve, tighten
from chromacert.reference import compare
from chromacert.spec import DoubtWarning, InputError, MergeForest
from chromacert.spec.io.formats.arrivals import parse_arrival_line
from chromacert.spec.io.job_lines import parse_job_line
from chromacert.spec.journal.codec import encode_records
from chromacert.spec.journal.records import ArrivalRecord, JournalHeader

IN_DOUBT = "in doubt"
ARRIVALS = '{"vertex": "a", "neighbors": [], "fixed": 5}\n{"vertex": "b", "neighbors": ["a"]}\n'
AMBIGUOUS_PAIRS = [(1, (2, 3)), (2, (3,))]


@pytest.fixture(autouse=True)
def _write_inputs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("g.jsonl").write_text(ARRIVALS)
    Path("g.csv").write_text("Source,Target\nLaw,art\nlaw,bio\nbio,art\n")
    Path("violating.json").write_text('{"a": 0, "b": 1}')
    Path("valid.json").write_text('{"a": 5, "b": 1}')
    settings = JournalHeader(
        algorithm="first-fit", k=None, schedule="paper", seed=0, constrained=True
    )
    records = [settings, ArrivalRecord("a", [], 5, fixed=5), ArrivalRecord("b", ["a"], 0)]
    Path("journal").write_bytes(encode_records(records, 0)[0])


def encode_arrival(**extra_keys):
    return json.dumps({"vertex": "a", "neighbors": []} | extra_keys).encode()


@pytest.mark.parametrize("parse", [parse_arrival_line, parse_job_line])
@pytest.mark.parametrize("keys", [{"fixed": 0}, {"forbidden": [1]}, {"Fixed": 2}])
def test_a_constraint_key_requires_constrained(parse, keys):
    with pytest.raises(InputError, match="--constrained"):
        parse(encode_arrival(**keys), 1, constrained=False)
    assert parse(encode_arrival(**keys), 1, constrained=True).constraint is not None


@pytest.mark.parametrize("constrained", [False, True])
@pytest.mark.parametrize(
    "line",
    [encode_arrival(resources=["r"]), b'{"vertex": 1, "resources": ["r"]}', b'{"leave": 1}'],
)
def test_a_job_key_requires_jobs(line, constrained):
    with pytest.raises(InputError, match="--jobs"):
        parse_arrival_line(line, 1, constrained=constrained)
    assert parse_job_line(line, 1, constrained=constrained).name in ("a", "1")


@pytest.mark.parametrize("parse", [parse_arrival_line, parse_job_line])
def test_an_unknown_key_is_refused_only_under_constrained(parse):
    with pytest.raises(InputError):
        parse(encode_arrival(forbiden=[0]), 1, constrained=True)
    assert parse(encode_arrival(label="x"), 1, constrained=False).ignored_keys == ["label"]


@pytest.mark.parametrize("key", ["resource", "Resorces", "neighbours"])
def test_a_misspelled_job_key_is_refused(key):
    with pytest.raises(InputError):
        parse_job_line(encode_arrival(**{key: ["r"]}), 1, constrained=False)


@pytest.mark.parametrize("graph", ["g.jsonl", "journal"])
@pytest.mark.parametrize("command", ["color", "solve", "replay", "inspect"])
def test_unread_constraints_exit_2_without_output(command, graph):
    result = run_cli(command, graph, "-o", "out")
    assert (result.returncode, result.stdout, Path("out").exists()) == (2, "", False)
    assert "--constrained" in result.stderr
    assert get_json_report(command, graph, "-o", "out", "--no-strict")["doubts"]


@pytest.mark.parametrize("graph", ["g.jsonl", "journal", "-"])
@pytest.mark.parametrize(
    ("arguments", "expected_status"),
    [("violating.json", 2), ("violating.json --constrained", 1), ("valid.json --constrained", 0)],
)
def test_audit_never_passes_a_violated_constraint(graph, arguments, expected_status, monkeypatch):
    if graph == "journal" and expected_status == 2:
        expected_status = 1  # A journal's constraints apply without the option.
    with open("g.jsonl", "rb") as stream, io.TextIOWrapper(stream) as stdin:
        monkeypatch.setattr("sys.stdin", stdin)
        assert run_cli("audit", *arguments.split(), "--graph", graph).returncode == expected_status


def test_a_misspelled_constraint_in_a_file_exits_2():
    Path("g.jsonl").write_text(ARRIVALS.replace("fixed", "fxed"))
    assert run_cli("color", "g.jsonl", "--constrained").returncode == 2


@pytest.mark.parametrize(("options", "expected_status"), [("", 0), ("--strict", 2), ("-o out", 2)])
def test_inspect_is_strict_only_with_an_option(options, expected_status):
    result = run_cli("inspect", "g.csv", *options.split())
    assert (result.returncode, Path("out").exists()) == (expected_status, False)
    assert (IN_DOUBT in result.stdout) == (expected_status == 0)


@pytest.mark.parametrize(
    "command",
    [
        "replay g.csv -o out.html",
        "draw c.json --graph g.csv -o out.svg",
        "compare g.csv --plot out.svg",
        "compare g.csv crown -n 8 --plot out.svg",
    ],
)
def test_a_page_or_picture_says_that_the_input_was_ambiguous(command):
    arguments = command.split()
    assert run_cli("color", "g.csv", "--no-strict", "-o", "c.json").returncode == 0
    for option in ("--no-strict", "--as-written"):
        assert run_cli(*arguments, option).returncode == 0
        assert (IN_DOUBT in Path(arguments[-1]).read_text()) == (option == "--no-strict")


@pytest.mark.parametrize(
    "call",
    [
        lambda **options: read_graph("g.csv", **options),
        lambda **options: read_graph("g.jsonl", **options),
        lambda **options: compare("g.jsonl", **options),
        lambda **options: compare(AMBIGUOUS_PAIRS, **options),
        lambda **options: color(AMBIGUOUS_PAIRS, **options),
        lambda **options: solve(AMBIGUOUS_PAIRS, **options),
        lambda **options: audit([0, 1, 0, 1], AMBIGUOUS_PAIRS, **options),
        lambda **options: tighten([0, 1, 0, 1], AMBIGUOUS_PAIRS, **options),
        lambda **options: MergeForest.of(AMBIGUOUS_PAIRS, **options),
    ],
)
def test_python_functions_are_strict_by_default(call):
    with pytest.raises(InputError):
        call()
    with pytest.warns(DoubtWarning):
        call(strict=False)
