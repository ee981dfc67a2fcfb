"""An audit trusts every module that it imports, so a simple format must import few parsers."""

import subprocess
import sys

import pytest

from chromacert import OnlineColorer

PROGRAM = """
import sys
from chromacert.spec.io.reading import read_graph

assert read_graph(sys.argv[1]).edge_count == 1
print(*sys.modules)
"""
PREFIX = "chromacert.spec.io."
TABLE_PARSER = "tables.parser"
OTHER_PARSERS = {
    TABLE_PARSER,
    *(f"formats.{name}" for name in ("sif_tgf", "graph6", "dot", "json_graphs", "xlsx")),
}
ARRIVALS = b'{"vertex": 1, "neighbors": []}\n{"vertex": 2, "neighbors": [1]}\n'
DIMACS = b"p edge 2 1\ne 1 2\n"


def list_imported_modules(path):
    modules = subprocess.check_output([sys.executable, "-c", PROGRAM, path], text=True).split()
    return {module.removeprefix(PREFIX) for module in modules if module.startswith(PREFIX)}


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("g.jsonl", ARRIVALS),
        ("g", ARRIVALS.replace(b"}", b', "note": 0}')),
        ("g.col", DIMACS),
        ("g", DIMACS),
    ],
)
def test_simple_format_imports_no_other_parser(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    assert not list_imported_modules(tmp_path / name) & OTHER_PARSERS


def test_journal_imports_no_other_parser(tmp_path):
    with OnlineColorer(journal=tmp_path / "g.jsonl") as colorer:
        colorer.add(1, [])
        colorer.add(2, [1])
    assert not list_imported_modules(tmp_path / "g.jsonl") & OTHER_PARSERS


def test_table_imports_table_parser(tmp_path):
    (tmp_path / "g").write_bytes(b"a b\n")
    assert TABLE_PARSER in list_imported_modules(tmp_path / "g")
