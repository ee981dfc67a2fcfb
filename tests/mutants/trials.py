"""Runs directories of tests against mutants. The source tree is never changed.

The tests are collected once. Each mutant then gets a fork, in which its function's code is swapped
and the tests that call this function run until one fails. A mutant of code that runs on import gets
a changed copy of the package instead.
"""

import functools
import gc
import os
import pickle
import resource
import select
import shutil
import signal
import sys
import tempfile
import threading
import time
from collections import defaultdict
from pathlib import Path
from types import CodeType, FunctionType

import pytest
from _pytest.runner import runtestprotocol
from attrs import evolve

from mutants.parts import ROOT

MAX_CPU_SECONDS = 0.5
"""Seconds of CPU. A slower test is not used, so the figures are a floor."""
MAX_WALL_SECONDS = 3
"""The same, for seconds by the clock."""
ENDLESS = "(does not end, or crashes)"
_OPTIONS = [
    "--ignore=tests/certify/proofs",
    "--ignore=tests/certify/search",
    "--capture=sys",
    "-p",
    "no:cacheprovider",
    "-p",
    "no:terminal",
]


def try_mutants(tests, mutants, jobs, killers, report):
    """Call ``report(mutant, killer)`` for each, where the killer is a test's id or None.

    ``killers`` has the test that killed a mutant before, by its key. That one is tried first.
    """
    with tempfile.TemporaryDirectory() as directory:
        plugin = _Trials(Path(directory), mutants, jobs, killers, report)
        if pytest.main(_build_arguments(tests, Path(directory)), [plugin]) != 0:
            sys.exit(f"the trials failed; does pytest pass in {', '.join(tests)}?")


def _build_arguments(paths, directory):
    return [*paths, *_OPTIONS, "-o", "addopts=", f"--basetemp={directory / 'pytest'}"]


class _Trials:
    """A pytest plugin that takes over once the tests are collected."""

    def __init__(self, directory, mutants, jobs, killers, report):
        self.directory, self.mutants, self.jobs = directory, mutants, jobs
        self.killers, self.report = killers, report

    def pytest_configure(self, config):
        config.option.tbstyle = "native"  # Nobody reads a failure, and pytest's own form is slow.

    def pytest_collectreport(self, report):
        if report.failed:
            print(f"left out, since it cannot be collected: {report.nodeid}", file=sys.stderr)

    def pytest_runtestloop(self, session):
        session.config._tmp_path_factory.getbasetemp()  # The forks share it.
        self.items = {item.nodeid: item for item in session.items}
        self.functions = defaultdict(list)
        gc.unfreeze()  # The tests freeze what they have collected, which hides it from this search.
        for function in gc.get_objects():
            if type(function) is FunctionType:
                self.functions[_get_location(function.__code__)].append(function)
        gc.freeze()
        self.callers = _wait_for_result(*_start_fork(_map_callers, session.items))
        if self.callers == ENDLESS:
            raise RuntimeError("the tests crash without any mutant")
        self._check_control()
        self._run_mutants()
        session.testsfailed = 0
        return True

    def _check_control(self):
        """A copy without any change must survive, or a kill would prove nothing."""
        if changed := next((mutant for mutant in self.mutants if not mutant.function), None):
            control = evolve(changed, source=(ROOT / changed.file).read_text())
            if killer := _wait_for_result(*_start_fork(self._try_mutant, control, [])):
                sys.exit(f"an unchanged copy fails: {killer}")

    def _run_mutants(self):
        waiting, running = list(reversed(self.mutants)), {}
        recent = defaultdict(list)  # Neighboring mutants tend to fall to the same tests.
        while waiting or running:
            if waiting and len(running) < self.jobs:
                mutant = waiting.pop()
                likely = [self.killers.get(mutant.key), *recent[mutant.file]]
                pipe, pid = _start_fork(self._try_mutant, mutant, likely)
                running[pipe] = pid, mutant
                continue
            pipe = select.select(list(running), [], [])[0][0]
            pid, mutant = running.pop(pipe)
            killer = _wait_for_result(pipe, pid)
            recent[mutant.file].insert(0, killer)
            self.report(mutant, killer)

    def _try_mutant(self, mutant, likely):
        null_device = os.open(os.devnull, os.O_WRONLY)
        os.dup2(null_device, 1)
        os.dup2(null_device, 2)
        resource.setrlimit(resource.RLIMIT_AS, (6 << 30, 6 << 30))
        path = str(ROOT / mutant.file)
        callers = self.callers.get((path, mutant.function))
        swappable = callers and self.functions[path, mutant.function]
        callers = callers or self.callers[None]
        order = list(dict.fromkeys([*filter(set(callers).__contains__, likely), *callers]))
        if swappable and _swap_code(swappable, mutant):
            return _find_first_failure(self.items[test] for test in order)
        return _try_a_copy(mutant, order, self.directory / str(os.getpid()))


def _start_fork(work, *arguments):
    """Start work in a fork. Return a pipe with its result, and its process id."""
    reading, writing = os.pipe()
    if pid := os.fork():
        os.close(writing)
        return open(reading, "rb"), pid
    try:
        result = pickle.dumps(work(*arguments))
        with open(writing, "wb") as pipe:
            pipe.write(result)
    finally:
        os._exit(0)


def _wait_for_result(pipe, pid):
    with pipe:
        result = pipe.read()
    os.waitpid(pid, 0)
    return pickle.loads(result) if result else ENDLESS


_real_path = functools.cache(os.path.realpath)


def _get_location(code):
    """The package may have been imported through links."""
    return _real_path(code.co_filename), code.co_qualname


def _run_test(item):
    try:
        return not any(report.failed for report in runtestprotocol(item, log=False))
    except KeyboardInterrupt:
        item.session._setupstate.teardown_exact(None)
        return False


def _get_cpu_limit(item):
    return 12 * MAX_CPU_SECONDS if item.get_closest_marker("large") else MAX_CPU_SECONDS


def _find_first_failure(items):
    for item in items:
        signal.setitimer(
            signal.ITIMER_PROF, 6 * _get_cpu_limit(item)
        )  # Both signals end the process.
        signal.alarm(5 * MAX_WALL_SECONDS)
        if not _run_test(item):
            return item.nodeid
    return None


class _CallRecorder:
    """Records the functions that a test calls, and stops the test at its CPU limit."""

    def __init__(self, seconds):
        self.called = set()
        self.too_slow = False
        signal.signal(signal.SIGPROF, self._on_timeout)
        signal.setitimer(signal.ITIMER_PROF, seconds)

    def _on_timeout(self, *_):
        self.too_slow = True

    def on_call(self, frame, *_):
        self.called.add(frame.f_code)
        if self.too_slow and frame.f_globals.get("__name__", "").startswith("chromacert"):
            raise KeyboardInterrupt


def _map_callers(items):
    """For each function, the quick tests that call it, the quickest first. None has all tests."""
    cache_resets = _list_cache_resets()
    found = []
    for item in items:
        for clear in cache_resets:
            clear()
        start = time.monotonic()
        recorder = _CallRecorder(_get_cpu_limit(item))
        sys.settrace(recorder.on_call)
        threading.settrace(recorder.on_call)
        passed = _run_test(item)
        sys.settrace(None)
        signal.setitimer(signal.ITIMER_PROF, 0)
        seconds = time.monotonic() - start
        if recorder.too_slow or seconds > max(MAX_WALL_SECONDS, _get_cpu_limit(item)):
            continue
        if passed:
            found.append((seconds, item.nodeid, set(map(_get_location, recorder.called))))
        else:
            print(f"left out, since it fails without a mutant: {item.nodeid}", file=sys.stderr)
    print(f"{len(found)} of {len(items)} tests are quick enough", file=sys.stderr, flush=True)
    callers = defaultdict(list)
    for _, test, locations in sorted(found):
        for location in (None, *locations):
            callers[location].append(test)
    return dict(callers)


def _list_cache_resets():
    """Return the functions that clear each cache, which would hide calls from later tests."""
    modules = [module for name, module in sys.modules.items() if name.startswith("chromacert")]
    values = [value for module in modules for value in vars(module).values()]
    caches = [value for value in values if isinstance(value, functools._lru_cache_wrapper)]
    memos = [value for value in values if type(value) is set and not value]
    return [cache.cache_clear for cache in caches] + [memo.clear for memo in memos]


def _swap_code(functions, mutant):
    """Give the functions the mutant's code. That fails where the mutant has lost a ``super()``."""
    pending = [compile(mutant.source, str(ROOT / mutant.file), "exec", dont_inherit=True)]
    while pending[-1].co_qualname != mutant.function:
        pending += [code for code in pending.pop().co_consts if isinstance(code, CodeType)]
    if pending[-1].co_freevars != functions[0].__code__.co_freevars:
        return False
    for function in functions:
        function.__code__ = pending[-1]
    for clear in _list_cache_resets():
        clear()
    return True


def _try_a_copy(mutant, order, directory):
    """Import a changed copy of the package, and collect the tests again."""
    shutil.copytree(ROOT / "reference/root_package", directory / "chromacert")
    for layer in ("spec", "certify", "reference"):
        shutil.copytree(ROOT / layer, directory / "chromacert" / layer)
    (directory / "chromacert" / mutant.file).write_text(mutant.source)
    os.environ["PYTHONPATH"] = str(directory)
    sys.path.insert(0, str(directory))
    for name, module in list(sys.modules.items()):
        is_a_test = (getattr(module, "__file__", None) or "").startswith(str(ROOT / "tests"))
        if is_a_test or name.startswith("chromacert"):
            del sys.modules[name]
    outcome = []

    class Rerun:
        def pytest_runtestloop(self, session):
            items = {item.nodeid: item for item in session.items}
            if any(test not in items for test in order):
                return True
            outcome.append(_find_first_failure(items[test] for test in order))
            return True

    signal.alarm(20 * MAX_WALL_SECONDS)
    pytest.main(
        _build_arguments(sorted({test.split("::")[0] for test in order}), directory), [Rerun()]
    )
    shutil.rmtree(directory)
    return outcome[0] if outcome else "(cannot be imported)"
