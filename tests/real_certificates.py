"""A real certificate of each kind."""

from functools import cache

import networkx as nx
from support import (
    as_json,
    build_certificate,
    get_witness_json,
    send_arrivals,
)

from chromacert.reference import CAND, CANDSP, SP, CommonAndSimplify, NoDense, color
from chromacert.spec import (
    EAGER,
    StageThresholds,
)

KINDS = ["loc", "col", "ladder", "SP", "CAND", "CANDSP", "common-path", "double-greedy"]


@cache
def create_real_certificate(kind):
    """Return a certificate of ``kind`` produced by ``reference``, and its graph."""
    if kind in ("loc", "col", "ladder"):
        graph = nx.relabel_nodes(nx.cycle_graph(5) if kind == "col" else nx.complete_graph(10), str)
        return as_json(color(graph, 2, algorithm=kind).certificate), graph
    instance = {
        "SP": SP(3, 2, range(2), schedule=EAGER),
        "CAND": CAND(3, range(4), 2),
        "CANDSP": CANDSP(3, 2, range(4), 2),
        "common-path": CommonAndSimplify(range(1), StageThresholds(1, 1, 1), schedule=EAGER),
        "double-greedy": NoDense(range(1), schedule=EAGER),
    }[kind]
    witness = get_witness_json(send_arrivals(instance, nx.complete_graph(300)))
    return build_certificate(witness), nx.Graph(witness["edges"])
