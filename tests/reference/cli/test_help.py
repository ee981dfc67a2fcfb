"""Each command's help has an untruncated summary and an example, and each example runs."""

import re
import shlex
import signal
import sys
from itertools import pairwise

import click
import networkx as nx
import openpyxl
import pytest
from in_process import run_cli
from support import write_dimacs

from chromacert.reference.cli.main import chromacert

USER_MODULE = """
def algorithm():
    colors = {}

    def step(vertex, neighbors):
        colors[vertex] = len(colors)
        return colors[vertex]

    return step
"""
SLOW = (
    "prove lemmas",
    "prove lifetime",
    "prove lower-bound",
    "prove randomized-lst",
    "prove upper-bound",
)
BORDERS = "country,neighbor\nPeru,Chile\nChile,Bolivia\nBolivia,Peru\n"


def iter_commands(command=chromacert, words=()):
    yield words, command
    if isinstance(command, click.Group):
        context = click.Context(command)
        for name in command.list_commands(context):
            yield from iter_commands(command.get_command(context, name), (*words, name))


def extract_examples(text):
    _, _, examples = text.partition("Options:")[0].partition("Example")
    return [line.strip() for line in examples.splitlines()[1:] if line.strip()]


COMMANDS = dict(iter_commands())
EXAMPLES = dict.fromkeys(line for each in COMMANDS.values() for line in extract_examples(each.help))


@pytest.mark.parametrize("words", COMMANDS, ids=" ".join)
def test_a_help_has_a_whole_summary_and_an_example(words):
    text = run_cli(*words, "--help").stdout
    summary = " ".join(text.split("\n\n")[1].split())
    assert re.fullmatch(r"[A-Z].*[^.]\.", summary)
    assert any(" ".join(("chromacert", *words)) in line for line in extract_examples(text))
    if words:
        listing = " ".join(run_cli(*words[:-1], "--help").stdout.split())
        assert f"{words[-1]} {summary}" in listing


@pytest.fixture
def directory(tmp_path, monkeypatch):
    """Create the files that the examples use, and restore the process state afterward."""
    wheel = nx.wheel_graph(6)
    for name in ("graph.col", "a.col", "b.col"):
        write_dimacs(wheel, tmp_path / name)
    (tmp_path / "colors.csv").write_text("vertex,color\n1,0\n2,1\n3,2\n4,1\n5,2\n6,3\n")
    slots = "1,1,1\n2,1,2\n3,2,1\n4,1,2\n5,2,1\n6,2,2\n"
    (tmp_path / "timetable.csv").write_text(f"exam,day,slot\n{slots}")
    (tmp_path / "edges.csv").write_text("Source,Target\nart,law\nlaw,bio\n")
    (tmp_path / "borders.csv").write_text(BORDERS)
    (tmp_path / "enrollment.csv").write_text("student,exam\ns1,art\ns1,law\ns2,law\ns2,bio\n")
    (tmp_path / "mine.py").write_text(USER_MODULE)
    book = openpyxl.Workbook()
    for row in (["Source", "Target"], ["art", "law"]):
        book.active.append(row)
    book.save(tmp_path / "timetable.xlsx")
    monkeypatch.setattr(sys, "path", [*sys.path])
    handlers = {n: signal.getsignal(n) for n in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)}
    yield tmp_path
    sys.modules.pop("mine", None)
    for number, handler in handlers.items():
        signal.signal(number, handler)


@pytest.mark.parametrize(
    "example",
    [
        pytest.param(line, marks=[pytest.mark.heavy] * any(slow in line for slow in SLOW))
        for line in EXAMPLES
    ],
)
def test_an_example_runs(example, directory, monkeypatch):
    if "cert.json" in example:
        graph = "borders.csv" if "borders.csv" in example else "graph.col"
        options = ["--columns", "country,neighbor"] * (graph == "borders.csv")
        assert run_cli("solve", graph, *options, "-o", "cert.json", cwd=directory).returncode == 0
    producer, _, command = example.rpartition(" | ")
    input_text = " ".join(shlex.split(producer)[1:]) + "\n"
    (directory / "typed").write_text(input_text)
    program, *arguments = shlex.split(command)
    with open(directory / "typed") as stdin:
        monkeypatch.setattr(sys, "stdin", stdin)
        result = run_cli(*arguments, cwd=directory)
    may_refute = arguments[0] in ("color", "replay") and "-k" in arguments
    may_refute |= arguments[0] == "instance"
    assert program == "chromacert"
    assert result.returncode in ((0, 20) if may_refute else (0,)), result.stderr
    for option, name in pairwise(arguments):
        if option in ("-o", "--csv", "--plot", "--export-cnf", "--journal", "--example"):
            assert (directory / name).stat().st_size > 0
