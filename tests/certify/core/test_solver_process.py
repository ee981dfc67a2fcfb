"""The z3 worker process and its deadlines, tested with a fake z3 that fails on demand."""

import os
import pickle
import signal
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from importlib.metadata import version
from importlib.util import find_spec

import pytest

from chromacert.certify.core import process as channel
from chromacert.certify.core import solver
from chromacert.certify.core.deadline import Deadline
from chromacert.certify.core.errors import UndecidedError
from chromacert.certify.core.solver import SolverMissingError, find_model

FAKE_Z3 = """
import os, signal, time
sat = "sat"
settings = {}
set_param = settings.__setitem__
is_true = bool

class Variable(str):
    name = str.__str__

class Solver:
    def __init__(self, logic="any"):
        settings["logic"] = logic
    set = staticmethod(settings.update)
    def from_string(self, text):
        self.text = text
    def check(self):
        if self.text == "hang":
            time.sleep(5)
        if self.text == "interrupt":
            os.kill(os.getppid(), signal.SIGINT)
            time.sleep(0.2)
            return "unsat"
        if self.text == "refute":
            return "unsat"
        if self.text == "chatter":
            os.write(1, b'["unsat", []]\\n')
        if self.text == "crash":
            raise MemoryError
        return "unknown" if self.text == "give up" else sat
    def model(self):
        settings.update(process=os.getpid(), group=os.getpgrp())
        return {Variable(f"{name}={value}"): True for name, value in settings.items()}

def SolverFor(logic):
    return Solver(logic)
"""


@pytest.fixture
def z3_file(tmp_path, monkeypatch):
    """The next worker imports this file as z3."""
    workers = {}
    monkeypatch.setattr(solver, "_cached_workers", workers)
    monkeypatch.setattr(sys, "path", [str(tmp_path), *sys.path])
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    (tmp_path / "z3.py").write_text(FAKE_Z3)
    yield tmp_path / "z3.py"
    for process in workers.values():
        with process:
            process.kill()


def has_code(code):
    return lambda error: error.code == code


def get_settings(query="", seconds=10):
    return dict(name.split("=") for name in find_model(query, Deadline(seconds)))


def test_model_lists_only_true_variables():
    query = "(declare-const a Bool) (declare-const b Bool) (assert (and a (not b)))"
    assert find_model(query, Deadline(10)) == {"a"}
    assert find_model(f"{query} (assert b)", Deadline(10)) is None


def test_worker_is_reused_with_limits(z3_file):
    first, second = get_settings("p cnf", 100), get_settings("", 1e9)
    assert first["process"] == second["process"] == first["group"]
    assert (first["logic"], second["logic"]) == ("QF_FD", "any")
    assert 100_000 < int(first["timeout"]) <= 101_000
    assert int(second["timeout"]) == 1_000_001_000
    assert first["memory_max_size"] == "2500"


def test_dead_worker_is_replaced(z3_file):
    process = int(get_settings()["process"])
    os.kill(process, 9)
    os.waitid(os.P_PID, process, os.WEXITED | os.WNOWAIT)
    assert int(get_settings()["process"]) != process


def test_concurrent_queries_cache_one_worker(z3_file):
    with ThreadPoolExecutor() as pool:
        processes = {int(found["process"]) for found in pool.map(get_settings, ["", ""])}
    assert sum(map(is_running, processes)) == 1


def is_running(process):
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    return True


def test_worker_is_killed_at_deadline(z3_file):
    process = int(get_settings()["process"])
    with pytest.raises(UndecidedError, check=has_code("timeout")):
        get_settings("hang", 0.05)
    assert not is_running(process)
    assert int(get_settings()["process"]) != process


@pytest.mark.parametrize("query", ["crash", "give up"])
def test_missing_answer_is_undecided(z3_file, capfd, query):
    with pytest.raises(UndecidedError, check=has_code("no_answer")):
        get_settings(query)
    assert capfd.readouterr() == ("", "")


def test_broken_z3_raises_solver_missing(z3_file):
    z3_file.write_text("print('advice')\nraise OSError('no library')")
    with pytest.raises(SolverMissingError, match="no library", check=has_code("no_z3")):
        get_settings()


def test_worker_start_failure_raises_solver_missing(z3_file, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(z3_file.with_name("absent")))
    with pytest.raises(SolverMissingError, match="No such file", check=has_code("no_worker")):
        get_settings()


def test_deadline_within_returns_earlier_deadline(monkeypatch):
    monkeypatch.setattr(time, "monotonic", lambda: 100)
    assert Deadline(3).limit_to(5).get_remaining_seconds() == 3
    assert Deadline(3).limit_to(0.5).get_remaining_seconds() == 0.5
    with pytest.raises(UndecidedError, check=has_code("timeout")):
        Deadline(0).get_remaining_seconds()


def test_worker_exits_when_input_closes(z3_file):
    get_settings()
    (worker,) = solver._cached_workers.values()
    worker.stdin.write(pickle.dumps((-1, "hang", 100)))
    worker.stdin.close()
    assert worker.wait(timeout=3) == 0


def test_shortened_deadline_ends_query(z3_file):
    class InterruptedDeadline(Deadline):
        poll_count = 0

        def get_remaining_seconds(self):
            self.poll_count += 1
            if self.poll_count > 4:
                raise UndecidedError("stopped")
            return super().get_remaining_seconds()

    with pytest.raises(UndecidedError, match="stopped"):
        find_model("hang", InterruptedDeadline(100))


def test_start_worker_caches_worker(z3_file):
    solver.start_worker()
    (waiting,) = solver._cached_workers.values()
    assert int(get_settings()["process"]) == waiting.pid


def test_start_worker_imports_z3_eagerly(z3_file):
    loaded = z3_file.with_name("loaded")
    z3_file.write_text(f"{FAKE_Z3}\nopen({str(loaded)!r}, 'w').close()")
    solver.start_worker()
    deadline = Deadline(10)
    while not loaded.exists():
        deadline.check()
        time.sleep(0.01)


def test_start_worker_ignores_start_failure(z3_file, monkeypatch):
    monkeypatch.setattr(sys, "executable", str(z3_file.with_name("absent")))
    solver.start_worker()
    assert solver._cached_workers == {}


def test_cached_worker_is_stopped_at_exit(z3_file):
    process = int(get_settings()["process"])
    solver._stop_cached_worker()
    assert not is_running(process)
    solver._stop_cached_worker()  # Now there is none.


def test_no_answer_after_deadline_is_timeout(z3_file):
    class EndsWithTheAnswer(Deadline):
        def check(self):
            if solver._cached_workers:
                raise UndecidedError("timed out", "timeout")

    with pytest.raises(UndecidedError, check=has_code("timeout")):
        find_model("give up", EndsWithTheAnswer(10))


def test_stale_answer_is_discarded(z3_file, monkeypatch):
    sent, send = [], channel.send_message

    def send_and_record(pipe, message):
        sent.append(message)
        send(pipe, message)

    monkeypatch.setattr(channel, "send_message", send_and_record)
    process = get_settings()["process"]
    (worker,) = solver._cached_workers.values()
    ((earlier_id, _, _),) = sent
    worker.stdin.write(pickle.dumps((earlier_id, "refute", 100)))
    assert get_settings()["process"] == process
    assert find_model("refute", Deadline(10)) is None


def test_query_after_sigint_gets_own_answer(z3_file):
    process = int(get_settings()["process"])
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            get_settings("interrupt")
    finally:
        signal.signal(signal.SIGINT, handler)
    assert not is_running(process)
    assert get_settings()["logic"] == "any"


def test_z3_stdout_is_not_an_answer(z3_file):
    assert find_model("chatter", Deadline(10)) is not None


@pytest.mark.parametrize(
    "code",
    [
        "print('hello')",
        "print('no newline', end='')",
        """print('["unsat", []]', flush=True)""",
        "import sys; sys.stdin.read()",
    ],
)
def test_site_code_cannot_access_pipes(z3_file, code):
    z3_file.with_name("sitecustomize.py").write_text(f"{code}\nimport z3; z3.settings['ran'] = 1")
    assert get_settings(seconds=3)["ran"] == "1"
    assert find_model("refute", Deadline(3)) is None
    assert get_settings()["logic"] == "any"


def test_worker_uses_parent_sys_path(z3_file, monkeypatch):
    monkeypatch.delenv("PYTHONPATH")
    monkeypatch.chdir(z3_file.parent.parent)
    sys.path[0:1] = [z3_file.parent.name, None]  # Imports pass over what is not a string.
    assert "process" in get_settings()


@pytest.mark.parametrize("entry", ["", ".", "{}"])
def test_working_directory_is_searched_last(z3_file, monkeypatch, entry):
    directory = z3_file.with_name("current")
    directory.mkdir()
    (directory / "z3.py").write_text("raise OSError('the stray one')")
    monkeypatch.chdir(directory)
    sys.path.insert(0, entry.format(directory))
    assert "process" in get_settings()


def test_worker_starts_in_deleted_directory(z3_file, monkeypatch):
    directory = z3_file.with_name("current")
    directory.mkdir()
    monkeypatch.chdir(directory)
    directory.rmdir()
    sys.path.insert(0, "")
    assert "process" in get_settings()


def test_library_in_working_directory_is_not_loaded(z3_file, monkeypatch):
    """The real z3 runs here. The stray file is a library that loads, but is not z3."""
    library = find_spec("_ctypes")
    if not library.has_location:
        pytest.skip("this Python has no library to stand in for the stray one")
    z3_file.unlink()
    major, minor, *_ = version("z3-solver").split(".")
    for name in ["libz3.so", f"libz3.so.{major}.{minor}", "libz3.dylib"]:
        z3_file.with_name(name).symlink_to(library.origin)
    monkeypatch.delenv("PYTHONPATH")
    monkeypatch.chdir(z3_file.parent)
    assert find_model("(assert false)", Deadline(10)) is None
