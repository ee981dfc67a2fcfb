"""Accounts (records of each step) from ``color``, ``stream`` and Python, and their errors."""

import json
from contextlib import chdir

import in_process
import networkx as nx
import pytest
from accounts import assert_followed
from support import run_cli

from chromacert import OnlineColorer, color
from chromacert.spec import FixedSchedule, InputError


class ScheduleSubclass(FixedSchedule):
    """A certificate cannot record a subclass."""


GRAPH = nx.complete_graph(12)
LINES = [json.dumps({"vertex": v, "neighbors": list(range(v))}) + "\n" for v in GRAPH]


def fail_if_called():
    raise AssertionError("the algorithm must not be created")


def is_no_account_error(error):
    return error.code == "no_account"


def test_color_writes_account_only_with_option(tmp_path):
    graph, certificate = tmp_path / "graph.jsonl", tmp_path / "certificate.json"
    graph.write_text("".join(LINES))
    command = ["color", graph, "--algorithm", "loc", "-k", 3, "-o", certificate]
    for options, status in [([], 1), (["--account"], 0)]:
        result = in_process.run_cli(*command, *options)
        assert ("followed:" in result.stdout + result.stderr) == bool(options)
        assert ("account" in json.loads(certificate.read_text())) == bool(options)
        assert (
            in_process.run_cli("audit", certificate, "--graph", graph, "--followed").returncode
            == status
        )


def test_a_resumed_stream_accounts_for_the_arrivals_in_its_journal(tmp_path):
    journal, certificate = tmp_path / "journal", tmp_path / "certificate.json"
    with OnlineColorer(algorithm="ladder", journal=journal) as colorer:
        for vertex in range(7):
            colorer.add(vertex, range(vertex))
        assert_followed(colorer.certificate(account=True), colorer.graph())
    options = ["--algorithm", "ladder", "--journal", journal, "--account", "-o", certificate]
    result = run_cli("stream", *options, input="".join(LINES[7:]))
    assert result.returncode == 0, result.stderr
    assert_followed(certificate, GRAPH)
    coloring = json.loads(certificate.read_text())["coloring"]
    assert [name for name, _ in coloring] == list(map(str, GRAPH))


@pytest.mark.parametrize("schedule", ["paper", "eager"])
@pytest.mark.parametrize(
    ("algorithm", "k"),
    [("first-fit", None), ("randomized-lst", None), ("ladder", 2), ("loc", 0), ("col", 4)],
)
def test_a_colorer_has_an_account_at_every_moment(algorithm, k, schedule):
    colorer = OnlineColorer(k=k, algorithm=algorithm, schedule=schedule)
    assert_followed(colorer.certificate(account=True), colorer.graph())
    for vertex in range(5):
        colorer.add(vertex, range(vertex))
        certificate = colorer.certificate(account=True)
        assert_followed(certificate, colorer.graph())
        if certificate.run.outcome == "refuted":
            break


@pytest.mark.parametrize("command", [["color", "missing.jsonl"], ["stream", "--journal", "j"]])
@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "auto"),
        (["--algorithm", "kierstead", "-k", 3], "kierstead"),
        (["--algorithm", "random-split", "-k", 3], "random-split"),
        (["--algorithm", f"{__name__}:fail_if_called"], "fail_if_called"),
        (["--algorithm", "first-fit", "--constrained"], "constraints;"),
    ],
)
def test_a_command_refuses_before_it_reads_or_writes(command, options, cause, tmp_path):
    with chdir(tmp_path), pytest.raises(InputError, match=cause, check=is_no_account_error):
        in_process.invoke_command(*command, *options, "--account", "-o", "out.json")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "settings",
    [
        {"algorithm": "auto"},
        {"algorithm": "kierstead", "k": 3},
        {"algorithm": fail_if_called},
        {"algorithm": "first-fit", "constraints": {0: {"fixed": 1}}},
        {"algorithm": "ladder", "schedule": ScheduleSubclass(colors=2)},
    ],
)
def test_color_refuses_before_it_looks_at_the_graph(settings):
    with pytest.raises(InputError, check=is_no_account_error):
        color(object(), account=True, **settings)


@pytest.mark.parametrize(
    ("settings", "constraint"),
    [
        ({"algorithm": "auto"}, {}),
        ({"algorithm": "ladder", "schedule": ScheduleSubclass(colors=2)}, {}),
        ({"algorithm": "first-fit"}, {"fixed": 3}),
    ],
)
def test_colorer_continues_after_no_account_error(settings, constraint):
    colorer = OnlineColorer(**settings)
    first = colorer.add("a", [], **constraint)
    with pytest.raises(InputError, check=is_no_account_error):
        colorer.certificate(account=True)
    assert colorer.add("b", ["a"]) != first
