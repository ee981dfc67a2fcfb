"""Diagrams of the reductions between the problems of Sections 3 and 4 of the paper."""

import os

from attrs import frozen
from matplotlib.colors import to_rgba

from chromacert.reference.visualization.canvas import MUTED_COLOR, PALETTE, TEXT_COLOR, open_canvas

ONLINE, S_T, REFERENCE = PALETTE[0], PALETTE[1], MUTED_COLOR
"""Box colors: a coloring problem, an S-T problem, and a problem that is expanded elsewhere."""


@frozen
class Box:
    """A problem at a grid position. ``subproblems`` maps each arrow's target to its label."""

    name: str
    column: float
    row: float
    hue: str
    subproblems: dict[str, str] | None = None


SECTION_3 = [
    Box("LOC(k)", 0, 0, ONLINE, {"LOC′(k)": "doubling"}),
    Box("LOC′(k)", 0, 1, ONLINE, {"ST(k) = SP(k, k)": "after First-Fit"}),
    Box("ST(k) = SP(k, k)", 0, 2, S_T, {"SP(k, ℓ)": "children"}),
    Box("SP(k, ℓ)", 0, 3, S_T, {"SP(k, 1)": "children", "LOC(k − ℓ)": ""}),
    Box("SP(k, 1)", 0, 4, S_T, {"LOC(k − 1)": "colors T by"}),
    Box("LOC(k − 1)", 0, 5, REFERENCE),
    Box("LOC(k − ℓ)", 1, 3, REFERENCE),
    Box("COL(k)", 2, 0, ONLINE, {"COL′(k)": "doubling"}),
    Box("COL′(k)", 2, 1, ONLINE, {"ST+(k) = SP+(k, k)": "after First-Fit"}),
    Box("ST+(k) = SP+(k, k)", 2, 2, S_T, {"SP+(k, ℓ)": "children"}),
    Box("SP+(k, ℓ)", 2, 3, S_T, {"SP+(k, 1)": "children", "LOC(k − ℓ)": ""}),
    Box("SP+(k, 1)", 2, 4, S_T, {"COL(k − 1)": "colors T by"}),
    Box("COL(k − 1)", 2, 5, REFERENCE),
]
SECTION_4 = [
    Box("COL(4)", 1, 0, ONLINE, {"COL′(4)": "doubling"}),
    Box("COL′(4)", 1, 1, ONLINE, {"Branch framework": "after First-Fit"}),
    Box("Branch framework", 1, 2, S_T, {"Division": "", "No-dense": ""}),
    Box("Division", 0, 3, S_T, {"Common & Simplify": "stages"}),
    Box("Common & Simplify", 0, 4, S_T, {"SP+(4, 2)": "children"}),
    Box("SP+(4, 2)", 0, 5, REFERENCE),
    Box("No-dense", 2, 3, S_T, {"CAND(4)": "after First-Fit", "SP+(4, 3)": ""}),
    Box("SP+(4, 3)", 1, 3, REFERENCE),
    Box("CAND(4)", 2, 4, S_T, {"CANDSP(4, ℓ)": "children"}),
    Box("CANDSP(4, ℓ)", 2, 5, S_T, {"LOC(4 − ℓ)": ""}),
    Box("LOC(4 − ℓ)", 1, 5, REFERENCE),
]


def draw_reductions(boxes: list[Box], path: str | os.PathLike[str]) -> None:
    """Draw ``boxes``, with an arrow from each problem to each of its subproblems."""
    with open_canvas(path) as axes:
        positions = {box.name: (1.5 * box.column, -0.72 * box.row) for box in boxes}
        texts = {}
        for box in boxes:
            frame = {"boxstyle": "round,pad=0.45", "fc": to_rgba(box.hue, 0.15), "ec": box.hue}
            texts[box.name] = axes.text(
                *positions[box.name],
                box.name,
                ha="center",
                va="center",
                color=TEXT_COLOR,
                bbox=frame,
            )
        for box in boxes:
            for name, label in (box.subproblems or {}).items():
                start, end = (texts[key].get_bbox_patch() for key in (box.name, name))
                arrow = {"arrowstyle": "-|>", "color": TEXT_COLOR, "patchA": start, "patchB": end}
                axes.annotate("", positions[name], positions[box.name], arrowprops=arrow)
                x, y = positions[box.name]
                axes.text(x + 0.08, y - 0.35, label, va="center", size=8.5, color=TEXT_COLOR)
