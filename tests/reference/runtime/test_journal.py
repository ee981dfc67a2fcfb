"""A resumed journal keeps every recorded color, and an invalid journal is left unmodified."""

import errno
import json
import os
import random
import resource
import shutil
import warnings
import zlib

import networkx as nx
import numpy as np
import pytest
from hard_graphs import build_clique, concatenate_graphs
from in_process import get_json_report
from support import ROOT, build_crown, build_planted

from chromacert import OnlineColorer, audit, read_graph
from chromacert.spec import InputError, RepeatedVertexError, TerminatedError

SAMPLES = ROOT / "tests/samples/journal"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "journal.jsonl"


def list_arrivals(graph):
    return [(v, [u for u in graph[v] if u < v]) for v in sorted(graph)]


def send_arrivals(path, arrivals, **settings):
    with OnlineColorer(journal=path, **{"sync": False} | settings) as colorer:
        return [colorer.add(*arrival) for arrival in arrivals]


def read_records(path):
    return [json.loads(line) for line in path.read_text().splitlines()]


def write_journal(path, lines):
    """Write a journal from the format's specification, without the codec."""
    text, checksummed = "", ""
    for line in lines:
        body = json.dumps({k: v for k, v in line.items() if k != "check"}, separators=(",", ":"))
        checksummed += body[:-1]
        text += f'{body[:-1]},"check":{zlib.crc32(checksummed.encode())}}}\n'
    path.write_text(text)


def assert_refused(path, *codes, **settings):
    before = path.read_bytes()
    with pytest.raises(InputError) as caught:
        OnlineColorer(journal=path, **settings)
    assert caught.value.code in codes
    assert path.read_bytes() == before
    assert caught.value.source == str(path)
    return caught.value


def create_max_plus_one():
    colors = {}

    def choose_color(vertex, neighbors):
        colors[vertex] = max((colors[u] for u in neighbors), default=-1) + 1
        return colors[vertex]

    return choose_color


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"k": 2},
        {"algorithm": "first-fit"},
        {"algorithm": "ladder", "schedule": "eager"},
        {"algorithm": "loc", "k": 2},
        {"algorithm": "col-basic", "k": 3},
        {"algorithm": "col", "k": 4, "sync": True},
        {"algorithm": "randomized-lst", "seed": 5},
        {"algorithm": create_max_plus_one},
    ],
)
def test_resumed_run_equals_uninterrupted_run(path, settings):
    arrivals = list_arrivals(nx.disjoint_union(build_planted(30, 2, 0.08, 1), build_crown(40)))
    uninterrupted = OnlineColorer(
        **{key: value for key, value in settings.items() if key != "sync"}
    )
    expected = [uninterrupted.add(*arrival) for arrival in arrivals]
    pieces = [
        send_arrivals(path, arrivals[start : start + 9], **settings)
        for start in range(0, len(arrivals), 9)
    ]
    assert [color for piece in pieces for color in piece] == expected
    with OnlineColorer(journal=path, **settings) as colorer:
        assert colorer.coloring == uninterrupted.coloring
    assert colorer.certificate() == uninterrupted.certificate()
    assert audit(colorer.certificate(), read_graph(path))


def test_an_arrival_may_be_sent_again_as_it_was(path):
    with OnlineColorer(journal=path) as colorer:
        colorer.add("a"), colorer.add("b"), colorer.add("c", ["a", "b"], forbidden=[1])
        assert colorer.add("c", ["b", "a", "b"], forbidden=[1, 1]) == 2
        for neighbors in (["a"], ["a", "b", "z"]):
            with pytest.raises(RepeatedVertexError, match="neighbors"):
                colorer.add("c", neighbors, forbidden=[1])
        with pytest.raises(RepeatedVertexError, match="constraints"):
            colorer.add("c", ["a", "b"])
    assert len(read_records(path)) == 4
    with pytest.raises(InputError, check=lambda error: error.code == "journal_closed"):
        colorer.add("d")


def test_a_refuted_run_repeats_its_answers_and_takes_no_more(path):
    assert send_arrivals(path, list_arrivals(nx.complete_graph(3)), k=2) == [0, 1, 2]
    with OnlineColorer(2, journal=path) as colorer:
        assert colorer.refuted
        assert colorer.add(2, [0, 1]) == 2
        with pytest.raises(TerminatedError):
            colorer.add(3)


def test_vertex_types_round_trip(path):
    nodes = ['é\n,"check":1}', np.int64(7), (1, "x"), np.str_("s"), 10**30]
    send_arrivals(path, [(node, nodes[:index]) for index, node in enumerate(nodes)])
    with OnlineColorer(journal=path) as colorer:
        assert colorer.coloring == dict(zip(nodes, range(5), strict=True))
        for unsupported in (1.5, True, ((1,), 2), "\ud800", None):
            with pytest.raises(InputError, check=lambda e: e.code == "unsupported_vertex_type"):
                colorer.add(unsupported)
    assert audit(colorer.certificate(), read_graph(path))


def test_truncation_loses_only_the_torn_line(path, recwarn):
    arrivals = [("é", []), ("b", ["é"]), ("c", ["é", "b"])]
    send_arrivals(path, arrivals)
    whole = path.read_bytes()
    warnings.simplefilter("always")
    for length in range(len(whole)):
        cut = whole[:length]
        path.write_bytes(cut)
        recwarn.clear()
        with OnlineColorer(journal=path, sync=False) as colorer:
            assert len(colorer.coloring) == max(0, cut.count(b"}") - 1)
        is_torn = bool(cut) and not cut.endswith((b"}", b"\n"))
        assert [str(path) in str(warning.message) for warning in recwarn] == [True] * is_torn
        assert send_arrivals(path, arrivals) == [0, 1, 2]
        assert path.read_bytes() == whole


def test_a_change_of_any_byte_is_refused(path):
    send_arrivals(path, list_arrivals(nx.complete_graph(3)))
    whole = path.read_bytes()
    for index in range(len(whole)):
        path.write_bytes(whole[:index] + bytes([whole[index] ^ 1]) + whole[index + 1 :])
        assert_refused(path, "checksum_mismatch", "invalid_journal", "unknown_version")


@pytest.mark.parametrize("order", [[0, 2, 3], [0, 2, 1, 3], [0, 1, 1, 2]])
def test_lost_moved_and_doubled_lines_are_refused(path, order):
    send_arrivals(path, [(0, []), (1, []), (2, [])])
    lines = path.read_bytes().splitlines(keepends=True)
    path.write_bytes(b"".join(lines[index] for index in order))
    error = assert_refused(path, "checksum_mismatch", keep_colors=True)
    assert error.line == 2 + (order[1] == 1)


@pytest.mark.parametrize("text", ["my notes", '{"vertex": "a", "neighbors": []}\n'])
def test_non_journal_file_is_not_modified(path, text):
    path.write_text(text)
    assert_refused(path, "invalid_journal")


@pytest.mark.parametrize(
    ("line", "change", "code"),
    [
        (0, {"version": 3, "new": 1}, "unknown_version"),
        (1, {"color": -1}, "invalid_journal"),
        (2, {"neighbors": [5]}, "unknown_vertex"),
        (2, {"vertex": "0"}, "duplicate_vertex"),
        (2, {"color": 0}, "journal_improper"),
    ],
)
def test_invalid_record_with_valid_checksum_raises(path, line, change, code):
    send_arrivals(path, list_arrivals(nx.path_graph(2)))
    lines = read_records(path)
    lines[line] |= change
    write_journal(path, lines)
    assert_refused(path, code, keep_colors=True)


@pytest.mark.parametrize(
    "other", [{"k": 3}, {"algorithm": "first-fit"}, {"schedule": "eager"}, {"seed": 1}]
)
def test_other_settings_are_refused(path, other):
    send_arrivals(path, [("a", [])])
    path.write_bytes(path.read_bytes() + b'{"vertex":')  # Not even the torn line is dropped.
    assert assert_refused(path, "settings_mismatch", **other).values["settings"] == list(other)


def test_a_second_writer_is_refused(path):
    with OnlineColorer(journal=path) as first:
        assert_refused(path, "journal_locked")
        first.add("a")
    assert send_arrivals(path, [("b", ["a"])]) == [1]


def test_non_regular_file_raises(tmp_path):
    with pytest.raises(InputError, match=os.strerror(errno.EISDIR)):
        OnlineColorer(journal=tmp_path)
    os.mkfifo(tmp_path / "fifo")
    with pytest.raises(InputError, check=lambda error: error.code == "not_regular_file"):
        OnlineColorer(journal=tmp_path / "fifo")
    with pytest.raises(InputError):
        OnlineColorer(keep_colors=True)


@pytest.mark.parametrize("settings", [{}, {"algorithm": "col-basic", "k": 3}])
def test_colors_that_a_replay_does_not_give_can_be_kept(path, settings):
    graph = build_planted(60, 3, 0.2, 2)
    arrivals = list_arrivals(graph)
    send_arrivals(path, arrivals[:40], **settings)
    header, *entries = read_records(path)
    shuffled = random.Random(1).sample(range(100), 100)
    kept = [shuffled[entry["color"]] for entry in entries]
    write_journal(path, [header, *(e | {"color": c} for e, c in zip(entries, kept, strict=True))])
    assert assert_refused(path, "replay_mismatch", **settings).line == 2

    send_arrivals(path, [], keep_colors=True, **settings)
    later = send_arrivals(path, arrivals[40:], **settings)
    assert send_arrivals(path, arrivals, **settings) == kept + later
    with OnlineColorer(journal=path, **settings) as colorer:
        certificate = colorer.certificate()
    assert certificate.color_bound is None
    assert audit(certificate, read_graph(path))


def test_colors_after_an_earlier_refutation_can_be_kept(path):
    send_arrivals(path, list_arrivals(nx.complete_graph(4)), k=3)
    header, *entries = read_records(path)
    write_journal(path, [header | {"k": 2}, *entries])
    assert assert_refused(path, "replay_refuted", k=2).line == 5
    with OnlineColorer(2, journal=path, keep_colors=True) as colorer:
        assert colorer.coloring == {0: 0, 1: 1, 2: 2, 3: 3}
    assert audit(colorer.certificate(), read_graph(path))


def test_a_full_disk_shows_no_color_that_the_journal_lacks(path):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    with OnlineColorer(journal=path) as colorer:
        colorer.add("a")
        before = path.read_bytes()
        resource.setrlimit(resource.RLIMIT_FSIZE, (len(before) + 10, limits[1]))
        try:
            for call in (
                lambda: colorer.add("b", "a"),
                lambda: colorer.coloring,
                colorer.certificate,
            ):
                with pytest.raises(InputError, match=os.strerror(errno.EFBIG)):
                    call()
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        assert path.read_bytes() == before
        assert colorer.add("b", "a") == 1
    assert [entry["vertex"] for entry in read_records(path)[1:]] == ["a", "b"]


def test_the_sample_of_version_1_resumes(path):
    shutil.copy(SAMPLES / "v1.jsonl", path)
    with OnlineColorer(algorithm="first-fit", journal=path) as colorer:
        assert colorer.coloring == {"a": 7, 1: 3, ("x", 2): 0, "é": 2}
        assert colorer.add("next", [("x", 2), "é"]) == 1
    assert get_json_report("color", path, "--constrained")["vertices"] == 5


def test_a_journal_of_an_earlier_auto_resumes_with_its_colors(path):
    shutil.copy(SAMPLES / "v1-earlier-auto.jsonl", path)
    recorded = [entry["color"] for entry in read_records(path)[1:]]
    assert "--keep-colors" in str(assert_refused(path, "replay_mismatch"))
    colors = send_arrivals(path, list_arrivals(build_crown(120, 3)), keep_colors=True)
    assert colors[: len(recorded)] == recorded
    assert send_arrivals(path, list_arrivals(build_crown(120, 3))) == colors


def test_no_output_replaces_a_journal(path):
    send_arrivals(path, [("a", [])])
    before = path.read_bytes()
    with pytest.raises(InputError, check=lambda error: error.source == str(path)):
        get_json_report("color", SAMPLES / "v1.jsonl", "--constrained", "-o", path)
    assert path.read_bytes() == before


def test_a_large_journal_resumes_with_the_same_colors_and_witness(path):
    arrivals = list(enumerate(concatenate_graphs(build_clique(350), build_clique(3)).earlier))
    with OnlineColorer(journal=path, sync=False) as uninterrupted:
        colors = [uninterrupted.add(*arrival) for arrival in arrivals]
    with OnlineColorer(journal=path) as resumed:
        assert list(resumed.coloring.values()) == colors
        assert resumed.add("next", [0, 1]) == 2
    assert resumed.certificate().witnesses == uninterrupted.certificate().witnesses
