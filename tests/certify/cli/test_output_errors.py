"""Commands under redirections, closed and full streams, signals, and a missing z3."""

import errno
import json
import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

import networkx as nx
import pytest
from support import COMMAND, build_certificate, build_uncolorable_witness, write_dimacs

from chromacert.certify import audit
from chromacert.reference import color
from chromacert.spec import load_certificate, read_graph

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and /dev/full")

CHECKER = f"{shlex.quote(sys.executable)} -m chromacert.certify"
TRIANGLE_AND_TAIL = {"a": [], "b": ["a"], "c": ["a", "b"], "d": ["c"]}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    """Change to a directory with a graph, its certificate, a stream and a log."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(COMMAND[0]).parent), prepend=os.pathsep)
    write_dimacs(nx.path_graph(3), Path("g.col"))
    color(read_graph("g.col"), audit=False).certificate.write("c.json")
    rows = [{"vertex": v, "neighbors": us} for v, us in TRIANGLE_AND_TAIL.items()]
    Path("s.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows))
    Path("log").write_text("precious\n")


def run_shell(line, **options):
    result = subprocess.run(
        ["bash", "-c", line], capture_output=True, text=True, check=False, **options
    )
    assert "Traceback" not in result.stderr
    return result


def assert_bad_input(line, *fragments):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    result = run_shell(line)
    assert (result.returncode, result.stdout) == (2, "")
    assert all(fragment in result.stderr for fragment in fragments), result.stderr
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


@pytest.mark.parametrize(
    ("line", "written"),
    [
        ("color g.col --csv /dev/stdout >> log", "vertex,color"),
        ("color g.col -o /dev/stderr 2>> log", "chromacert-certificate"),
        ("generate complete -n 3 -o /dev/fd/7 7>> log", "p edge 3 3"),
        ("stream -o /proc/self/fd/1 < s.jsonl >> log", "chromacert-certificate"),
        ("color g.col --csv /proc/$$/fd/7; true", "vertex,color"),
    ],
)
def test_output_open_descriptor_is_appended_to(line, written):
    assert run_shell(f"exec 7>> log; chromacert {line}").returncode == 0
    assert Path("log").read_text().startswith("precious\n")
    assert written in Path("log").read_text()


def test_outputs_sharing_stdout_keep_their_order():
    Path("link").symlink_to("/dev/stdout")
    assert run_shell("chromacert color g.col --csv link --jsonl /dev/stdout > log").returncode == 0
    lines = Path("log").read_text().splitlines()
    assert lines[:4] == ["vertex,color", "1,0", "2,1", "3,0"]
    assert json.loads(lines[4]) == {"vertex": "1", "color": 0}
    assert lines[-1].endswith("certified")


@pytest.mark.parametrize(
    "line",
    [
        "chromacert color - -o g.col < g.col",
        "chromacert color g.col --csv hard",
        "chromacert color g.col -o ./hard",
        "chromacert color g.col --csv /dev/stdout >> g.col",
        "chromacert color g.col -o log --csv /dev/stdout >> log",
        "chromacert color g.col -o new --csv ./new",
        "chromacert stream -o s.jsonl < s.jsonl",
        "chromacert tighten c.json --graph - -o hard < g.col",
        f"{CHECKER} - --graph g.col --export-cnf c.json < c.json",
    ],
)
def test_output_aliasing_another_file_exits_2(line):
    os.link("g.col", "hard")
    assert_bad_input(line, "would destroy")


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("color g.col -o new --csv /proc/c.csv", "/proc/c.csv: "),
        ("stream -o /proc/c.json < s.jsonl", "/proc/c.json: "),
        (f"stream -o {'x' * 300} < s.jsonl", os.strerror(errno.ENAMETOOLONG)),
        ("stream -o /dev/fd/9 < s.jsonl", "/dev/fd/9: "),
        ("stream -o log --timeout nan < s.jsonl", "seconds"),
        ("color absent.col --timeout 0", "seconds"),
        ("explain c.json --timeout -1", "seconds"),
        ("tighten absent.json --graph g.col -o log --timeout 0", "seconds"),
        ("color - <&-", "standard input: "),
        ("stream <&-", "standard input: "),
    ],
)
def test_command_invalid_path_or_timeout_exits_2_without_changes(line, reason):
    assert_bad_input(f"chromacert {line}", reason)


@pytest.mark.parametrize("redirection", ["2>&-", "2> /dev/full"])
def test_audit_unwritable_stderr_keeps_exit_status(redirection):
    Path("loop.col").write_text(Path("g.col").read_text() + "e 1 1\n")  # This causes a notice.
    result = run_shell(f"{CHECKER} c.json --graph loop.col --json {redirection}")
    assert (result.returncode, json.loads(result.stdout)["status"]) == (0, "certified")
    assert run_shell(f"chromacert audit c.json --graph s.jsonl {redirection}").returncode == 1
    result = run_shell(f"chromacert audit --no-such-option {redirection}")
    assert (result.returncode, result.stdout) == (2, "")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (f"{CHECKER} c.json --graph g.col > /dev/full", os.strerror(errno.ENOSPC)),
        ("chromacert color g.col --json >&-", "closed"),
        ("chromacert --help > /dev/full", os.strerror(errno.ENOSPC)),
        ("PYTHONUNBUFFERED=1 chromacert bounds > /dev/full", os.strerror(errno.ENOSPC)),
    ],
)
def test_command_unwritable_stdout_exits_2(line, cause):
    assert_bad_input(line, "standard output: ", cause)


def test_stream_full_stdout_still_writes_certificate():
    assert run_shell("chromacert stream -o new < s.jsonl > /dev/full").returncode == 2
    assert load_certificate("new").coloring == (("a", 0),)


def read_process_stat(pid):
    """Return the fields of /proc/PID/stat from the state on, or [] if the process has exited."""
    try:
        fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    except OSError:
        return []
    return [] if fields[0] == "Z" else fields


def find_busy_child(parent):
    """Return the id of a child that has used more CPU time than importing z3 takes."""
    for path in Path("/proc").glob("[0-9]*"):
        fields = read_process_stat(path.name)
        if fields and int(fields[1]) == parent and int(fields[11]) > 0.7 * os.sysconf("SC_CLK_TCK"):
            return int(path.name)
    return None


def wait_until(condition):
    """Poll ``condition`` for up to 30 seconds, and return its first true result."""
    for _ in range(600):
        if found := condition():
            return found
        time.sleep(0.05)
    return None


@contextmanager
def start_slow_z3_query(line):
    command = [*COMMAND, *line.split(), "--timeout", "600"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, text=True, process_group=0, **pipes) as process:
        worker = wait_until(lambda: find_busy_child(process.pid))
        try:
            assert worker
            yield process, worker
        finally:
            process.kill()
            if read_process_stat(worker):
                os.kill(worker, signal.SIGKILL)


@pytest.mark.heavy
def test_z3_worker_exits_when_command_is_killed():
    hard = build_certificate(build_uncolorable_witness(nx.mycielski_graph(8), 7))
    Path("hard.json").write_text(json.dumps(hard))
    with start_slow_z3_query("audit hard.json --witness-only") as (process, worker):
        process.kill()
        assert wait_until(lambda: not read_process_stat(worker))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
@pytest.mark.heavy
def test_tighten_interrupted_writes_best_certificate(number):
    write_dimacs(nx.mycielski_graph(8), Path("hard.col"))
    Path("empty.json").write_text(json.dumps(build_certificate()))
    with start_slow_z3_query("tighten empty.json --graph hard.col -o new") as (process, _):
        os.killpg(process.pid, number)  # as a terminal does
        printed, notices = process.communicate(timeout=60)
    assert process.returncode == 128 + number
    assert "interrupted" in notices
    assert "certified" in printed
    assert load_certificate("new").lower_bound >= 3  # The largest clique gives only 2.
    assert audit("new", read_graph("hard.col"))


@pytest.mark.parametrize(
    "line",
    [
        f"{CHECKER} odd.json --witness-only",
        "chromacert prove rules",
        "chromacert tighten odd.json --graph s.jsonl -o new",
    ],
)
def test_command_without_z3_exits_3_with_import_error(line):
    Path("broken").mkdir()
    Path("broken/z3.py").write_text("print('advice')\nraise OSError('libz3.so not found')\n")
    Path("odd.json").write_text(
        json.dumps(build_certificate(build_uncolorable_witness(nx.cycle_graph("abc"), 2)))
    )
    result = run_shell(f"PYTHONPATH=broken {line}")
    assert result.returncode == 3
    assert "libz3.so not found" in result.stdout + result.stderr


def test_audit_stopped_stream_reports_partial_digest():
    assert run_shell("chromacert stream -k 2 -o new < s.jsonl").returncode == 20
    result = run_shell("chromacert audit new --graph s.jsonl")
    assert result.returncode == 0
    assert "the digest covers the colored part, not all 4 vertices" in result.stdout
    assert "colored part" not in audit("new", nx.cycle_graph("abc")).notes[0]


def test_stream_ignored_key_prints_one_notice():
    rows = [{"Vertex": name, "neighbors": [], "color": 5} for name in "ab"]
    result = run_shell("chromacert stream", input="\n".join(map(json.dumps, rows)))
    assert result.returncode == 0
    assert [json.loads(line)["color"] for line in result.stdout.splitlines()] == [0, 0]
    (notice,) = [line for line in result.stderr.splitlines() if '"color"' in line]
    assert notice.startswith("chromacert: standard input, line 1: ")
