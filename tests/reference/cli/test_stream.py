"""``stream`` as a real process, under signals, a full disk and invalid lines."""

import json
import os
import random
import resource
import select
import signal
import subprocess
import sys
import time
from contextlib import suppress

import networkx as nx
import pytest
from support import build_crown, build_planted, run_cli

from chromacert import OnlineColorer
from chromacert.spec import BlockedError

CATCHABLE = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]

FORK_SERVER = """
import json, os, signal, sys
import chromacert.reference.cli.stream
from chromacert.reference.cli.main import main

signal.signal(signal.SIGHUP, signal.SIG_DFL)  # The tests may run under nohup.
for order in iter(input, ""):
    arrivals, answers, arguments = json.loads(order)
    child = os.fork()
    if child == 0:
        os.dup2(os.open(arrivals, os.O_RDONLY), 0)
        os.dup2(os.open(answers, os.O_WRONLY), 1)
        sys.argv[1:] = arguments
        main()
    print(child, flush=True)
    print(os.waitpid(child, 0)[1], flush=True)
"""
"""Forks the real command, so that hundreds of starts do not each pay for the imports."""


def format_arrival(vertex, *neighbors, **extra):
    return json.dumps({"vertex": vertex, "neighbors": neighbors, **extra}) + "\n"


def format_graph(graph):
    return [format_arrival(v, *(u for u in graph[v] if u < v)) for v in graph]


def run_stream(text, *options, **extra):
    result = run_cli("stream", *options, input=text, **extra)
    return result.returncode, list(map(json.loads, result.stdout.splitlines())), result.stderr


def generate_job_lines(length, rng):
    """Return job arrivals and departures. With max_colors, some departing jobs were blocked."""
    lines, live = [], []
    for job in range(length):
        if len(live) > rng.randrange(4, 12):
            lines.append(json.dumps({"leave": live.pop(rng.randrange(len(live)))}) + "\n")
        else:
            lines.append(format_arrival(job, resources=rng.sample("abcd", 2)))
            live.append(job)
    return lines


def compute_expected_responses(lines, settings):
    """Return the accepted lines and their responses, from an uninterrupted run."""
    colorer, exchanges = OnlineColorer(**settings), []
    for text in lines:
        fields = json.loads(text)
        if "leave" not in fields:
            try:
                answer = {"color": colorer.add(**fields)}
            except BlockedError as error:
                answer = {"blocked_by": list(error.blocked_by)}
            exchanges.append((text, {"vertex": fields["vertex"], **answer}))
        elif fields["leave"] in colorer.live:
            colorer.leave(fields["leave"])
            exchanges.append((text, {"left": fields["leave"]}))
    return [text for text, _ in exchanges], [answer for _, answer in exchanges]


def truncate_after_block(lines, answers):
    """Cut ``lines`` after the first blocked job, whose response may differ if it is resent."""
    blocks = (index for index, answer in enumerate(answers, 1) if "blocked_by" in answer)
    return lines[: next(blocks, None)]


def run_until_signal(launcher, directory, arguments, lines, rng):
    """Send lines in bursts, signal the stream at a random moment, and return all its answers."""
    print(
        json.dumps([f"{directory}/in", f"{directory}/out", arguments]),
        file=launcher.stdin,
        flush=True,
    )
    child = int(launcher.stdout.readline())
    received = []
    with (
        open(directory / "in", "wb", buffering=0) as arrivals,
        open(directory / "out", "rb") as answers,
    ):
        number = rng.choice([signal.SIGKILL, rng.choice(CATCHABLE)])
        warmup_count = rng.randrange(
            number != signal.SIGKILL, 4
        )  # An answer shows that it has started.
        for text in lines[:warmup_count]:
            arrivals.write(text.encode())
            received.append(answers.readline())
        for text in lines[warmup_count : warmup_count + rng.randrange(12)]:
            arrivals.write(text.encode())
            time.sleep(rng.random() / 10_000)
        os.kill(child, number)
        arrivals.close()
        received += answers.readlines()
    status = os.waitstatus_to_exitcode(int(launcher.stdout.readline()))
    assert status == (-number if number == signal.SIGKILL else 128 + number)
    assert all(text.endswith(b"\n") for text in received)
    return list(map(json.loads, received))


@pytest.mark.parametrize(
    "settings",
    [
        {"algorithm": "auto"},
        {"algorithm": "first-fit"},
        {"algorithm": "randomized-lst", "seed": 7},
        {"algorithm": "ladder", "schedule": "eager"},
        {"algorithm": "col", "k": 3},
        {"jobs": True},
        {"jobs": True, "max_colors": 4},
        {"algorithm": "first-fit", "max_colors": 4},
    ],
    ids=lambda settings: "-".join(map(str, settings.values())),
)
@pytest.mark.parametrize("restart_count", [8, pytest.param(100, marks=pytest.mark.heavy)])
def test_received_responses_survive_restarts(settings, restart_count, tmp_path):
    rng = random.Random(str(settings))
    if "jobs" in settings:
        lines = generate_job_lines(restart_count * 30, rng)
    elif (
        "max_colors" in settings
    ):  # Each clique's last vertex is blocked, and has no later neighbor.
        lines = format_graph(nx.disjoint_union_all([nx.complete_graph(5)] * restart_count * 3))
    else:
        lines = format_graph(
            nx.disjoint_union(build_crown(60), build_planted(restart_count * 15, 2, 0.005, 1))
        )
    lines, expected = compute_expected_responses(lines, settings)
    assert any("blocked_by" in answer for answer in expected) == ("max_colors" in settings)
    journal, saved = tmp_path / "journal.jsonl", tmp_path / "cert.json"
    flags = {"k": "-k{}", "jobs": "--jobs", "max_colors": "--max-colors={}"}
    options = [flags.get(name, f"--{name}={{}}").format(v) for name, v in settings.items()]
    options += ["--journal", str(journal), "--no-sync", "-o", str(saved)]
    os.mkfifo(tmp_path / "in")
    os.mkfifo(tmp_path / "out")

    received = []
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([sys.executable, "-c", FORK_SERVER], text=True, **pipes) as launcher:
        for _ in range(restart_count):
            pending = expected[len(received) :]
            to_send = truncate_after_block(lines[len(received) :], pending)
            answers = run_until_signal(launcher, tmp_path, ["stream", *options], to_send, rng)
            for answer in answers:  # A resent job may have left in an answer that was lost.
                answer.pop("live", None)
            assert answers == pending[: len(answers)]
            received += answers[: rng.choice([2, 99])]  # Simulate lost responses.
            recorded = sum("blocked_by" not in answer for answer in received)
            assert not received or journal.read_bytes().count(b"\n") > recorded
        with suppress(BrokenPipeError):
            print(file=launcher.stdin, flush=True)

    assert len(received) > restart_count
    again = [
        index
        for index, one in enumerate(expected)
        if index >= len(received) or "blocked_by" not in one
    ]
    status, answers, _ = run_stream("".join(lines[index] for index in again), *options)
    for answer in answers:
        answer.pop("live", None)
    assert (status, answers) == (0, [expected[index] for index in again])
    assert run_cli("audit", journal, "--graph", journal).returncode == 0
    assert run_cli("audit", saved, "--graph", journal).returncode == 0


SIGNAL_AFTER_A_WRITE = """
import io, os, signal, sys
from chromacert.reference.cli.main import main

class Output(io.FileIO):
    def write(self, data):
        written = super().write(data)
        signal.raise_signal(int(os.environ["NUMBER"]))
        return written

signal.signal(signal.SIGHUP, signal.SIG_DFL)
sys.stdout = io.TextIOWrapper(io.BufferedWriter(Output(1, "w")))
main()
"""


@pytest.mark.parametrize("number", CATCHABLE)
def test_a_signal_just_after_an_answer_does_not_repeat_it(number):
    result = subprocess.run(
        [sys.executable, "-c", SIGNAL_AFTER_A_WRITE, "stream"],
        input=format_arrival("a") + format_arrival("b"),
        env=os.environ | {"NUMBER": str(int(number))},
        capture_output=True,
        text=True,
        check=False,
    )
    assert (result.returncode, result.stdout) == (128 + number, '{"vertex": "a", "color": 0}\n')


@pytest.mark.parametrize(("width", "is_read"), [(300, False), (100_000, True)])
def test_a_signal_leaves_whole_answers_in_a_full_pipe(width, is_read, tmp_path):
    names = [str(v).zfill(width) for v in range(600_000 // width)]
    (tmp_path / "in").write_text("".join(map(format_arrival, names)))
    command = [sys.executable, "-m", "chromacert", "stream", "-o", tmp_path / "cert.json"]
    reader, writer = os.pipe()
    with (
        open(tmp_path / "in") as arrivals,
        subprocess.Popen(command, stdin=arrivals, stdout=writer) as process,
        open(reader) as answers,
    ):
        while select.select([], [writer], [], 0)[1] and process.poll() is None:
            time.sleep(0.01)
        os.close(writer)
        process.terminate()
        if not is_read:
            process.wait(60)
        received = answers.readlines()
    assert (process.returncode, (tmp_path / "cert.json").exists()) == (143, True)
    assert 0 < len(received) < len(names)
    assert received == [f'{{"vertex": "{name}", "color": 0}}\n' for name in names[: len(received)]]


@pytest.mark.parametrize("module", ["chromacert", "chromacert.certify"])
def test_ctrl_c_during_start_up_prints_no_traceback(module, tmp_path):
    (tmp_path / "click.py").write_text("raise KeyboardInterrupt")
    command = [sys.executable, "-m", module, "--help"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, check=False)
    assert (result.returncode, result.stderr) == (130, b"")


def test_a_full_disk_ends_the_stream_with_the_answers_that_the_journal_holds(tmp_path):
    journal, saved = tmp_path / "journal.jsonl", tmp_path / "cert.json"
    text, options = "".join(format_graph(nx.path_graph(100))), ["--journal", journal, "-o", saved]

    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))

    status, answers, errors = run_stream(text, *options, preexec_fn=limit_file_size)
    assert (status, saved.exists()) == (2, False)
    assert f"{journal}: " in errors
    assert 10 < len(answers) == len(journal.read_text().splitlines()) - 1 < 100
    status, again, errors = run_stream(text, *options)
    assert (status, again[: len(answers)], len(again)) == (0, answers, 100)
    assert errors.count(str(journal)) == 1  # The resume notice, and none about a torn line.


@pytest.mark.heavy
def test_a_refuted_stream_repeats_its_last_answer(tmp_path):
    lines, options = (
        format_graph(nx.complete_graph(4)),
        ["-k", 2, "--journal", tmp_path / "journal"],
    )
    first = run_stream("".join(lines), *options)
    assert (first[0], len(first[1])) == (20, 3)
    assert run_stream("".join(lines), *options)[:2] == first[:2]
    status, (answer,), _ = run_stream(lines[3] * 2, *options)
    assert (status, answer.keys()) == (20, {"error", "line"})


def test_constraints_need_their_flag_and_keep_it(tmp_path):
    text = (
        format_arrival("a", fixed=3)
        + format_arrival("b", "a", fixed=3)
        + format_arrival("c", "a", forbidden="x")
    )
    journal = ["--journal", tmp_path / "journal"]
    status, answers, _ = run_stream(text, "--constrained", *journal)
    assert (status, answers[0]["color"]) == (2, 3)
    assert "'a'" in answers[1]["error"]
    assert "'x'" in answers[2]["error"]
    status, answers, errors = run_stream(text, *journal)
    assert (status, answers, "constrained" in errors) == (2, [], True)


def test_dependent_errors_cite_root_cause():
    text = (
        format_arrival("a", "ghost")
        + format_arrival("b", "a")
        + format_arrival("c", "b")
        + '{"vertex": "d"}\n'
    )
    text += (
        format_arrival("e", "d")
        + "{oops\n"
        + format_arrival("f", "unheard of")
        + format_arrival("g")
    )
    status, answers, errors = run_stream(text)
    causes = [answer.get("error", "") for answer in answers]
    assert all(cause.endswith(f"line 1: {causes[0]}") for cause in causes[1:3])
    assert causes[4].endswith(f"line 4: {causes[3]}")
    assert causes[6].endswith(f"line 6: {causes[5]}")
    assert (status, answers[7]) == (2, {"vertex": "g", "color": 0})
    assert errors.splitlines()[-1].endswith(f"7 lines, first line 1: {causes[0]}")


def test_replacing_a_certificate_points_to_the_journal(tmp_path):
    saved = tmp_path / "cert.json"
    assert "--journal" not in run_stream(format_arrival("a"), "-o", saved)[2]
    assert "--journal" in run_stream(format_arrival("b"), "-o", saved)[2]
    assert json.loads(saved.read_text())["coloring"] == [["b", 0]]
    status, _, errors = run_stream(format_arrival("c"), "-o", saved, "--journal", saved)
    assert (status, str(saved) in errors) == (2, True)
    assert json.loads(saved.read_text())["coloring"] == [["b", 0]]


@pytest.mark.parametrize("end", ["\r", "\r\n", "\r\r\n"])
def test_any_line_end_ends_one_line(end):
    _, answers, _ = run_stream(
        (format_arrival("a") + format_arrival("b", "a") + "bad\n").replace("\n", end)
    )
    assert [answer.get("color") for answer in answers] == [0, 1, None]
    assert answers[2]["line"] == 3


def test_a_line_is_answered_at_its_carriage_return():
    command = [sys.executable, "-m", "chromacert", "stream"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(format_arrival("a").replace("\n", "\r").encode())
        process.stdin.flush()
        assert select.select([process.stdout], [], [], 60)[0]
        assert json.loads(process.stdout.readline()) == {"vertex": "a", "color": 0}
        rest, _ = process.communicate(b"\nbad\r\n")
    assert json.loads(rest)["line"] == 2
