"""Jobs that hold resources and leave, and the limit ``max_colors``."""

import json
import random
import shutil

import pytest
from support import ROOT, run_cli

from chromacert import OnlineColorer, audit, read_graph
from chromacert.reference import generate
from chromacert.spec import BlockedError, InputError, PreconditionError, RepeatedVertexError

SAMPLE = ROOT / "tests/samples/journal/v2.jsonl"
EXCHANGES = [
    ({"vertex": "a", "resources": ["hall"]}, {"vertex": "a", "color": 0}),
    ({"vertex": 2, "resources": ["hall", 7]}, {"vertex": 2, "color": 1}),
    ({"vertex": "c", "resources": ["hall"]}, {"vertex": "c", "blocked_by": ["a", 2]}),
    ({"leave": "a"}, {"left": "a"}),
    ({"leave": "a"}, {"left": "a"}),
    ({"vertex": "c", "resources": ["hall"]}, {"vertex": "c", "color": 0}),
    ({"vertex": "a", "resources": ["hall"]}, {"vertex": "a", "color": 0, "live": False}),
    ({"vertex": "d", "neighbors": ["a"]}, {"vertex": "d", "color": 1}),
    ({"vertex": "e"}, {"vertex": "e", "color": 0}),
]


def run_stream(lines, *options):
    result = run_cli("stream", *options, input="".join(json.dumps(line) + "\n" for line in lines))
    return result.returncode, list(map(json.loads, result.stdout.splitlines()))


def test_a_stream_of_jobs_writes_the_sample_of_version_2(tmp_path):
    lines, answers = map(list, zip(*EXCHANGES, strict=True))
    options = ["--jobs", "--max-colors", 2, "--journal", tmp_path / "journal"]
    assert run_stream(lines, *options) == (0, answers)
    assert (tmp_path / "journal").read_bytes() == SAMPLE.read_bytes()


def test_v2_sample_resumes_only_with_its_settings(tmp_path):
    journal = shutil.copy(SAMPLE, tmp_path)
    assert read_graph(journal).earlier == [[], [0], [1], [0], []]
    with OnlineColorer(journal=journal, jobs=True, max_colors=2) as colorer:
        assert colorer.live == {2: 1, "c": 0, "d": 1, "e": 0}
    OnlineColorer(journal=tmp_path / "plain").close()
    cases = [(journal, False, ["jobs", "max_colors"]), (tmp_path / "plain", True, ["jobs"])]
    for path, jobs, expected in cases:
        with pytest.raises(InputError) as caught:
            OnlineColorer(journal=path, jobs=jobs)
        assert caught.value.values["settings"] == expected


def test_add_rejects_a_job_that_has_left():
    colorer = OnlineColorer(jobs=True)
    assert colorer.add("a", resources=["hall"]) == colorer.add("a", resources=["hall"]) == 0
    colorer.leave("a")
    colorer.add("b", resources=["hall"])
    with pytest.raises(PreconditionError):
        colorer.add("a", resources=["hall"])
    assert (colorer.live, colorer.coloring) == ({"b": 0}, {"a": 0, "b": 0})


def test_a_bad_line_about_a_job_is_refused_with_its_cause():
    cases = [  # Each line, and the key or value that its error must quote.
        ({"leave": "z"}, "'z'"),
        ({"leave": "a", "vertex": "b"}, "leave"),
        ({"vertex": "b", "resources": "hall"}, "resources"),
        ({"vertex": "b", "resource": ["hall"]}, "resource'"),
        ({"vertex": "a", "resources": ["yard"]}, "resources"),
        ({"vertex": "b", "fixed": 2}, "fixed"),
        ({"vertex": "b", "forbidden": [0, 1]}, "forbidden"),
    ]
    lines = [{"vertex": "a", "resources": ["hall"]}, *(line for line, _ in cases)]
    status, (_, *answers) = run_stream(lines, "--jobs", "--max-colors", 2, "--constrained")
    assert status == 2
    for (_, quoted), answer in zip(cases, answers, strict=True):
        assert quoted in answer["error"]


@pytest.mark.parametrize("algorithm", ["auto", "first-fit"])
def test_jobs_conflict_exactly_while_both_hold_a_resource(algorithm, tmp_path):
    rng, live, edges, blocked = random.Random(1), {}, set(), 0
    settings = {"algorithm": algorithm, "jobs": True, "max_colors": 4, "journal": tmp_path / "j"}
    for start in range(0, 300, 60):
        with OnlineColorer(**settings, sync=False) as colorer:
            for job in range(start, start + 60):
                held = set(rng.sample("abcde", 2))
                conflicting = [other for other in live if live[other] & held]
                try:
                    colorer.add(job, resources=held)
                    live[job] = held
                    edges |= {(other, job) for other in conflicting}
                except BlockedError as error:
                    blockers = error.blocked_by
                    blocked += 1
                if job not in live:
                    assert blockers == conflicting
                    assert set(map(colorer.live.get, conflicting)) == {0, 1, 2, 3}
                if rng.random() < len(live) / 8:
                    colorer.leave(leaver := rng.choice(list(live)))
                    del live[leaver]
    graph = read_graph(tmp_path / "j")
    jobs = list(map(int, graph.names))
    assert {(jobs[u], jobs[v]) for v, row in enumerate(graph.earlier) for u in row} == edges
    assert blocked > 10
    assert audit(colorer.certificate(), graph, at_most=4)


def test_proposed_color_above_limit_is_replaced_and_drops_bound():
    rows = generate("crown", n=10).earlier
    for cap, last, has_bound in [(6, 5, True), (5, 4, False)]:
        colorer = OnlineColorer(max_colors=cap)
        colors = [colorer.add(vertex, row) for vertex, row in enumerate(rows)]
        certificate = colorer.certificate()
        assert (colors[-1], certificate.color_bound is not None) == (last, has_bound)
        assert audit(certificate, colorer.graph(), at_most=cap)


def test_a_neighbor_with_a_forbidden_color_does_not_block():
    colorer = OnlineColorer(max_colors=2)
    colorer.add("a"), colorer.add("b", "a")
    with pytest.raises(BlockedError, check=lambda error: error.blocked_by == ["b"]):
        colorer.add("c", "ab", forbidden=[0])
    with pytest.raises(RepeatedVertexError):
        colorer.add("a")


def test_call_incompatible_with_settings_raises():
    with pytest.raises(InputError, check=lambda error: error.code == "jobs_required"):
        OnlineColorer().add("a", resources=["hall"])
    with pytest.raises(InputError, check=lambda error: error.code == "jobs_required"):
        OnlineColorer().leave("a")
    with pytest.raises(InputError, check=lambda error: error.code == "not_a_list"):
        OnlineColorer(jobs=True).add("a", resources="hall")
    with pytest.raises(PreconditionError):
        OnlineColorer(jobs=True).leave("a")
    with pytest.raises(InputError, check=lambda error: error.code == "constraints_unsupported"):
        OnlineColorer(algorithm="ladder", max_colors=3)
