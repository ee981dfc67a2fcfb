"""The ways in which common tools save a graph.

The Python libraries write their own files. Those of R, Gephi and contests are imitated.

Two kinds of pairs of writer and naming are left out, because the file itself loses the graph:

- Names with spaces, where a writer puts spaces between cells and quotes nothing: networkx's edge
  and adjacency lists by default, igraph's ncol, and pandas' ``to_string``.
- Numbers, where pandas writes unnamed columns without an index. The header is then ``0,1``, and
  the file is byte for byte a true edge list with one more edge.
"""

import json
from collections.abc import Callable
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
from attrs import frozen
from scipy import sparse


def get_edges_by_name(graph):
    return [str(node) for node in graph]


def get_edges_by_index(graph):
    """The file lists every vertex, in order, under no name or a generated one."""
    return


def from_zero(graph):
    return [str(index) for index in range(len(graph))]


def as_floats(graph):
    return [f"{index:.18e}" for index in range(len(graph))]


@frozen
class Writer:
    name: str
    suffix: str
    write: Callable
    """Takes a networkx graph and a path. It writes there, or returns the text."""
    names: Callable = get_edges_by_name
    """What the file calls each node."""
    isolated: bool = True
    """Whether the file holds vertices without edges."""
    spaces: bool = True
    """Whether names with spaces survive."""
    numbers: bool = True
    """Whether names that are numbers survive."""

    def save(self, graph, path):
        text = self.write(graph, str(path))
        if isinstance(text, str):
            Path(path).write_text(text, encoding="utf-8")


def create_edge_writer(name, suffix, write, names=get_edges_by_name, spaces=True):
    return Writer(name, suffix, write, names, isolated=False, spaces=spaces)


def number_vertices(graph, first=0):
    return nx.convert_node_labels_to_integers(graph, first)


def add_weights(graph):
    copy = graph.copy()
    for index, (u, v) in enumerate(graph.edges):
        copy.edges[u, v]["weight"] = 0.5 + index % 7
    return copy


def lines(rows, delimiter=" "):
    return "".join(delimiter.join(map(str, row)) + "\n" for row in rows)


def iter_networkx_writers():
    def bare(name, write):
        return create_edge_writer(f"networkx {name}", ".edgelist", write, spaces=False)

    yield bare("edgelist", nx.write_edgelist)
    yield bare("edgelist, no data", lambda g, p: nx.write_edgelist(g, p, data=False))
    yield bare("edgelist, data", lambda g, p: nx.write_edgelist(add_weights(g), p))
    yield bare("weighted edgelist", lambda g, p: nx.write_weighted_edgelist(add_weights(g), p))
    for suffix, mark in ((".csv", ","), (".tsv", "\t")):
        yield create_edge_writer(
            f"networkx edgelist{suffix}",
            suffix,
            lambda g, p, mark=mark: nx.write_edgelist(g, p, delimiter=mark),
        )
    yield Writer("networkx adjlist", ".adjlist", nx.write_adjlist, spaces=False)
    yield Writer("networkx adjlist.csv", ".csv", lambda g, p: nx.write_adjlist(g, p, delimiter=","))
    yield Writer("networkx multiline", ".adjlist", nx.write_multiline_adjlist, spaces=False)
    yield Writer("networkx gml", ".gml", nx.write_gml)
    yield Writer("networkx graphml", ".graphml", nx.write_graphml)
    yield Writer("networkx gexf", ".gexf", nx.write_gexf)
    yield Writer("networkx pajek", ".net", nx.write_pajek)
    yield Writer("networkx dot", ".dot", nx.nx_pydot.write_dot)
    yield Writer("networkx graph6", ".g6", nx.write_graph6, get_edges_by_index)
    yield Writer(
        "networkx sparse6",
        ".s6",
        lambda g, p: nx.write_sparse6(number_vertices(g), p),
        get_edges_by_index,
    )
    for data in (nx.node_link_data, nx.adjacency_data, nx.to_dict_of_lists, nx.to_dict_of_dicts):
        yield Writer(
            f"networkx {data.__name__}", ".json", lambda g, p, data=data: json.dumps(data(g))
        )
    yield create_edge_writer(
        "networkx edges as JSON", ".json", lambda g, p: json.dumps(list(g.edges))
    )


def iter_igraph_writers():
    def create_saver(format, **options):
        def write(graph, path):
            held = igraph.Graph(len(graph), list(number_vertices(graph).edges))
            held.vs["name"] = get_edges_by_name(graph)
            if format == "dimacs":  # igraph writes it as a flow problem.
                held.es["capacity"] = 1
            held.write(path, format, **options)

        return write

    yield create_edge_writer("igraph edgelist", ".edges", create_saver("edgelist"), from_zero)
    yield create_edge_writer(
        "igraph ncol", ".ncol", create_saver("ncol", weights=None), spaces=False
    )
    yield Writer("igraph adjacency", ".adj", create_saver("adjacency"), get_edges_by_index)
    yield Writer(
        "igraph dimacs", ".dimacs", create_saver("dimacs", source=0, target=1), get_edges_by_index
    )
    yield Writer("igraph dot", ".dot", create_saver("dot"), get_edges_by_index)
    yield Writer("igraph gml", ".gml", create_saver("gml"), get_edges_by_index)
    yield Writer("igraph graphml", ".graphml", create_saver("graphml"), get_edges_by_index)
    yield Writer("igraph graphmlz", ".graphmlz", create_saver("graphmlz"), get_edges_by_index)
    yield Writer("igraph pajek", ".net", create_saver("pajek"), get_edges_by_index)


def iter_pandas_writers():
    def to_excel(frame, path, index):
        with open(path, "wb") as file:
            frame.to_excel(file, index=index, engine="openpyxl")

    edge_frames = {
        "edges": nx.to_pandas_edgelist,
        "weighted edges": lambda g: nx.to_pandas_edgelist(add_weights(g)),
        "unnamed edges": lambda g: pd.DataFrame(list(g.edges)),
    }
    matrices = {
        "adjacency": nx.to_pandas_adjacency,
        "integer adjacency": lambda g: nx.to_pandas_adjacency(g, dtype=int),
    }
    methods = {
        "to_csv": (".csv", lambda f, p, index: f.to_csv(p, index=index)),
        "to_csv, tabs": (".tsv", lambda f, p, index: f.to_csv(p, sep="\t", index=index)),
        "to_csv, spaces": (".dat", lambda f, p, index: f.to_csv(p, sep=" ", index=index)),
        "to_string": (".txt", lambda f, p, index: f.to_string(p, index=index)),
        "to_excel": (".xlsx", to_excel),
    }
    for kind, make in (edge_frames | matrices).items():
        for method, (suffix, save) in methods.items():
            if method == "to_excel" and kind not in ("edges", "adjacency"):
                continue  # A workbook is slow to write, and stores 1 and 1.0 alike.
            for index in (True, False):
                yield Writer(
                    f"pandas {kind} {method}, index={index}",
                    suffix,
                    lambda g, p, make=make, save=save, index=index: save(make(g), p, index),
                    isolated=kind in matrices,
                    spaces=method != "to_string",
                    numbers=index or kind != "unnamed edges",
                )
    bare = {"index": False, "header": False}
    yield create_edge_writer(
        "pandas bare edges", ".csv", lambda g, p: nx.to_pandas_edgelist(g).to_csv(p, **bare)
    )
    yield Writer(
        "pandas bare adjacency",
        ".csv",
        lambda g, p: nx.to_pandas_adjacency(g).to_csv(p, **bare),
        get_edges_by_index,
    )
    for orient in ("columns", "records", "values"):
        yield create_edge_writer(
            f"pandas edges to_json, {orient}",
            ".json",
            lambda g, p, orient=orient: nx.to_pandas_edgelist(g).to_json(p, orient=orient),
        )
    yield Writer(
        "pandas adjacency to_json", ".json", lambda g, p: nx.to_pandas_adjacency(g).to_json(p)
    )


def iter_numpy_writers():
    def matrix(**options):
        return lambda g, p: np.savetxt(p, nx.to_numpy_array(g), **options)

    def edges(**options):
        return lambda g, p: np.savetxt(p, np.array(number_vertices(g).edges), **options)

    def names(graph, path):
        np.savetxt(path, np.array(graph.edges), fmt="%s", delimiter=",", header="source,target")

    commas = {"fmt": "%d", "delimiter": ","}
    yield Writer("numpy matrix", ".txt", matrix(), get_edges_by_index)
    yield Writer("numpy matrix, integers", ".txt", matrix(fmt="%d"), get_edges_by_index)
    yield Writer("numpy matrix, commas", ".csv", matrix(delimiter=","), get_edges_by_index)
    yield Writer(
        "numpy matrix, title", ".csv", matrix(header="my graph", **commas), get_edges_by_index
    )
    yield create_edge_writer("numpy edges", ".txt", edges(), as_floats)
    yield create_edge_writer("numpy edges, integers", ".txt", edges(fmt="%d"), from_zero)
    yield create_edge_writer(
        "numpy edges, header", ".txt", edges(fmt="%d", header="u v"), from_zero
    )
    yield create_edge_writer(
        "numpy edges, bare header",
        ".csv",
        edges(header="from,to", comments="", **commas),
        from_zero,
    )
    yield create_edge_writer("numpy names", ".csv", names)


def iter_scipy_writers():
    def market(make, **options):
        def write(graph, path):
            with open(path, "wb") as file:
                scipy.io.mmwrite(file, make(nx.to_numpy_array(graph)), **options)

        return write

    yield Writer("scipy mmwrite", ".mtx", market(sparse.coo_array), get_edges_by_index)
    yield Writer(
        "scipy general", ".mtx", market(sparse.csr_array, symmetry="general"), get_edges_by_index
    )
    yield Writer(
        "scipy pattern", ".mtx", market(sparse.coo_array, field="pattern"), get_edges_by_index
    )
    yield Writer("scipy dense", ".mtx", market(np.asarray), get_edges_by_index)


def build_matrix_rows(graph):
    return nx.to_numpy_array(graph, dtype=int).tolist()


def iter_r_writers():
    """R quotes all text. write.table gives row names no heading, and write.csv an empty one."""

    def quoted(cell):
        return f'"{cell}"' if isinstance(cell, str) else cell

    def edges(*header):
        return lambda g: (header, range(1, len(g.edges) + 1), g.edges)

    def matrix(graph):
        return get_edges_by_name(graph), graph, build_matrix_rows(graph)

    def saved(table, delimiter, row_names):
        def write(graph, path):
            header, labels, rows = table(graph)
            if row_names:
                header = header if delimiter == " " else ["", *header]
                rows = [[str(label), *row] for label, row in zip(labels, rows, strict=True)]
            return lines((map(quoted, row) for row in [header, *rows]), delimiter)

        return write

    tables = {"from, to": edges("from", "to"), "V1, V2": edges("V1", "V2"), "matrix": matrix}
    functions = (("csv", ".csv", ","), ("csv2", ".csv", ";"), ("table", ".txt", " "))
    for kind, table in tables.items():
        for function, suffix, delimiter in functions:
            for row_names in (True, False):
                name = f"R write.{function} of {kind}, row.names={row_names}"
                yield Writer(
                    name, suffix, saved(table, delimiter, row_names), isolated=kind == "matrix"
                )


def iter_gephi_writers():
    def write_edge_table(graph, path):
        header = ["Source", "Target", "Type", "Id", "Label", "timeset", "Weight"]
        rows = [[u, v, "Undirected", i, "", "", 1] for i, (u, v) in enumerate(graph.edges)]
        return lines([header, *rows], ",")

    def matrix(graph, path):
        rows = [[node, *row] for node, row in zip(graph, build_matrix_rows(graph), strict=True)]
        return lines([["", *graph], *rows], ";")

    yield create_edge_writer("Gephi edge table", ".csv", write_edge_table)
    yield Writer("Gephi adjacency list", ".csv", lambda g, p: lines(([v, *g[v]] for v in g), ";"))
    yield Writer("Gephi matrix", ".csv", matrix)


def iter_contest_writers():
    def counted(first, apart=False, weights=False):
        def write(graph, path):
            counts = [len(graph), len(graph.edges)]
            rows = list(number_vertices(graph, first).edges)
            if weights:
                rows = [(u, v, 1 + index * 7 % 100) for index, (u, v) in enumerate(rows)]
            return lines([counts], "\n" if apart else " ") + lines(rows)

        return write

    yield Writer("contest, from 1", ".in", counted(1), get_edges_by_index)
    yield Writer("contest, from 0", ".in", counted(0), get_edges_by_index)
    yield Writer("contest, weights", ".in", counted(1, weights=True), get_edges_by_index)
    yield Writer("contest, counts apart", ".in", counted(0, apart=True), get_edges_by_index)
    yield Writer(
        "contest, matrix",
        ".in",
        lambda g, p: lines([[len(g)], *build_matrix_rows(g)]),
        get_edges_by_index,
    )


WRITERS = [
    *iter_networkx_writers(),
    *iter_igraph_writers(),
    *iter_pandas_writers(),
    *iter_numpy_writers(),
    *iter_scipy_writers(),
    *iter_r_writers(),
    *iter_gephi_writers(),
    *iter_contest_writers(),
]
