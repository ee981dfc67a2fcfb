"""Tests of the work that ``auto`` skips, and of an instance driven through ``add``."""

import networkx as nx
import pytest
from hard_graphs import build_clique, build_crown, build_from_rows, concatenate_graphs
from support import to_csr_graph

from chromacert.reference import FirstFit, Ladder, color
from chromacert.reference.auto.auto import Auto
from chromacert.reference.auto.lazy_run import LazyRun
from chromacert.reference.experiments.tight import build_tight_graph
from chromacert.spec import Graph, InputError
from chromacert.spec.certificate.certificate import GraphSummary
from chromacert.spec.graph.csr import CsrAdjacency


class RecordingRows(CsrAdjacency):
    """CSR rows that record which rows were accessed by index."""

    def __init__(self, rows):
        super().__init__(rows.indptr, rows.indices)
        self.read = set()

    def __getitem__(self, vertex):
        self.read.add(vertex)
        return super().__getitem__(vertex)


def add_rows(instance, rows):
    for vertex, neighbors in enumerate(rows):
        instance.add(vertex, neighbors)
    return instance


def test_add_all_reads_only_rows_that_need_new_color():
    rows = RecordingRows(to_csr_graph(Graph.from_networkx(nx.path_graph(20))).earlier)
    instance = Auto(Ladder(), None)
    instance.add_all(rows)
    assert (instance.colors, rows.read) == ([0, 1] * 10, {0, 1})


def test_add_all_with_k_reads_every_row():
    instance = Auto(FirstFit(), 2)
    instance.add_all(to_csr_graph(Graph.from_networkx(nx.cycle_graph(7))).earlier)
    assert len(instance.witness.vertices) == 7


def test_add_all_continues_after_individual_arrivals():
    graph = build_crown(8, 2)
    instance = add_rows(Auto(Ladder(), None), graph.earlier[:5])
    instance.add_all(to_csr_graph(graph).earlier)
    assert instance.coloring == add_rows(Auto(Ladder(), None), graph.earlier).coloring


def test_fallback_termination_ends_run():
    instance = color(build_tight_graph(3), 3, schedule="eager", audit=False).instance
    assert instance.termination is instance.fallback.termination is not None


def test_clique_witness_ignores_neighbor_order():
    instance = add_rows(Auto(FirstFit(), 2), [[], [0], [], [2], [], [4]])
    assert instance.witness is None
    instance.add(6, [5, 4, 3, 2])
    assert set(instance.witness.vertices) == {4, 5, 6}


def test_certificate_includes_inner_witnesses_on_request():
    instance = add_rows(Auto(Ladder(schedule="eager"), None), build_clique(5).earlier)
    certificate = instance.certificate()
    assert (certificate.format, certificate.version) == ("chromacert-certificate", 1)
    assert certificate.graph == GraphSummary(5, 10, build_clique(5).digest)
    assert certificate.coloring == tuple(zip("01234", range(5), strict=True))
    assert [witness.inner for witness in certificate.witnesses] == [False]
    assert any(witness.inner for witness in instance.certificate(all_witnesses=True).witnesses)


@pytest.mark.parametrize(
    ("colors", "arrivals", "expected", "processed"),
    [(0, 0, False, 0), (0, 5, True, 1), (1, 3, False, 3), (1, 5, True, 4), (3, 5, False, 5)],
)
def test_lazy_run_processes_only_required_vertices(colors, arrivals, expected, processed):
    lazy_run = LazyRun(
        FirstFit(), concatenate_graphs(build_from_rows([[], []]), build_clique(3)).earlier
    )
    assert lazy_run.has_more_colors_than(colors, arrivals) == expected
    assert len(lazy_run.instance.coloring) == processed
    assert lazy_run.color_count == len(set(lazy_run.instance.coloring.values()))


def test_lazy_run_stops_at_termination():
    lazy_run = LazyRun(Auto(FirstFit(), 2), build_clique(5).earlier)
    lazy_run.advance_to(5)
    assert len(lazy_run.instance.coloring) == 3


def test_cycle_witness_ignores_neighbor_order():
    def find_witness(neighbors):
        instance = Auto(Ladder(), k=2)
        for vertex, earlier in zip("abcde", ["", "a", "b", "c", neighbors], strict=True):
            instance.add(vertex, earlier)
        return instance.witness

    assert find_witness("da").vertices == find_witness("ad").vertices == tuple("eabcd")


def test_certificate_rejects_account_request():
    with pytest.raises(InputError):
        Auto(Ladder(), None).certificate(account=True)
