"""The picture with which each problem's page opens."""

from sketching import BLUE, GRAY, GREEN, ORANGE, Sketch

from chromacert.reference import color, generate


def draw_crown() -> Sketch:
    """The colors are those of real runs."""
    sketch = Sketch(13, 4.6)
    graph = generate("crown", n=10)
    runs = {0.9: ("First-Fit", "first-fit"), 7.7: ("The paper's RandomizedLST", "randomized-lst")}
    for left, (title, algorithm) in runs.items():
        result = color(graph, algorithm=algorithm, audit=False)
        sketch.draw_text(left + 2.2, 0.5, f"{title}: {result.colors} colors")
        for vertex, assigned_color in enumerate(result.coloring.values()):
            column, side = divmod(vertex, 2)
            sketch.draw_vertex(
                f"{left}:{vertex}", left + 1.1 * column, 1.2 + 2 * side, color=assigned_color
            )
            sketch.draw_edges(
                f"{left}:{vertex}", " ".join(f"{left}:{u}" for u in graph.earlier[vertex])
            )
    sketch.draw_text(
        6.5, 4.2, "One run of each. Vertices arrive from the left, and show their colors.", GRAY
    )
    return sketch


def _draw_s_row(count: int, height: float, width: float = 11) -> Sketch:
    """The set S as a row at the bottom."""
    sketch = Sketch(width, height)
    sketch.draw_box(0.3, height - 2.1, count + 0.9, 1.2, GRAY)
    sketch.draw_text(0.65, height - 1.38, "S")
    sketch.draw_row("s", count, 1.5, height - 1.5)
    return sketch


def draw_st() -> Sketch:
    sketch = _draw_s_row(9, 5)
    sketch.draw_text(0.65, 1.3, "T")
    for number, neighbors in enumerate(["s0 s1 s2", "s2 s3 s5", "s4 s5 s6", "s5 s7 s8"]):
        sketch.draw_vertex(f"t{number}", 2.5 + 2 * number, 1.2, color=number % 2)
        sketch.draw_edges(f"t{number}", neighbors)
    sketch.draw_edges("t1", "t0 t2")
    sketch.draw_text(5.5, 0.45, "The vertices of T arrive, and are colored.")
    sketch.draw_text(5.5, 4.65, "S is given, and stays uncolored. Each arrival sees a third of it.")
    return sketch


def _draw_two_subsets(first: str, second: str, caption: str) -> Sketch:
    sketch = _draw_s_row(9, 5.2)
    sketch.draw_box(3.4, 0.6, 4.2, 1.1, GREEN)
    sketch.draw_text(2.9, 1.27, "Q", GREEN)
    sketch.draw_vertex("p", 4, 1.15, "p")
    sketch.draw_vertex("q", 7, 1.15, "q")
    sketch.draw_edges("p", "q", bold=True)
    sketch.draw_edges("p", "s0 s1 s2 s3")
    sketch.draw_edges("q", "s5 s6 s7 s8")
    for left, text in ((1.05, first), (6.05, second)):
        sketch.draw_box(left, 3.25, 3.9, 0.9, ORANGE)
        sketch.draw_text(left + 1.95, 4.8, text, ORANGE)
    sketch.draw_text(5.5, 0.38, caption)
    return sketch


def draw_sp() -> Sketch:
    caption = "If S has 2 of 3 colors, then p or q has one of those 2."
    return _draw_two_subsets("a guess: 1 color here", "a guess: 1 color here", caption)


def draw_candsp() -> Sketch:
    caption = "If S has 2 of 3 colors, then one candidate has just 1."
    return _draw_two_subsets("a candidate", "a candidate", caption)


def draw_cand() -> Sketch:
    sketch = Sketch(11, 7.2)
    sketch.draw_box(0.3, 2.7, 9.9, 1.2, GRAY)
    sketch.draw_text(0.65, 3.42, "S")
    sketch.draw_row("s", 9, 1.5, 3.3)
    sketch.draw_vertex("h", 5.5, 0.9, "h")
    sketch.draw_edges("h", " ".join(f"s{number}" for number in range(9)))
    sketch.draw_text(5.5, 0.35, "h takes one of 3 colors away from all of S.")
    sketch.draw_box(3.4, 5.15, 4.2, 1.1, GREEN)
    for name, x, neighbors in (("p", 4, "s0 s1 s2 s3"), ("q", 7, "s5 s6 s7 s8")):
        sketch.draw_vertex(name, x, 5.7, name)
        sketch.draw_edges(name, neighbors)
    sketch.draw_edges("p", "q", bold=True)
    for left, x in ((1.05, 1.3), (6.05, 9.7)):
        sketch.draw_box(left, 2.85, 3.9, 0.9, ORANGE)
        sketch.draw_text(x, 4.7, "a candidate", ORANGE)
    sketch.draw_text(5.5, 6.85, "p or q takes a second color away from its candidate.")
    return sketch


def draw_sp_plus() -> Sketch:
    sketch = _draw_s_row(5, 5.8)
    positions = [(1.5, 2.3), (2.5, 1), (3.5, 0.5), (4.5, 1), (5.5, 2.3)]
    for number, (x, y) in enumerate(positions):
        sketch.draw_vertex(f"t{number}", x, y)
        sketch.draw_edges(f"t{number}", f"s{number}")
    for number in range(5):
        sketch.draw_edges(f"t{number}", f"t{(number + 1) % 5}", bold=True)
    sketch.draw_text(
        6.4, 1, "An odd cycle in T needs all\n3 colors, however long it is.", anchor="start"
    )
    sketch.draw_text(6.5, 4.2, "So its neighbors in S\ncannot have just one.", anchor="start")
    return sketch


def draw_loc() -> Sketch:
    sketch = Sketch(11, 6)
    sketch.draw_box(0.3, 3.4, 10.4, 1.2, GRAY)
    sketch.draw_text(0.65, 4.12, "S")
    for number in range(9):
        sketch.draw_vertex(f"s{number}", 1.7 + number, 4, color=number // 3)
    sketch.draw_box(2.4, 0.75, 6.6, 1.1, ORANGE)
    sketch.draw_text(2, 1.42, "T", ORANGE)
    for name, x, neighbors in (("t", 3.4, "s0 s3 s6"), ("u", 8, "s2 s5 s8")):
        sketch.draw_vertex(name, x, 1.3, name)
        sketch.draw_edges(name, neighbors)
    sketch.draw_text(5.5, 0.45, "t and u see all 3 colors, so they go to ST(k).", ORANGE)
    sketch.draw_text(5.5, 5.2, "First-Fit colors what it can with a budget of 3 colors.")
    sketch.draw_text(5.5, 5.65, "The edges within S are not drawn.", GRAY)
    return sketch


def draw_col() -> Sketch:
    sketch = _draw_s_row(9, 5.6)
    sketch.draw_box(3.05, 3.65, 4.9, 0.9, ORANGE)
    sketch.draw_box(1.3, 0.75, 8.4, 1.1, GREEN)
    for number in range(5):
        sketch.draw_vertex(f"t{number}", 2.1 + 1.7 * number, 1.3, color=number % 2)
        sketch.draw_edges(f"t{number}", f"s{number + 2}")
        if number:
            sketch.draw_edges(f"t{number}", f"t{number - 1}", bold=True)
    sketch.draw_text(5.5, 0.45, "These avoid that color. For k = 3 they are bipartite.", GREEN)
    sketch.draw_text(5.5, 5.25, "a guess: 1 color here", ORANGE)
    return sketch


def draw_ladder() -> Sketch:
    sketch = Sketch(11.4, 5.6)
    captions = [
        "An edge\nends LOC(1).",
        "A short odd cycle\nends LOC(2).",
        "LOC(3) colors\nthe rest.",
    ]
    for rung, text in enumerate(captions):
        left, top = 0.3 + 3.8 * rung, 1.7 - 0.7 * rung
        sketch.draw_box(left, top, 3.2, 2.6)
        sketch.draw_text(left + 1.6, top + 3.1, text)
        if rung:
            sketch.draw_arrow(left - 0.6, top + 1.6, left, top + 1.2)
    sketch.draw_row("e", 2, 1.4, 3)
    sketch.draw_edges("e0", "e1", bold=True)
    for number, (x, y) in enumerate([(5.7, 1.5), (6.7, 2.2), (6.3, 3.1), (5.1, 3.1), (4.7, 2.2)]):
        sketch.draw_vertex(f"c{number}", x, y)
    for number in range(5):
        sketch.draw_edges(f"c{number}", f"c{(number + 1) % 5}", bold=True)
    sketch.draw_row("r", 3, 8.5, 2.2)
    sketch.draw_vertex("top", 9.5, 1)
    sketch.draw_edges("top", "r0 r1 r2")
    return sketch


def draw_auto() -> Sketch:
    """The colors are those of a real run."""
    sketch = Sketch(12, 5.8)
    graph = generate("crown", n=14)
    for vertex, assigned_color in enumerate(color(graph, audit=False).coloring.values()):
        column, side = divmod(vertex, 2)
        sketch.draw_vertex(str(vertex), 2.3 + 1.4 * column, 1.6 + 2.5 * side, color=assigned_color)
        sketch.draw_edges(str(vertex), " ".join(map(str, graph.earlier[vertex])))
    for number, y in enumerate((1.6, 4.1), 1):
        sketch.draw_box(1.7, y - 0.55, 9.6, 1.1, GREEN)
        sketch.draw_text(0.85, y + 0.12, f"class {number}", GREEN)
    sketch.draw_text(4.4, 0.6, "A new color for each pair")
    sketch.draw_text(9.3, 0.6, "Then one for each class", GREEN)
    sketch.draw_text(6, 5.35, "Vertices arrive from the left, and show their colors.", GRAY)
    return sketch


def draw_col4() -> Sketch:
    sketch = _draw_s_row(10, 5.4, width=11.6)
    for name, x, neighbors in (("a", 2, "s0 s1"), ("b", 4, "s2 s3"), ("c", 6, "s4 s5")):
        sketch.draw_vertex(name, x, 1.6, color=0)
        sketch.draw_edges(name, neighbors)
    for name, x, assigned_color in (("u", 8.7, 0), ("v", 10.3, 1)):
        sketch.draw_vertex(name, x, 1.6, color=assigned_color)
        sketch.draw_edges(name, "s7 s8 s9")
    sketch.draw_box(1.05, 3.45, 5.9, 0.9, ORANGE)
    sketch.draw_box(8.05, 3.45, 2.9, 0.9, GREEN)
    sketch.draw_text(4, 0.5, "One color, and\ndifferent neighbors")
    sketch.draw_text(9.5, 0.5, "Two colors, and\nthe same neighbors")
    sketch.draw_text(4, 5, "a large set with 3 colors", ORANGE)
    sketch.draw_text(9.5, 5, "a set with 2 colors", GREEN)
    return sketch


def draw_no_dense() -> Sketch:
    sketch = _draw_s_row(9, 6.4)
    sketch.draw_box(0.3, 2, 9.9, 1.2, BLUE)
    sketch.draw_text(0.5, 2.72, "First-Fit's set", anchor="start")
    sketch.draw_row("f", 6, 3.5, 2.6)
    sketch.draw_box(3.05, 2.15, 2.9, 0.9, GREEN)
    sketch.draw_box(1.05, 4.45, 6.9, 0.9, ORANGE)
    for name, neighbors in (("f0", "s0 s1 s2"), ("f1", "s3 s4"), ("f2", "s5 s6")):
        sketch.draw_edges(name, neighbors)
    sketch.draw_vertex("t", 6, 0.6, "t")
    sketch.draw_edges("t", "f0 f1 f2 f4")
    sketch.draw_text(
        6.6, 0.5, "Such arrivals go to CAND,\nwhich finds a candidate.", anchor="start"
    )
    sketch.draw_text(2.6, 1.7, "a candidate: 1 color", GREEN)
    sketch.draw_text(4.5, 6, "its many neighbors: 3 colors", ORANGE)
    return sketch


def draw_division() -> Sketch:
    sketch = _draw_s_row(8, 5.6, width=10.2)
    names = ["u₁", "w₁", "x", "w₂", "u₂"]
    for number, name in enumerate(names):
        sketch.draw_vertex(name, 1 + 2 * number, 0.9 if number in (0, 4) else 2, name)
    for number in range(4):
        sketch.draw_box(1.1 + 2 * number, 3.65, 1.8, 0.9, ORANGE)
        for name in names[number : number + 2]:
            sketch.draw_edges(name, f"s{2 * number} s{2 * number + 1}")
    sketch.draw_edges("u₁", "u₂", bold=True)
    sketch.draw_text(5, 0.6, "The ends are adjacent.")
    sketch.draw_text(5, 5.2, "Each two in a row share a set. One set has only 2 colors.", ORANGE)
    return sketch


def draw_lst() -> Sketch:
    sketch = Sketch(10.4, 4.8)
    for prefix, left, requested_color in (("a", 1.7, 1), ("b", 7.2, 0)):
        sketch.draw_box(left - 0.6, 2.2, 2.7, 1.2)
        sketch.draw_vertex(f"{prefix}1", left, 2.8, color=1)
        sketch.draw_vertex(f"{prefix}0", left + 1.5, 2.8, color=0)
        sketch.draw_edges(f"{prefix}0", f"{prefix}1")
        sketch.draw_text(
            left + 0.75, 3.9, f"This component of level 1\nasks for color {requested_color}.", BLUE
        )
    sketch.draw_vertex("new", 5.2, 1.2, color=2)
    sketch.draw_edges("new", "a0 b1", bold=True)
    sketch.draw_text(5.2, 0.5, "The arrival cannot please both, so it opens level 2.")
    return sketch


SKETCHES = [
    draw_crown,
    draw_auto,
    draw_st,
    draw_sp,
    draw_loc,
    draw_sp_plus,
    draw_col,
    draw_ladder,
    draw_col4,
    draw_candsp,
    draw_cand,
    draw_no_dense,
    draw_division,
    draw_lst,
]
