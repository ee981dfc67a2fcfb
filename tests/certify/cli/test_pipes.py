"""Commands that interact with pipes, signals, terminals and spreadsheets."""

import csv
import fcntl
import json
import os
import pty
import signal
import struct
import termios
from subprocess import DEVNULL, PIPE, Popen

import networkx as nx
import pytest
from support import COMMAND, build_certificate, build_uncolorable_witness, run_cli, write_dimacs

from chromacert.certify import audit


def format_arrivals(*rows):
    return "".join(json.dumps({"vertex": v, "neighbors": [*us]}) + "\n" for v, *us in rows)


def start_command(*arguments, stderr=PIPE):
    return Popen(
        [*COMMAND, *map(str, arguments)], stdin=PIPE, stdout=PIPE, stderr=stderr, text=True
    )


def send_arrival(process, row):
    process.stdin.write(format_arrivals(row))
    process.stdin.flush()
    return json.loads(process.stdout.readline())


@pytest.mark.parametrize(
    ("ending", "status"), [(None, 0), (signal.SIGINT, 130), (signal.SIGTERM, 143), ("pipe", 141)]
)
def test_stream_any_ending_writes_certificate(tmp_path, ending, status):
    graph = nx.path_graph("ab")
    with start_command("stream", "-o", tmp_path / "c.json") as process:
        assert send_arrival(process, "a") == {"vertex": "a", "color": 0}
        assert send_arrival(process, "ba") == {"vertex": "b", "color": 1}
        if ending == "pipe":
            process.stdout.close()
            process.stdin.write(format_arrivals("c"))
            graph.add_node("c")
        if ending in (None, "pipe"):
            process.stdin.close()
        else:
            process.send_signal(ending)
        assert (process.wait(), "Traceback" in process.stderr.read()) == (status, False)
    assert audit(tmp_path / "c.json", graph)


def test_stream_invalid_line_continues_and_exits_2():
    result = run_cli("stream", input=format_arrivals("a", "bz") + "{\n\n" + format_arrivals("ba"))
    answers = list(map(json.loads, result.stdout.splitlines()))
    assert [answer.get("line") for answer in answers] == [None, 2, 3, None]
    assert ("'z'" in answers[1]["error"], answers[3]["color"], result.returncode) == (True, 1, 2)


def test_audit_refuted_stream_certifies_against_input(tmp_path):
    text, cert = format_arrivals("a", "ba", "cab", "dc"), tmp_path / "c.json"
    result = run_cli("stream", "-k", 2, "-o", cert, input=text)
    assert (result.returncode, len(result.stdout.splitlines())) == (20, 3)
    assert run_cli("audit", cert, "--graph", "-", input=text).returncode == 0


def test_color_summary_shows_ratio_to_lower_bound():
    result = run_cli("color", "-", input="a b\nc d\nb e\ne d\ne e\n")
    assert result.stdout.endswith("2 colors; at least 2 are needed; optimal; certified\n")
    assert result.stderr.startswith("chromacert: standard input: ")  # The self-loop's notice.
    result = run_cli("color", "-", input="a b\nc d\nb d\n")
    assert result.stdout.endswith("2 are needed; within 1.5× of optimal; certified\n")


def test_color_escapes_formulas_and_control_characters(tmp_path):
    text = 'Source,Target\n=1+1,"a,b"\n-5,\x1b[2J\n\x1b[2J,\x1b[2J\n'
    options = ["--csv", "c.csv", "--jsonl", "c.jsonl", "--as-written"]
    result = run_cli("color", "-", *options, input=text, cwd=tmp_path)
    with open(tmp_path / "c.csv", newline="") as stream:
        assert [row[0] for row in csv.reader(stream)] == ["vertex", "'=1+1", "a,b", "-5", "\x1b[2J"]
    first = (tmp_path / "c.jsonl").read_text().splitlines()[0]
    assert json.loads(first) == {"vertex": "=1+1", "color": 0}
    assert ("self-loop" in result.stderr, "\x1b" in result.stderr) == (True, False)


@pytest.mark.heavy
def test_color_order_option_sets_arrival_order(tmp_path):
    def get_order(*options):
        run_cli("color", "-", *options, "-o", tmp_path / "c", input="v10 v2\nv1 v3\nv7 v8\n")
        return [name for name, _ in json.loads((tmp_path / "c").read_text())["coloring"]]

    assert get_order("--order", "sorted") == ["v1", "v2", "v3", "v7", "v8", "v10"]
    assert get_order("--order", "reverse") == ["v8", "v7", "v3", "v1", "v2", "v10"]
    shuffled = [get_order("--order", "random", "--seed", seed) for seed in (1, 1, 2)]
    assert shuffled[0] == shuffled[1] != shuffled[2]


def test_color_certificate_is_independent_of_hash_seed(tmp_path):
    cycle = "oak elm\nelm ash\nash fir\nfir yew\nyew oak\n"
    for seed in "12":
        environment = os.environ | {"PYTHONHASHSEED": seed}
        run_cli("color", "-", "-o", tmp_path / seed, input=cycle, env=environment)
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


@pytest.mark.heavy
def test_audit_on_terminal_shows_bar_and_handles_sigint(tmp_path):
    cert = tmp_path / "c.json"
    cert.write_text(
        json.dumps(build_certificate(build_uncolorable_witness(nx.mycielski_graph(8), 7)))
    )
    screen, terminal = pty.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    with (
        start_command("audit", cert, "--witness-only", stderr=terminal) as process,
        open(screen, "rb", 0) as terminal_output,
    ):
        os.close(terminal)
        output = b""
        while b"checking witnesses" not in output:
            output += terminal_output.read(999)
        process.send_signal(signal.SIGINT)
        while b"interrupted" not in output:
            output += terminal_output.read(999)
        assert (process.wait(), b"Traceback" in output) == (130, False)
    assert run_cli("audit", cert, "--witness-only", "--timeout", 1).stderr == ""


def test_color_closed_pipe_exits_141_silently(tmp_path):
    graph = write_dimacs(nx.path_graph(3), tmp_path / "g.col")
    with Popen([*COMMAND, "color", graph], stdin=DEVNULL, stdout=PIPE, stderr=PIPE) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)
