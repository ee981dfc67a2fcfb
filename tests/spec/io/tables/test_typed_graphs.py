"""A random graph in a typed notation is either parsed correctly or rejected."""

import random
import re
from collections import Counter

import networkx as nx
import pytest
from parsing import parse_text

from chromacert.spec import InputError
from chromacert.spec.io.options import TABLE_FORMATS

FILE_COUNT = 3000
WORDS = [start + end for start in ("al", "bo", "cy", "di") for end in "dgk"]
NAMINGS = [range(12), range(1, 13), WORDS, [word.title() for word in WORDS], "ABCDEFGHIJKL"]
EDGE_ROWS = [
    *("{} {}", "{},{}", "{} - {}", "{}-{}", "{} -> {};", "({}, {})", "({},{}),", "{{{},{}}}"),
    *("[{} {}]", "<{},{}>", "{} {}.", "{} {};", "{} = {}", "'{}', '{}'", "{} ~ {}", "{} & {}"),
    *("{} to {}", "edge({}, {}).", "- {} {}", "* {}, {}", "{} <=> {}", "{} / {}"),
    *("[{row}] {} -- {}", "{row}. {} {}", "{row}) {}, {}", "e{row}: {} {}", "edge {} {}"),
    *("{} and {}", "{} clashes with {}", "{} vs. {}", "{}/{}", "{} + {}", "from {} to {}"),
]
LIST_ROWS = [
    *("{} {}", "{}: {}", "{} : {}", "{}: {}.", "{}: {};", "{}: [{}]", "{} {{{}}}", "{} ({})"),
    *("{} - {}", "{} = {}", "{} -> {}", "{}) {}", "{}. {}", "{}: {} #", "{} {} -1", "{} | {}"),
    *("{} => {}", "{}: {} END", "{} :: {}", "{}: <{}>", "{} ~ {}"),
    *("{} {degree} {}", "{} ({degree}): {}", "{}, {}", "{},{}", "{} meets {}", "node {}: {}"),
]
TITLES = ["Conflict graph", "Edges:", "The graph of my exams", "# a comment"]
ENDINGS = ["Total {m}", "Total: {m}", "END", "{m} edges", "-1 -1"]


def format_edges(graph, rng):
    notation = rng.choice([*EDGE_ROWS, "blank repeats", "one line"])
    if notation == "one line":
        return [", ".join(f"({u},{v})" for u, v in graph.edges)]
    if notation != "blank repeats":
        return [notation.format(u, v, row=row) for row, (u, v) in enumerate(graph.edges, 1)]
    edges = list(graph.edges)
    above = [None, *(u for u, _ in edges)]
    rows = [f"{'' if u == a else u},{v}" for (u, v), a in zip(edges, above, strict=False)]
    return ["Source,Target", *rows]


def format_lists(graph, rng):
    notation, separator, quote = (
        rng.choice(LIST_ROWS),
        rng.choice([" ", " ", ", ", ",", "/", "+", " and "]),
        rng.choice(["", "", "'"]),
    )
    lists = {u: separator.join(quote + v + quote for v in graph[u]) for u in graph}
    return [notation.format(u, lists[u], degree=graph.degree[u]) for u in graph]


def generate_sample(seed):
    rng = random.Random(seed)
    size = rng.randint(4, 10)
    structure = nx.random_labeled_tree(size, seed=rng)
    structure.add_edges_from(nx.gnm_random_graph(size, rng.randint(2, size), seed=rng).edges)
    names = rng.choice(NAMINGS)
    graph = nx.relabel_nodes(structure, lambda vertex: str(names[vertex]))
    rows = rng.choice([format_edges, format_lists])(graph, rng)
    counts = {"n": size, "m": graph.number_of_edges()}
    if rng.random() < 0.3:
        rows.insert(0, rng.choice([*TITLES, "{n}", "{n} {m}"]).format(**counts))
    if rng.random() < 0.2:
        rows.append(rng.choice(ENDINGS).format(**counts))
    return graph, "\n".join(rows) + "\n"


def classify_result(graph, text, format):
    """Return the outcome, and the formats that an error message offers."""
    try:
        parsed = parse_text("graph.txt", text.encode(), format=format).graph
    except InputError as error:
        offers = " ".join(re.findall(r"--format (\w+(?:(?:, | or )\w+)*)", str(error)))
        return "rejected", set(re.findall(r"\w+", offers)) & set(TABLE_FORMATS)
    names = [name.strip("'") for name in parsed.names]  # Quotes on all names change no edge.
    edges = {frozenset((names[u], names[v])) for v, row in enumerate(parsed.earlier) for u in row}
    is_correct = sorted(names) == sorted(graph) and edges == set(map(frozenset, graph.edges))
    return "correct" if is_correct else "incorrect", set()


@pytest.mark.heavy
def test_typed_graph_is_never_parsed_incorrectly():
    results = {}
    for graph, text in map(generate_sample, range(FILE_COUNT)):
        formats = [None]
        for format in formats:
            results[text, format], offered = classify_result(graph, text, format)
            formats += sorted(offered - set(formats))
    incorrect = [case for case, result in results.items() if result == "incorrect"]
    assert not incorrect, sorted(incorrect, key=lambda case: len(case[0]))[:20]
    assert {format for _, format in results} >= {"adjlist", "groups", "matrix"}
    counts = Counter(result for (_, format), result in results.items() if format is None)
    assert counts["correct"] > FILE_COUNT / 20, counts
