"""Generate ``docs/examples/col4``: inputs on which COL(4) executes all of Algorithms 2 to 4.

Run this file to rewrite them. Vertices ``s0``, ``s1``, ... have no edges among them, so they form
S. Two arrivals are β-common if they share two vertices of S. An arrival with one neighbor in S
therefore always passes the division problem.

A *gadget* is a sequence of arrivals that terminates one sub-instance under ``SCHEDULE``. The
parameter ``anchors`` lists the vertices adjacent to the whole gadget, which route it there.
"""

import json

from support import ROOT

EXAMPLE_DIRECTORY = ROOT / "docs/examples/col4"
SCHEDULE = {
    "section4": {
        "stages": [{"group_size": 2, "common": 2, "child_degree": 2}],
        "session_size": 4,
        "session_rounds": 2,
        "child_size": 2,
    }
}


class GraphBuilder:
    """A list of arrivals that starts with the ``s_size`` vertices of S."""

    def __init__(self, s_size):
        self.arrivals = {f"s{index}": [] for index in range(s_size)}

    def add_vertex(self, neighbors, name=None):
        name = name or f"t{len(self.arrivals) + 1}"
        self.arrivals[name] = list(neighbors)
        return name

    def add_clique(self, size, anchors):
        """Add a gadget for LOC(0), LOC(1) or COL(2), for a ``size`` of 1, 2 or 3."""
        clique = []
        for _ in range(size):
            clique.append(self.add_vertex([*anchors, *clique]))

    def add_cone(self, clique_sizes, anchors):
        """Add a vertex for First-Fit, then cliques adjacent to it for the S-T problem."""
        apex = self.add_vertex(anchors)
        for size in clique_sizes:
            self.add_clique(size, [*anchors, apex])

    def add_loc_2_gadget(self, anchors):
        self.add_cone([1, 2], anchors)

    def add_col_3_gadget(self, anchors):
        self.add_cone([1, 2, 3, 3], anchors)

    def add_sp_plus_2_gadget(self, anchors):
        """Terminate SP+(4, 2): its LOC(2), then one child for each of the 4 witness vertices."""
        self.add_loc_2_gadget(anchors)
        for _ in range(4):
            self.add_col_3_gadget(anchors)

    def add_sp_plus_3_gadget(self, anchors):
        """Terminate SP+(4, 3): its LOC(1), then one child for each endpoint of the edge."""
        self.add_clique(2, anchors)
        for _ in range(2):
            self.add_sp_plus_2_gadget(anchors)

    def add_cand_gadget(self, s_vertex, first, second):
        """Terminate CAND(4) with the candidates {``first``} and {``second``}, which may be equal.

        The arrivals go to its LOC(0), its child's LOC(1), and the LOC(2) of two grandchildren.
        """
        self.add_vertex(dict.fromkeys([s_vertex, first, second]))
        endpoint = self.add_vertex([s_vertex, first])
        self.add_vertex([s_vertex, second, endpoint])
        for candidate in (first, second):
            self.add_loc_2_gadget([s_vertex, candidate])

    def add_common_path(self):
        """Start a round of Algorithm 4, with children on {s0, s1}, ..., {s6, s7}."""
        self.add_vertex(["s0", "s1", "s2", "s3"], "w1")
        self.add_vertex(["s4", "s5", "s6", "s7"], "w2")
        self.add_vertex(["s2", "s3", "s4", "s5"], "x")
        self.add_vertex(["s0", "s1"], "u1")
        self.add_vertex(["s6", "s7", "u1"], "u2")


def build_division_graph():
    """Terminate through Algorithm 4, line 6."""
    graph = GraphBuilder(s_size=9)
    graph.add_common_path()
    graph.add_vertex(["s0", "s8"], "loses-edge")
    for index in range(0, 8, 2):
        graph.add_sp_plus_2_gadget([f"s{index}", f"s{index + 1}"])
    return graph


def build_no_dense_graph():
    """Terminate through Algorithm 2, line 8, with children on {s0, s1} and {s2, s3}."""
    graph = GraphBuilder(s_size=5)
    graph.add_vertex(["s0", "s1"], "a")
    graph.add_vertex(["s2", "s3"], "b")
    graph.add_cand_gadget("s4", "a", "b")
    graph.add_sp_plus_3_gadget(["s0"])
    graph.add_sp_plus_3_gadget(["s2"])
    return graph


def build_refresh_graph():
    """Refresh First-Fit when |T_FF| reaches 4, and again when CAND(4) has terminated twice."""
    graph = GraphBuilder(s_size=5)
    for _ in range(4):
        graph.add_vertex(["s4"])
    for name, neighbors in [("a", ["s0", "s1"]), ("b", ["s2", "s3"])]:
        graph.add_vertex(neighbors, name)
        graph.add_cand_gadget("s4", name, name)
    graph.add_vertex(["s4"], "third-session")
    return graph


def build_fallback_graph():
    """Take all three fallbacks. The vertex ``a`` has 1 neighbor in S, below ``child_size``."""
    graph = GraphBuilder(s_size=10)
    graph.add_common_path()
    graph.add_vertex(["s0"], "loses-all-edges")
    graph.add_vertex(["s8"], "a")
    graph.add_cand_gadget("s9", "a", "a")
    graph.add_vertex(["s9", "a"], "sees-only-t-ng")
    return graph


GRAPH_BUILDERS = {
    "division.jsonl": build_division_graph,
    "no-dense.jsonl": build_no_dense_graph,
    "refresh.jsonl": build_refresh_graph,
    "fallbacks.jsonl": build_fallback_graph,
}


def format_arrivals(graph):
    records = ({"vertex": name, "neighbors": row} for name, row in graph.arrivals.items())
    return "".join(json.dumps(record) + "\n" for record in records)


def generate_files():
    """Return the text of each example file, by file name."""
    graphs = {name: format_arrivals(build()) for name, build in GRAPH_BUILDERS.items()}
    return {"schedule.json": json.dumps(SCHEDULE, indent=2) + "\n", **graphs}


if __name__ == "__main__":
    EXAMPLE_DIRECTORY.mkdir(parents=True, exist_ok=True)
    for file_name, text in generate_files().items():
        (EXAMPLE_DIRECTORY / file_name).write_text(text)
