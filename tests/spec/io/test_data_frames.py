"""pandas data frames, through the table parser."""

import networkx as nx
import pandas as pd
import pytest
from parsing import get_edges, to_edges

from chromacert.spec import DoubtWarning, InputError
from chromacert.spec.graph.graph import get_nodes
from chromacert.spec.io.adapters import as_graph
from chromacert.spec.io.diagnostics import Code
from chromacert.spec.io.reading import read_graph
from chromacert.spec.io.record_tables import frame_to_table

ENROLLMENTS = pd.DataFrame(
    {"student": ["ann", "ann", "bob", "bob"], "exam": ["art", "law", "law", "bio"]}
)


def read_edges(frame, **options):
    return get_edges(read_graph(frame, notify=lambda text: None, **options))


@pytest.mark.parametrize("convert", [as_graph, read_graph])
def test_disjoint_columns_are_rejected(convert):
    with pytest.raises(InputError) as caught:
        convert(ENROLLMENTS)
    assert caught.value.code == Code.DISJOINT_COLUMNS


def test_disjoint_columns_can_be_confirmed():
    with pytest.warns(DoubtWarning):
        assert as_graph(ENROLLMENTS, strict=False).edge_count == 4
    assert len(read_edges(ENROLLMENTS, columns="student,exam")) == 4
    for labels in (["source", "target"], ["u", "v"], ["exam1", "exam2"], [0, 1]):
        assert as_graph(ENROLLMENTS.set_axis(labels, axis=1)).edge_count == 4


@pytest.mark.parametrize(
    "frame",
    [
        ENROLLMENTS,
        ENROLLMENTS.astype("category"),
        ENROLLMENTS.set_index("student"),
        ENROLLMENTS.set_index("student", drop=False),
        ENROLLMENTS.assign(grade=1).set_index(["student", "exam"]),
        ENROLLMENTS.groupby("exam").agg(list),
        pd.concat([ENROLLMENTS, pd.DataFrame({"student": [None], "exam": [pd.NA]})]),
    ],
)
def test_group_enrollments(frame):
    assert read_edges(frame, columns="exam", group_by="student") == to_edges("art-law law-bio")


def test_integer_labels_select_columns():
    frame = ENROLLMENTS.set_axis([0, 1], axis=1)
    assert read_edges(frame, columns=[1], group_by=0) == to_edges("art-law law-bio")


def test_missing_values_are_empty_cells():
    columns = {
        "id": [7, None],
        "count": pd.array([None, 2], "Int64"),
        5: pd.to_datetime(["2031-03-04", None]),
    }
    rows = frame_to_table(pd.DataFrame(columns)).rows
    assert rows == [["id", "count", "5"], ["7", "", "2031-03-04"], ["", "2", ""]]


@pytest.mark.parametrize(
    "to_time",
    [
        lambda hour: hour + 0.125,
        lambda hour: pd.Timedelta(hours=9 * hour),
        lambda hour: pd.Timestamp(2031, 3, 4, hour),
        lambda hour: pd.Timestamp(2031, 3, 4) + pd.Timedelta(nanoseconds=hour),
        lambda hour: pd.Timestamp(2031, 3, 4, hour, tz="UTC").tz_convert(f"Etc/GMT+{2 * hour}"),
    ],
)
def test_parse_typed_intervals(to_time):
    bookings = [("a", 0, 2), ("b", 1, 3), ("c", 3, 4)]
    rows = [(name, to_time(start), to_time(end)) for name, start, end in bookings]
    frame = pd.DataFrame(rows, columns=["name", "start", "end"])
    assert read_edges(frame, columns="name", intervals="start,end") == to_edges("a-b")


def test_lists_are_not_vertices():
    with pytest.raises(InputError) as caught:
        read_graph(ENROLLMENTS.groupby("exam").agg(list), columns="exam,student")
    assert caught.value.code == Code.LIST_IN_CELL


def test_read_adjacency_frame():
    assert read_edges(nx.to_pandas_adjacency(nx.path_graph("abc"))) == to_edges("a-b b-c")


@pytest.mark.parametrize("graph", [nx.grid_2d_graph(3, 3), nx.cycle_graph(5), nx.star_graph(12)])
@pytest.mark.parametrize("labels", [["source", "target"], ["u", "v"]])
def test_edge_frame_keeps_node_objects(graph, labels):
    converted = as_graph(pd.DataFrame(list(graph.edges), columns=labels))
    assert set(get_nodes(converted)) == set(graph)
    assert converted.digest == as_graph(graph).digest
