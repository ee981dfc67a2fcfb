"""Each numpy implementation gives the same result as the pure Python one."""

import pickle
import random

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import seeds, to_csr_graph

from chromacert.spec import Graph
from chromacert.spec.graph.csr_numpy import build_csr
from chromacert.spec.io.cells_numpy import NameTable, split_block

names = st.lists(st.text("ab1é\0", max_size=40) | st.text("ab1", max_size=20), unique=True)


@given(names, seeds)
def test_csr_graph_equals_list_graph(names, seed):
    rng = random.Random(seed)
    edges = [rng.choices(range(len(names)), k=2) for _ in names * 3]
    plain = Graph.from_edges(names, edges)
    fast = to_csr_graph(plain)
    assert (fast, fast.edge_count, fast.digest) == (plain, plain.edge_count, plain.digest)
    order = rng.sample(range(len(names)), rng.randint(0, len(names)))
    assert fast.induced(order) == plain.induced(order)


@pytest.mark.parametrize(
    "special_name", ["", '"', "\\", "\x7f", "\t", " ", ",", "~" * 32, "~" * 33]
)
def test_csr_digest_matches_for_escaped_names(special_name):
    plain = Graph.from_edges(["b", special_name, "a"], [(0, 1)])
    assert to_csr_graph(plain).digest == plain.digest


def test_csr_digest_matches_across_batches():
    plain = Graph.numbered(2**16 + 1, [(0, 2**16)])
    assert to_csr_graph(plain).digest == plain.digest


@pytest.mark.parametrize("n", [2**16 - 1, 2**16, 2**16 + 1])
def test_build_csr_handles_32_bit_key_boundary(n):
    edges = [(n - 1, n - 2), (0, 0), (0, 1), (n - 1, n - 1), (n - 2, n - 1), (0, n - 1)]
    rows = build_csr(n, *np.array(edges, np.int32).T)
    assert (rows[1], rows[-1], len(rows.indices)) == ([0], [0, n - 2], 3)


def test_csr_adjacency_behaves_as_list_of_lists():
    lists = [[], [0], [], [0, 2]]
    rows = to_csr_graph(Graph(list("abcd"), lists)).earlier
    assert (rows[-1], rows[1:3], list(reversed(rows))) == (lists[-1], lists[1:3], lists[::-1])
    assert pickle.loads(pickle.dumps(rows)) == rows != lists[:3]
    for index in (4, -5):
        with pytest.raises(IndexError):
            rows[index]


@given(st.lists(st.lists(st.text("xyé", min_size=1, max_size=20), min_size=1), min_size=1))
def test_name_table_indices_match_dict(blocks):
    table, number = NameTable(), {}
    for block in blocks:
        words = split_block("".join(f"{name}\n" for name in block), ",").get_words([0])
        expected = [number.setdefault(name, len(number)) for name in block]
        assert table.get_indices(words).tolist() == expected
    assert table.get_names() == list(number)
