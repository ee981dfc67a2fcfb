"""Every notation of a coloring gives the correct verdict or an ``InputError``."""

import json
import random
from collections import Counter

import networkx as nx
import pytest

from chromacert import audit
from chromacert.certify import Status
from chromacert.spec import Graph, InputError
from chromacert.spec.io.diagnostics import Code

PATH = Graph.numbered(3, [(0, 1), (1, 2)])
WORDS = ["red", "green", "blue", "cyan", "pink", "gold", "gray", "teal", "plum", "lime"]


def write_lines(tmp_path, text, name="c.txt"):
    (tmp_path / name).write_text(text.replace(" / ", "\n") + "\n")
    return tmp_path / name


@pytest.mark.parametrize(
    "text",
    [
        "s col 2 / l 1 1 / l 2 2 / l 3 1",
        "2 1 2 1",
        "2 / 1 / 2 / 1",
        "2 / 1 0 / 2 1 / 3 0",
        "(1,1) (2,2) (3,1)",
        "[(1, 0), (2, 1), (3, 0)]",
        "{2: 1, 1: 0, 3: 0}",
        "1=0 / 2=1 / 3=0",
        "Node 1: color 0 / Node 2: color 1 / Node 3: color 0",
        "slot 1 / slot 2 / slot 1",
        "1: dark red / 2: blue / 3: dark red",
        "red / green / blue",
        "1  / 2  / 3 ",
    ],
)
def test_audit_certifies_proper_coloring(text, tmp_path):
    assert audit(write_lines(tmp_path, text), PATH)


@pytest.mark.parametrize(
    "text",
    [
        "exam,slot / 1, / 2, / 3,",
        "1=0 / 2=0 / 3=0",
        "Node 1: color 0 / Node 2: color 0 / Node 3: color 0",
        "1 / 1 / 1",
    ],
)
def test_audit_rejects_improper_coloring(text, tmp_path):
    assert audit(write_lines(tmp_path, text), PATH).status is Status.REJECTED


@pytest.mark.parametrize(
    ("text", "code", "line"),
    [
        ("s UNSATISFIABLE / c one / c two", Code.COUNT_MISMATCH, None),
        ("v1_0 / v2_0 / v3_0", Code.AMBIGUOUS_COLORING, None),
        ('["1=0", "2=0", "3=0"]', Code.AMBIGUOUS_COLORING, None),
        ("1,0 at 9 / 2,0 at 10 / 3,0 at 11", Code.AMBIGUOUS_COLORING, 1),
        ("slot 1 / slot 2 / slot 3", Code.AMBIGUOUS_COLORING, 1),
        ("1,x, / 2,,x / 3,x,", Code.ROW_TOO_LONG, 2),
        ("1 2 / 2 3", Code.AMBIGUOUS_COLORING, 1),
        ("1 2 3", Code.AMBIGUOUS_COLORING, None),
        ("red: a b c", Code.AMBIGUOUS_COLORING, None),
        ("2 0 / 0 1 0", Code.COUNT_MISMATCH, None),
        ("[0 1 0]", Code.AMBIGUOUS_COLORING, None),
        (
            "Vertex 1 ---> Color 0 / Vertex 2 ---> Color 1 / Vertex 3 ---> Color 0",
            Code.UNKNOWN_VERTEX,
            2,
        ),
        ("color(1,red). color(2,blue). color(3,red).", Code.AMBIGUOUS_COLORING, None),
        ("exam / 1 / 2 / 3", Code.COUNT_MISMATCH, None),
        ("My slots / 0 / 1 / 0", Code.COUNT_MISMATCH, None),
        ("0 /  / 0", Code.COUNT_MISMATCH, None),
        ("vertex,color / #REF!,0 / 2,1 / 3,0", Code.UNKNOWN_VERTEX, 2),
        (",0 / 2,1 / 3,0", Code.UNKNOWN_VERTEX, 1),
        ("vertex,color / 1,red / 2,red\a / 3,blue", Code.INVALID_COLOR, 3),
        ("2 2 1 2", Code.COUNT_MISMATCH, None),
        ("0 0 / 1 1 / 2 0", Code.UNKNOWN_VERTEX, 1),
    ],
)
def test_audit_raises_for_ambiguous_text(text, code, line, tmp_path):
    with pytest.raises(InputError) as caught:
        audit(write_lines(tmp_path, text), PATH)
    assert (caught.value.code, caught.value.line) == (code, line)


@pytest.mark.parametrize("text", ["1 0 / 2 1 / 3 0", "1,0 / 2,0 / 3,0", '{"1": 0, "2": 1, "3": 0}'])
def test_audit_raises_for_unknown_vertex_names(text, tmp_path):
    with pytest.raises(InputError) as caught:
        audit(write_lines(tmp_path, text), nx.path_graph(["0001", "0002", "0003"]))
    assert caught.value.code is Code.UNKNOWN_VERTEX
    assert (caught.value.values["vertex"], caught.value.values["unlisted"]) == ("1", "0001")


# In a template, v is the vertex, c its color, i its index, and w a number that means nothing.
ENTRIES = [
    *(
        f"{{v}}{separator}{{c}}"
        for separator in [*",;\t|:= -/_~@#>", " - ", " -> ", " => ", ". ", " in "]
    ),
    *(f"{{c}}{separator}{{v}}" for separator in [",", " ", " <- ", ": "]),
    *("({v}, {c})", "[{v}] {c}", "<{v},{c}>", '"{v}","{c}"', "| {v} | {c} |", "{v} & {c} \\\\"),
    *("x[{v}] = {c}", "x_{v}_{c} 1", "x({v},{c}) = 1", "v{v}c{c}", "l {v} {c}", "assign({v},{c})."),
    *("Node {v} has color {c}", "exam {v} is in slot {c}", "{v} [color={c}];", "- {v}: {c}"),
    *("{i},{v},{c}", "{v},{w},{c}", "{v} {c} {w}", "{v}: {c} (step {i})", "{i}) {v} {c}"),
    *('<node id="{v}" color="{c}"/>', '{{"id": "{v}", "c": "{c}"}}', "vertex={v} color={c}"),
    *("{c}", "slot {c}", "'{c}'", "{c},"),
]
HEADERS = ["", "", "", "{k}\n", "{n} {k}\n", "Solution\n", "Colors used: {k}\n", "# by a solver\n"]
FOOTERS = ["", "\n", "\n", "\n\n", "\n{k}\n", "\nEND\n", "\ntime 0.25\n"]


def format_random_variant(rng, coloring):
    entry = rng.choice(ENTRIES)
    items = list(coloring.items())
    if "{v}" in entry:
        rng.shuffle(items)
    entries = [
        entry.format(v=vertex, c=color, i=index, w=rng.randrange(99))
        for index, (vertex, color) in enumerate(items)
    ]
    classes = {color: [v for v in coloring if coloring[v] == color] for color in coloring.values()}
    if rng.random() < 0.2:
        label, separator = rng.choice(["", "{}: ", "{} ", "Color {}: "]), rng.choice(" ,")
        entries = [label.format(color) + separator.join(each) for color, each in classes.items()]
    body = rng.choice(["\n"] * 6 + [" ", ", ", "; "]).join(entries)
    if rng.random() < 0.05:
        return rng.choice([str, json.dumps])(rng.choice([coloring, classes, items]))
    text = rng.choice(HEADERS) + "{body}" + rng.choice(FOOTERS)
    return text.format(body=body, n=len(coloring), k=len(classes))


@pytest.mark.heavy
def test_audit_gives_correct_verdict_or_input_error(tmp_path):
    rng = random.Random(0)
    outcomes = Counter()
    for _ in range(5000):
        n = rng.randint(3, 9)
        name = rng.choice([str, lambda v: str(v + 1), "n{}".format, "abcdefghi".__getitem__])
        color = rng.choice([str, lambda c: str(c + 1), WORDS.__getitem__])
        palette = rng.randint(1, n)
        coloring = {name(vertex): color(rng.randrange(palette)) for vertex in range(n)}
        graph = nx.relabel_nodes(nx.gnp_random_graph(n, 0.5, rng), name)
        clashes = [(u, v) for u, v in graph.edges if coloring[u] == coloring[v]]
        graph.remove_edges_from(clashes[rng.randrange(2) :])
        is_proper = all(coloring[u] != coloring[v] for u, v in graph.edges)
        text = format_random_variant(rng, coloring)
        (tmp_path / "c.txt").write_text(text)
        if rng.random() < 0.3 and name(0).isdigit():  # The graph names its vertices in another way.
            graph = nx.relabel_nodes(graph, "000{}".format)
        try:
            verdict = audit(tmp_path / "c.txt", graph)
        except InputError:
            outcomes["input_error"] += 1
            continue
        assert bool(verdict) is is_proper, (text, coloring, graph.edges)
        outcomes[verdict.status] += 1
    assert min(outcomes[outcome] for outcome in ("certified", "rejected", "input_error")) > 150
