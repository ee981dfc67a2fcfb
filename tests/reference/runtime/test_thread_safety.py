"""Threads may share an ``OnlineColorer``."""

import copy
import multiprocessing
import pickle
import random
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from threading import Event

import pytest

from chromacert import OnlineColorer, audit
from chromacert.spec import InputError

TIMEOUT_SECONDS = 30


@pytest.fixture(autouse=True)
def shorten_switch_interval():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    yield
    sys.setswitchinterval(interval)


@pytest.mark.parametrize("has_journal", [False, True])
def test_concurrent_jobs_never_share_a_color(has_journal, tmp_path):
    options = {"jobs": True, "sync": False, "journal": tmp_path / "j" if has_journal else None}

    def run_job(job):
        color = colorer.add(job, resources=["hall"])
        live = colorer.live
        assert (live[job], len(set(live.values()))) == (color, len(live))
        if job % 50 == 0:
            assert len(colorer.certificate().coloring) <= len(colorer.graph().names)
        colorer.leave(job)
        return job, color

    with OnlineColorer(**options) as colorer, ThreadPoolExecutor(4) as pool:
        expected = dict(pool.map(run_job, range(400)))
    assert colorer.coloring == expected
    assert audit(colorer.certificate(), colorer.graph())
    if has_journal:
        with OnlineColorer(**options) as resumed:
            assert resumed.coloring == expected


def test_seeded_colorers_in_threads_keep_their_own_random_state():
    def draw_color(vertex, neighbors):
        time.sleep(0)
        return random.getrandbits(60)

    def compute_colors(seed):
        colorer = OnlineColorer(algorithm=lambda: draw_color, seed=seed)
        return [colorer.add(vertex) for vertex in range(50)]

    state = random.getstate()
    with ThreadPoolExecutor(4) as pool:
        colors = list(pool.map(compute_colors, range(4)))
    assert colors == list(map(compute_colors, range(4)))
    assert random.getstate() == state


def test_a_generator_argument_may_read_the_colorer():
    colorer = OnlineColorer()
    colorer.add("a")
    assert colorer.add("b", (vertex for vertex in "az" if vertex in colorer.coloring)) == 1


def test_a_reentrant_call_is_rejected_and_changes_nothing():
    def choose_color(vertex, neighbors):
        return len(colorer.coloring) if vertex == "reentrant" else 0

    colorer = OnlineColorer(algorithm=lambda: choose_color)
    with pytest.raises(InputError):
        colorer.add("reentrant")
    colorer.add("a")
    assert colorer.coloring == {"a": 0}


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_a_copy_is_independent(clone):
    colorer = OnlineColorer()
    colorer.add("a")
    assert clone(colorer).add("b", ["a"]) == 1
    assert colorer.coloring == {"a": 0}


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
@pytest.mark.parametrize("options", [{}, {"seed": 1}])
def test_a_fork_during_another_threads_call_does_not_deadlock(options):
    entered, released = Event(), Event()

    def choose_color(vertex, neighbors):
        if vertex == "blocking":
            entered.set()
            released.wait(TIMEOUT_SECONDS)
        return 0

    colorer = OnlineColorer(algorithm=lambda: choose_color, **options)
    child = multiprocessing.get_context("fork").Process(target=colorer.add, args=["a"], daemon=True)
    with ThreadPoolExecutor(1) as pool:
        pool.submit(colorer.add, "blocking")
        entered.wait(TIMEOUT_SECONDS)
        child.start()
        released.set()
    child.join(TIMEOUT_SECONDS)
    assert child.exitcode == 0
