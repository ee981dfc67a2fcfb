"""Helpers for the generated parts of pages."""

from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def render_table(rows: Iterable[Sequence[object]], align: str = "") -> str:
    """Return a Markdown table with row 0 as header. ``align`` has an r per right-aligned column."""
    head, *body = ([str(cell) for cell in row] for row in rows)
    body = [
        [cell.replace("*", r"\*") if cell.count("*") == 1 else cell for cell in row] for row in body
    ]
    rule = ["--:" if mark == "r" else "---" for mark in align.ljust(len(head))]
    return "\n".join("| " + " | ".join(row) + " |" for row in [head, rule, *body])
