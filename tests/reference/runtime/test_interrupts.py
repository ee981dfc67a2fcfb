"""After an exception anywhere in a call, a colorer returns the colors of an uninterrupted run."""

import sys
from contextlib import contextmanager, suppress
from itertools import count

import pytest

from chromacert import OnlineColorer, audit
from chromacert.reference import generate

CROWN = generate("crown", n=14).earlier


def create_first_fit():
    colors = {}

    def choose_color(vertex, neighbors):
        colors[vertex] = min(set(range(len(colors) + 1)) - set(map(colors.get, neighbors)))
        return colors[vertex]

    return choose_color


SETTINGS = {
    "auto": {},
    "ladder": {"algorithm": "ladder", "schedule": "eager"},
    "col": {"algorithm": "col", "k": 4},
    "randomized": {"algorithm": "randomized-lst", "seed": 5},
    "own": {"algorithm": create_first_fit},
    "jobs": {"jobs": True, "max_colors": 6},
}


@contextmanager
def inject_exception(event_index, error=KeyboardInterrupt):
    """Raise ``error`` at call event ``event_index``. Yield a list that records whether it did."""
    event_indexes, raised = count(), []

    def count_event(frame, event, _):
        is_inside = frame.f_code.co_name not in ("__exit__", "inject_exception")
        if event in ("call", "c_return") and is_inside and next(event_indexes) == event_index:
            raised.append(True)
            raise error

    with suppress(error):
        sys.setprofile(count_event)
        try:
            yield raised
        finally:
            sys.setprofile(None)


def send_arrival(colorer, vertex, jobs):
    if not jobs:
        return colorer.add(vertex, CROWN[vertex])
    if vertex >= 2:
        colorer.leave(vertex - 2)
    return colorer.add(vertex, CROWN[vertex], resources=["hall"], forbidden=[vertex % 2])


@pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")
@pytest.mark.parametrize("journaled", [False, pytest.param(True, marks=pytest.mark.heavy)])
@pytest.mark.parametrize("name", SETTINGS)
def test_add_interrupted_anywhere_can_be_retried(name, journaled, tmp_path):
    settings, jobs = SETTINGS[name], name == "jobs"
    with OnlineColorer(**settings, journal=tmp_path / "whole") as uninterrupted:
        expected = [send_arrival(uninterrupted, vertex, jobs) for vertex in range(len(CROWN))]
    for event_index in count():
        journal = tmp_path / str(event_index) if journaled else None
        with OnlineColorer(**settings, journal=journal, sync=False) as colorer:
            colors = [send_arrival(colorer, vertex, jobs) for vertex in range(8)]
            with inject_exception(event_index) as raised:
                colors.append(send_arrival(colorer, 8, jobs))
            colors += [
                send_arrival(colorer, vertex, jobs) for vertex in range(len(colors), len(CROWN))
            ]
        assert colors == expected, event_index
        assert journal is None or journal.read_bytes() == (tmp_path / "whole").read_bytes()
        if not raised:
            break
    assert event_index > 20
    assert audit(colorer.certificate(), colorer.graph())


def test_recovery_interrupted_gives_same_result():
    expected = OnlineColorer()
    colorer = OnlineColorer()
    for vertex, neighbors in enumerate(CROWN):
        for event_index in count(25, 37):
            with inject_exception(event_index, MemoryError):
                colorer.add(vertex, neighbors)
                break
        expected.add(vertex, neighbors)
    assert colorer.coloring == expected.coloring
    assert colorer.certificate() == expected.certificate()


def test_improper_color_is_never_returned_or_journaled(tmp_path):
    with OnlineColorer(algorithm="first-fit", journal=tmp_path / "journal") as colorer:
        colorer.add("a")
        written = (tmp_path / "journal").read_bytes()
        colorer._run.instance.coloring[0] = 5  # as if the algorithm had a bug
        with pytest.raises(RuntimeError):
            colorer.add("b", ["a"])
        assert (tmp_path / "journal").read_bytes() == written
        assert colorer.add("b", ["a"]) == 1
