"""The child process and its pipes, when either end exits."""

import io
import os
import pickle
import signal
import sys
from subprocess import PIPE, Popen

from chromacert.certify.core import process


def start_sleeping_process():
    """A process that does not end with its input, as one that is stuck would not."""
    return Popen(["sleep", "2"], stdin=PIPE, stdout=PIPE)


def test_stop_process_kills_unresponsive_child():
    stuck = start_sleeping_process()
    process.stop_process(stuck)
    assert stuck.returncode == -signal.SIGKILL
    assert stuck.stdin.closed
    assert stuck.stdout.closed


def test_dead_process_accepts_send_and_stop():
    dead = start_sleeping_process()
    dead.terminate()
    os.waitid(os.P_PID, dead.pid, os.WEXITED | os.WNOWAIT)
    process.send_message(dead.stdin, "This stays in the buffer, so closing the pipe fails too.")
    process.stop_process(dead)
    assert dead.returncode == -signal.SIGTERM


def test_stopped_process_pipes_raise_nothing():
    stopped = start_sleeping_process()
    process.stop_process(stopped)
    process.send_message(stopped.stdin, "too late")
    assert list(process.iter_messages(stopped.stdout)) == []


def test_message_arrives_before_pipe_closes():
    reading, writing = os.pipe()
    os.set_blocking(reading, False)
    with open(reading, "rb") as near, open(writing, "wb") as far:
        process.send_message(far, "hello")
        assert next(process.iter_messages(near)) == "hello"


def test_truncated_message_is_dropped():
    whole, last = pickle.dumps("first"), pickle.dumps((1, ("unsat", [])))
    for length in range(len(last)):
        assert list(process.iter_messages(io.BytesIO(whole + last[:length]))) == ["first"]


def test_unreadable_pipe_yields_no_messages():
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "rb") as wrong_end:
        assert list(process.iter_messages(wrong_end)) == []


def test_child_imports_follow_parent_path_order(tmp_path, monkeypatch):
    program = tmp_path / "program.py"
    program.write_text("import sys\ndef main(receive, reply): reply(sys.path); receive()")
    z, a, inherited = (str(tmp_path.resolve() / name) for name in ("z", "a", "inherited"))
    with monkeypatch.context() as patch:
        patch.setenv("PYTHONPATH", inherited)
        patch.setattr(sys, "path", [z, a])
        child = process.start_process(str(program))
    path = next(process.iter_messages(child.stdout))
    process.stop_process(child)
    assert path[:3] == [z, a, inherited]
