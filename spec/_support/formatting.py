"""Text formatting for reports and plots."""

from collections.abc import Sequence

MAX_LISTED = 12
_PLURALS = {"vertex": "vertices", "witness": "witnesses"}


def format_count(number: int, noun: str) -> str:
    plural = _PLURALS.get(noun, f"{noun}s")
    return f"{number:,} {noun if number == 1 else plural}"


def format_graph_size(vertices: int, edges: int) -> str:
    return f"{format_count(vertices, 'vertex')}, {format_count(edges, 'edge')}"


def format_list(items: Sequence[str], *, full: bool) -> str:
    """Join ``items`` with commas. A long list is truncated unless ``full`` is true."""
    if len(items) > MAX_LISTED and not full:
        return ", ".join(items[:3]) + f", and {len(items) - 3:,} more"
    return ", ".join(items)


def join_words(items: Sequence[str], conjunction: str = "and") -> str:
    """Join ``items`` as in "a, b and c"."""
    return items[0] if len(items) == 1 else f"{', '.join(items[:-1])} {conjunction} {items[-1]}"


def truncate_text(text: str, max_length: int = 120) -> str:
    return text if len(text) <= max_length else text[: max_length - 1] + "…"
