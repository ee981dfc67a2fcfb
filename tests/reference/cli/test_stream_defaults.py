"""With default options, ``stream`` drops no constraint, input, answer or certificate."""

import json
import os
import signal
import subprocess
import sys

import pytest
from support import run_cli

from chromacert import OnlineColorer, read_graph
from chromacert.certify.cli.signals import StopRequest

COMMAND = [sys.executable, "-m", "chromacert", "stream"]
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
SIGNALS = [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]

TRACE_SYNCS = """
import os, stat
from chromacert.reference.cli import main

def trace_sync(descriptor, sync=os.fsync):
    sync(descriptor)
    os.write(1, b"directory\\n" if stat.S_ISDIR(os.fstat(descriptor).st_mode) else b"file\\n")

os.fsync = trace_sync
main.main()
"""


def format_arrival(vertex, **fields):
    return json.dumps({"vertex": vertex, "neighbors": [], **fields}) + "\n"


def exchange_line(process, text):
    process.stdin.write(text.encode())
    process.stdin.flush()
    return json.loads(process.stdout.readline())


@pytest.mark.parametrize(
    ("text", "options", "expected_name"),
    [
        (format_arrival("a", fixed=0), [], "--constrained"),
        (format_arrival("a", forbidden=[0]), [], "--constrained"),
        (format_arrival("a", fixed=3), ["--jobs"], "--constrained"),
        (format_arrival("a", resources=["hall"]), [], "--jobs"),
        (format_arrival("a", resources=["hall"]), ["--constrained"], "--jobs"),
        ('{"leave": "a"}\n', [], "--jobs"),
        (format_arrival("a", forbiden=[0]), ["--constrained"], "forbiden"),
        (format_arrival("a", resorces=["hall"]), ["--jobs"], "resorces"),
    ],
)
def test_an_unenforced_key_is_refused_and_not_journaled(text, options, expected_name, tmp_path):
    journal = tmp_path / "journal"
    result = run_cli("stream", *options, "--journal", journal, input=text + format_arrival("b"))
    refused, accepted = map(json.loads, result.stdout.splitlines())
    assert (result.returncode, refused["line"], accepted["color"]) == (2, 1, 0)
    assert expected_name in refused["error"]
    assert list(read_graph(journal).names) == ["b"]


def test_an_unknown_key_is_accepted_without_constraints_or_jobs():
    result = run_cli("stream", input=format_arrival("a", label="x"))
    assert (result.returncode, json.loads(result.stdout)) == (0, {"vertex": "a", "color": 0})


@pytest.mark.parametrize(("text", "expected_status"), [("", 0), ("garbage\n", 2)])
@pytest.mark.parametrize("has_journal", [False, True])
def test_the_output_is_unchanged_without_arrivals(text, expected_status, has_journal, tmp_path):
    output = tmp_path / "cert.json"
    OnlineColorer().certificate().write(output)
    inode = output.stat().st_ino
    options = ["--journal", tmp_path / "journal"] if has_journal else []
    result = run_cli("stream", "-o", output, *options, input=text)
    assert (result.returncode, output.stat().st_ino) == (expected_status, inode)


def test_a_signal_before_the_first_arrival_leaves_the_output_unchanged(tmp_path):
    output = tmp_path / "cert.json"
    run_cli("stream", "-o", output, input=format_arrival("a"))
    expected = output.read_bytes()
    with subprocess.Popen([*COMMAND, "-o", output], **PIPES) as process:
        assert "error" in exchange_line(process, "garbage\n")
        process.terminate()
        assert process.wait(60) == 128 + signal.SIGTERM
    assert output.read_bytes() == expected


def test_a_resumed_journal_is_certified_without_new_arrivals(tmp_path):
    journal, output = tmp_path / "journal", tmp_path / "cert.json"
    with OnlineColorer(journal=journal) as colorer:
        colorer.add("a")
    assert run_cli("stream", "--journal", journal, "-o", output, input="").returncode == 0
    assert json.loads(output.read_text())["coloring"] == [["a", 0]]


def trace_syncs(directory, arrival_count, *options):
    """Return the answers and the sync events, in order."""
    (directory / "input").write_text("".join(map(format_arrival, range(arrival_count))))
    command = [sys.executable, "-c", TRACE_SYNCS, "stream", "--journal", directory / "journal"]
    with (directory / "input").open() as stdin:
        return subprocess.check_output([*command, *options], stdin=stdin, text=True).splitlines()


def test_the_journal_is_synced_once_before_each_batch(tmp_path):
    events = trace_syncs(tmp_path, 2**13 - 1)
    assert events[:4] == ["directory", "file", "file", '{"vertex": 0, "color": 0}']
    assert (events.count("directory"), events.count("file")) == (1, 1 + 13)
    assert events[-1] != "file"


def test_no_sync_disables_every_sync(tmp_path):
    assert trace_syncs(tmp_path, 1, "--no-sync") == ['{"vertex": 0, "color": 0}']


@pytest.mark.parametrize("sync", [True, False])
def test_sync_options_need_no_journal(sync):
    option = "--sync" if sync else "--no-sync"
    assert run_cli("stream", option, input=format_arrival("a")).returncode == 0
    assert OnlineColorer(sync=sync).add("a") == 0


def test_a_non_blocking_stdin_is_read_to_its_end():
    with subprocess.Popen(
        COMMAND, preexec_fn=lambda: os.set_blocking(0, False), **PIPES
    ) as process:
        assert exchange_line(process, format_arrival("a"))["color"] == 0
        with pytest.raises(subprocess.TimeoutExpired):
            process.wait(0.5)
        assert exchange_line(process, format_arrival("b", neighbors=["a"]))["color"] == 1
        process.communicate()
    assert process.returncode == 0


@pytest.mark.parametrize("number", SIGNALS)
def test_stream_keeps_an_inherited_signal_ignored(number):
    def ignore_signal():
        signal.signal(number, signal.SIG_IGN)

    with subprocess.Popen(COMMAND, preexec_fn=ignore_signal, **PIPES) as process:
        exchange_line(process, format_arrival("a"))
        process.send_signal(number)
        assert exchange_line(process, format_arrival("b"))["color"] == 0
        process.communicate()
    assert process.returncode == 0


def test_the_stop_request_of_solve_keeps_sigint_ignored():
    handlers = {number: signal.getsignal(number) for number in SIGNALS}
    try:
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        request = StopRequest()
        signal.raise_signal(signal.SIGINT)
        signal.raise_signal(signal.SIGTERM)
        assert request.received == signal.SIGTERM
    finally:
        for number, handler in handlers.items():
            signal.signal(number, handler)
