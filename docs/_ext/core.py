"""The trusted code: every source file that an audit imports, measured in a real process."""

import ast
import json
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from pages import ROOT, render_table

from chromacert import color
from chromacert.reference import SP
from chromacert.spec import Graph
from chromacert.spec.graph.graph import CSR_THRESHOLD

_CORE = "The core, and what it imports"
_HINTS = "The hints, which are not trusted"
_PREFIXES_BY_GROUP = {
    "The verdict, the other checks and their specification": (),
    "The readers of JSON lines and DIMACS": (
        "spec/io",
        "spec/journal",
        "spec/graph/node_names",
        "spec/graph/ordering",
    ),
    "The command line, with the exit statuses": (
        "certify/__main__",
        "certify/cli",
        "certify/reports",
        "reference/",
    ),
    _HINTS: ("certify/hints",),
}
"""The path prefixes of each group outside the core. The first group takes all remaining files."""

_AUDITS = """
import chromacert.certify.__main__
import chromacert.spec.graph.ordering  # The audit at the end of a run gets a reordered graph.
from chromacert.reference.cli.main import chromacert as command
for certificate, graph in zip(sys.argv[1::2], sys.argv[2::2]):
    assert command(["audit", certificate, "--graph", graph], standalone_mode=False) == 0
"""
_REPORT = """
files = [getattr(module, "__file__", None) for module in list(sys.modules.values())]
print(json.dumps([file for file in files if file]))
"""


def _list_imported_files(program: str, *arguments: Path) -> set[str]:
    """Return the source files that a new process has imported when ``program`` ends."""
    command = [sys.executable, "-c", f"import json, sys\n{program}\n{_REPORT}", *arguments]
    output = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout
    paths = [Path(file).resolve() for file in json.loads(output.splitlines()[-1])]
    directories = [ROOT / package for package in ("spec", "certify", "reference")]
    source_paths = [path for path in paths if any(map(path.is_relative_to, directories))]
    return {str(path.relative_to(ROOT)) for path in source_paths}


@cache
def list_core_files() -> set[str]:
    """Return the files of ``certify/core``, and the files that they import."""
    directory = list(ROOT.glob("certify/core/*.py"))
    # The worker is not imported. It runs in a process of its own, and imports z3 alone.
    names = [path.stem for path in directory if path.stem not in ("__init__", "worker")]
    program = "\n".join(f"import chromacert.certify.core.{name}" for name in names)
    return _list_imported_files(program) | {str(path.relative_to(ROOT)) for path in directory}


@cache
def list_audit_files() -> set[str]:
    """Return the files that audits of small graphs, large graphs and an instance import."""
    with tempfile.TemporaryDirectory() as directory:
        return _list_imported_files(_AUDITS, *_write_examples(Path(directory))) | list_core_files()


def _write_examples(directory: Path) -> Iterator[Path]:
    """Write certificates, and yield the path of each followed by the path of its graph."""
    instance = SP(2, 1, ["1"], 1)
    instance.add("2", ["1"])
    instance.add("3", ["1", "2"])
    examples = [(instance.certificate(account=True), instance.graph())]
    for n in (3, CSR_THRESHOLD + 2):
        path = Graph([str(v + 1) for v in range(n)], [[], *([v] for v in range(n - 1))])
        examples.append((color(path, audit=False).certificate, path))
    for number, (certificate, graph) in enumerate(examples):
        certificate.write(directory / f"{number}.json")
        for suffix, lines in (
            (".jsonl", _iter_json_lines(graph)),
            (".col", _iter_dimacs_lines(graph)),
        ):
            (directory / f"{number}{suffix}").write_text("\n".join(lines) + "\n")
            yield directory / f"{number}.json"
            yield directory / f"{number}{suffix}"


def _iter_json_lines(graph: Graph) -> Iterator[str]:
    for name, earlier in zip(graph.names, graph.earlier, strict=True):
        yield json.dumps({"vertex": name, "neighbors": [graph.names[u] for u in earlier]})


def _iter_dimacs_lines(graph: Graph) -> Iterator[str]:
    yield f"p edge {len(graph.names)} {graph.edge_count}"
    for v, earlier in enumerate(graph.earlier):
        yield from (f"e {u + 1} {v + 1}" for u in earlier)


def count_lines(path: str) -> tuple[int, int]:
    """Return the number of code lines in a file, and the number of all lines."""
    text = (ROOT / path).read_text()
    lines = dict(enumerate(map(str.strip, text.splitlines()), 1))
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            lines.update(dict.fromkeys(range(node.lineno, (node.end_lineno or 0) + 1), ""))
    return sum(line[:1] not in ("", "#") for line in lines.values()), len(lines)


def _get_group(path: str) -> str:
    if path in list_core_files():
        return _CORE
    matches = (
        group for group, directories in _PREFIXES_BY_GROUP.items() if path.startswith(directories)
    )
    return next(matches, next(iter(_PREFIXES_BY_GROUP)))


def _build_total_row(title: str, paths: list[str]) -> tuple[str, ...]:
    sums = map(sum, zip(*map(count_lines, paths), strict=True))
    return (f"**{title}**", *(f"**{lines:,}**" for lines in sums))


def render_trusted_code() -> str:
    """Return a table of the trusted files by group, with their line counts."""
    paths = sorted(path for path in list_audit_files() if count_lines(path)[0])
    rows: list[tuple[object, ...]] = [("File", "Code", "All lines")]
    for group in (_CORE, *_PREFIXES_BY_GROUP):
        members = [path for path in paths if _get_group(path) == group]
        rows.append(_build_total_row(group, members))
        rows += [(f"`{path}`", *count_lines(path)) for path in members]
    trusted = [path for path in paths if _get_group(path) != _HINTS]
    return render_table([*rows, _build_total_row("In all, without the hints", trusted)], "lrr")
