"""The replay on each problem's page: a small real run, made when the pages are built."""

from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from attrs import evolve
from sphinx.application import Sphinx

from chromacert import reference
from chromacert.reference import Problem, generate
from chromacert.reference.auto.auto import Auto
from chromacert.reference.runtime.tracing import trace_arrivals
from chromacert.reference.visualization.replay.page import render_replay_page
from chromacert.spec import EAGER, Graph, StageThresholds

Run = tuple[Problem[Any], Graph, int]
"""An instance, its graph, and how many of the first vertices are its S."""

WATCH_FOR = {
    "front": (
        "Two colors are enough for this graph, but First-Fit opens a new one for every pair."
        " auto notices the two sides after four pairs, and stops at six colors."
    ),
    "auto": (
        "auto is First-Fit until vertex 9, where it finds that the past splits into two classes."
        " It opens one color for each class, and never needs another."
    ),
    "lst": (
        "At vertex 5 two components ask for different colors, so level 2 opens. From then on"
        " each side keeps one color, while First-Fit opens a new one for every pair."
    ),
    "loc": (
        "First-Fit spends its budget of five colors on the first ten vertices, which become the"
        " set S. ST(2) colors all the others with four more."
    ),
    "col": (
        "First-Fit may use one color here, and ST+(3) takes every vertex that does not fit."
        " Those with the same neighbors in S end up in one copy of LST89, and share a color."
    ),
    "col4": (
        "Vertices 3 and 4 have little in common with earlier ones, so the double greedy method"
        " colors them. Each later vertex shares a neighbor with one of those two, so the division"
        " problem colors it."
    ),
    "ladder": (
        "The edge between p and q ends LOC(1), and a cycle of five ends LOC(2). Only with that"
        " proof that two colors are too few does the ladder start LOC(3)."
    ),
    "st": (
        "The vertex a sees both x and y, so with two colors they would be alike, and so would all"
        " their neighbors. The edge between b and c shows that this cannot be."
    ),
    "sp": (
        "Can this graph be colored with three colors so that S gets only two of them, which would"
        " make S a 2-color set? The edge between p and q leads to two guesses, and a cycle of five"
        " refutes each."
    ),
    "sp-plus": (
        "A cycle of seven arrives, which is too long for SP to notice. It needs all three colors,"
        " so its neighbors x and y cannot have the same one."
    ),
    "candsp": (
        "Suppose that S has only two of three colors. Then a or b has one of those two, and leaves"
        " its own neighbors in S a single color."
    ),
    "cand": (
        "The vertex hub takes one of three colors away from all of S. Then a or b takes a second"
        " color away from its own half of S."
    ),
    "no-dense": (
        "The second First-Fit colors f1 to f4, and CAND(4) narrows them down to two candidates."
        " The neighbors of each candidate in S get a child, and these take u and v."
    ),
    "division": (
        "The center x makes a dense group of w1 and w2. Its followers u1 and u2 are adjacent, so"
        " four children start, one for each two vertices in a row. Go to the end to see why no"
        " 4-coloring is left once all four have terminated."
    ),
}
"""What each replay shows, in a sentence or two."""


_FRAME_SCRIPT = """
const frame = document.querySelector("iframe.replay");
const link = document.querySelector("a.replay");
if (location.hash.startsWith("#arrival=")) {
  frame.src += location.hash;
  link.hash = location.hash;
  addEventListener("load", () => frame.scrollIntoView({behavior: "instant"}));
}
addEventListener("message", ({source, data}) => {
  if (source !== frame.contentWindow) return;
  if (data.height) frame.style.height = `${data.height + 2}px`;  // with its border
  if (data.address) {
    history.replaceState(null, "", data.address);
    link.hash = data.address;
  }
});
"""
"""The frame is as high as its replay, and the page's address names the replay's step."""


def _build_graph(s: str, **arrivals: str) -> Graph:
    """Build a graph from the space-separated vertices of S, and each arrival's neighbors."""
    names = [*s.split(), *arrivals]
    edges = [(t, other) for t, neighbors in arrivals.items() for other in neighbors.split()]
    return Graph.from_edges(names, [(names.index(u), names.index(v)) for u, v in edges])


def _build_five_cycle(letter: str, first: str = "", last: str = "") -> dict[str, str]:
    """A cycle, numbered along it, in an order of arrival that ends an eager LOC(2).

    Its vertices 1 to 3 also have the neighbors ``first``, and 4 and 5 the neighbors ``last``.
    """
    one, two, three, four, five = (f"{letter}{number}" for number in range(1, 6))
    return {
        one: first,
        three: first,
        two: f"{first} {one} {three}",
        five: f"{last} {one}",
        four: f"{last} {three} {five}",
    }


def _iter_whole_graph_runs() -> Iterator[tuple[str, Run]]:
    yield "front", (Auto(reference.Ladder(), None), generate("crown", n=20), 0)
    yield "auto", (Auto(reference.Ladder(), None), generate("crown", n=14), 0)
    yield "lst", (reference.LST89(), generate("crown", n=10), 0)
    yield "loc", (reference.LOCPrime(2, 20), generate("crown", n=20), 0)
    yield "col", (reference.COLPrime(3, 24, schedule=EAGER), generate("crown", n=24, k=3), 0)
    yield "col4", (reference.COL4Prime(14, schedule=EAGER), generate("crown", n=14), 0)
    graph = _build_graph("", p="", q="p", **_build_five_cycle("a"), r="q a1")
    yield "ladder", (reference.Ladder(schedule=EAGER), graph, 0)


def _iter_s_t_runs() -> Iterator[tuple[str, Run]]:
    two, four = range(2), range(4)
    yield "st", (reference.ST(2, two, 2), _build_graph("x y", a="x y", b="x", c="y b"), 2)

    cycles = _build_five_cycle("a", "w", "x") | _build_five_cycle("b", "y", "z")
    graph = _build_graph("w x y z", p="w x", q="y z p", **cycles)
    yield "sp", (reference.SP(3, 2, four, schedule=EAGER), graph, 4)

    graph = _build_graph("x y", a="x", b="x a", c="x b", d="x c", e="y d", f="y e", g="y f a")
    yield "sp-plus", (reference.SPPlus(3, 1, two), graph, 2)

    yield (
        "candsp",
        (reference.CANDSP(3, 2, four, 2), _build_graph("w x y z", a="w x", b="y z a"), 4),
    )
    graph = _build_graph("w x y z", hub="w x y z", a="w x", b="y z a")
    yield "cand", (reference.CAND(3, four, 2), graph, 4)

    yield "no-dense", _build_double_greedy_run()
    yield "division", build_division_run()


def _build_double_greedy_run() -> Run:
    """CAND(4) ends with a vertex, an edge and two odd cycles. Each has s0 as its neighbor in S."""
    left, right = "s0 f1 f2", "s0 f3 f4"
    graph = _build_graph(
        "s0 s1 s2 s3 s4",
        **{f"f{number}": f"s{number}" for number in range(1, 5)},
        hub="s0 f1 f2 f3 f4",
        p=left,
        q=f"{right} p",
        **_build_five_cycle("a", left, left),
        **_build_five_cycle("b", right, right),
        u="s2",
        v="s4",
    )
    thresholds = evolve(EAGER.section4, second_colors=2, cand_degree=2, child_size=2)
    return reference.NoDense(range(5), thresholds, schedule=EAGER), graph, 5


def build_division_run() -> Run:
    """A path, and four children that terminate. Without the edge u1 u2, four colors suffice."""
    a, b, c, d = (f"{letter}1 {letter}2 {letter}3" for letter in "abcd")
    arrivals = {"w1": f"{a} {b}", "w2": f"{c} {d}", "x": f"{b} {c}", "u1": a, "u2": f"{d} u1"}
    for letter in "abcd":
        arrivals |= _build_sp_plus_input(letter)
    stage = StageThresholds(group_size=2, common=3, child_degree=1)
    thresholds = evolve(EAGER.section4, stages=[stage])
    graph = _build_graph(f"{a} {b} {c} {d}", **arrivals)
    return reference.Division(range(12), thresholds, schedule=EAGER), graph, 12


def _build_sp_plus_input(letter: str) -> dict[str, str]:
    """The 44 arrivals that end an eager SP+(4, 2), whose S is the letter with 1, 2 and 3.

    Four arrivals end its LOC(2), and are its Q. Ten more end the child of each of those.
    """
    one, two, three = (f"{letter}{number}" for number in (1, 2, 3))
    name = letter.upper()
    q = {
        f"{name}1": (one, two, ""),
        f"{name}2": (two, three, f"{name}1"),
        f"{name}3": (two, three, f"{name}1"),
        f"{name}4": (one, three, f"{name}1 {name}3"),
    }
    arrivals = {vertex: " ".join(neighbors) for vertex, neighbors in q.items()}
    for vertex in (f"{name}{number}" for number in (2, 3, 4, 1)):  # the children's order
        left, right, _ = q[vertex]
        hub = f"{vertex}.0"
        arrivals[hub] = left
        for clique in ((1,), (2, 3), (4, 5, 6), (7, 8, 9)):
            members = [f"{vertex}.{number}" for number in clique]
            for index, member in enumerate(members):
                arrivals[member] = " ".join([left if index else right, hub, *members[:index]])
    return arrivals


def iter_runs() -> Iterator[tuple[str, Run]]:
    yield from _iter_whole_graph_runs()
    yield from _iter_s_t_runs()


def render_frame(name: str, docname: str) -> str:
    """Return the HTML that embeds the replay ``name`` in the page ``docname``."""
    address = "../" * docname.count("/") + f"replays/{escape(name)}.html"
    return (
        f"<p>{escape(WATCH_FOR[name])}</p>\n"
        f'<iframe class="replay" src="{address}?embedded" title="A replay"></iframe>\n'
        f'<p><a class="replay" href="{address}">Open this replay on a page of its own.</a></p>\n'
        f"<script>{{{_FRAME_SCRIPT}}}</script>\n"
    )


def write_replays(app: Sphinx) -> None:
    directory = Path(app.outdir, "replays")
    directory.mkdir(parents=True, exist_ok=True)
    for name, (instance, graph, given) in iter_runs():
        arrivals = list(trace_arrivals(instance, graph, given))
        page = render_replay_page(
            instance,
            graph,
            arrivals,
            instance.name,
            [WATCH_FOR[name]],
            given,
            beside_first_fit=name == "front",
        )
        (directory / f"{name}.html").write_text(page, "utf-8")


def _expand_placeholder(app: Sphinx, docname: str, source: list[str]) -> None:
    if "<!-- replay -->" not in source[0]:
        return
    name = "front" if docname == "index" else Path(docname).name
    source[0] = source[0].replace("<!-- replay -->", render_frame(name, docname))


def setup(app: Sphinx) -> None:
    """Register the extension."""
    app.add_css_file("replay.css")
    app.connect("builder-inited", write_replays)
    app.connect("source-read", _expand_placeholder)
