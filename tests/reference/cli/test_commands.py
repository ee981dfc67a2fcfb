"""The command line, run as a process."""

import json
import os
import subprocess
import sys

import networkx as nx
import pytest
from support import (
    PUBLIC,
    build_certificate,
    build_uncolorable_witness,
    needs_public_graphs,
    run_cli,
    write_dimacs,
)

from chromacert.spec._support.atomic_write import write_atomically


@pytest.fixture
def k10(tmp_path):
    return write_dimacs(nx.complete_graph(10), tmp_path / "k10.col")


def test_color_and_audit(k10, tmp_path):
    cert = tmp_path / "c.json"
    result = run_cli("color", k10, "-k", 2, "--algorithm", "loc", "-o", cert, "--json")
    assert result.returncode == 20
    expected = {"vertices": 10, "edges": 45, "colored": 7, "colors": 7, "lower_bound": 3}
    assert json.loads(result.stdout).items() >= (expected | {"outcome": "refuted"}).items()
    result = run_cli("audit", cert, "--graph", k10, "--json")
    assert (result.returncode, json.loads(result.stdout)["witnesses"][0]["size_bound"]) == (0, 5)
    result = run_cli("audit", cert, "--graph", write_dimacs(nx.path_graph(10), k10), "--json")
    assert (result.returncode, json.loads(result.stdout)["status"]) == (1, "rejected")
    module = [sys.executable, "-m", "chromacert.certify", cert, "--witness-only"]
    assert json.loads(subprocess.check_output([*module, "--json"]))["witness_only"]
    assert run_cli("audit", cert).returncode == 2


def test_no_witness_is_not_called_colorable(k10):
    result = run_cli("color", k10, "-k", 5, "--algorithm", "loc")
    assert result.returncode == 0
    assert result.stdout.splitlines()[-1].startswith("k = 5 ")
    assert "colorable" not in result.stdout


def test_undecided_exits_3(tmp_path, k10):
    cert = tmp_path / "c.json"
    cert.write_text(
        json.dumps(build_certificate(build_uncolorable_witness(nx.mycielski_graph(8), 7)))
    )
    assert run_cli("audit", cert, "--witness-only", "--timeout", 0.3).returncode == 3
    assert run_cli("color", k10, "-k", 2, "--timeout", 1e-9).returncode == 3
    assert run_cli("color", k10, "--timeout", "nan").returncode == 2


def test_bad_input_leaves_output_unchanged(tmp_path):
    bad, cert = tmp_path / "bad.col", tmp_path / "c.json"
    bad.write_text("p edge 3 1\ne 1 7\n")
    cert.write_text("precious")
    result = run_cli("color", bad, "-o", cert)
    assert (result.returncode, result.stdout, cert.read_text()) == (2, "", "precious")
    assert result.stderr.startswith(f"chromacert: {bad}, line 2: ")


@pytest.mark.parametrize(
    ("output", "cause"),
    [("k10.col", "k10.col"), ("no/c.json", "no/c.json"), (".", ".: ")],
)
def test_invalid_output_path_exits_2(k10, output, cause):
    result = run_cli("color", k10, "-o", output, cwd=k10.parent)
    assert (result.returncode, cause in result.stderr) == (2, True)
    assert k10.read_text().startswith("p edge")


def test_a_failed_write_keeps_the_old_file(tmp_path):
    def iter_then_interrupt():
        yield b"half"
        raise KeyboardInterrupt

    (tmp_path / "c.json").write_text("precious")
    with pytest.raises(KeyboardInterrupt):
        write_atomically(tmp_path / "c.json", iter_then_interrupt())
    assert [path.read_text() for path in tmp_path.iterdir()] == ["precious"]


def test_certificates_do_not_depend_on_the_hash_seed(tmp_path):
    graph = write_dimacs(nx.gnp_random_graph(60, 0.7, 1), tmp_path / "g.col")
    for seed in "12":
        options = ["-k", 3, "--schedule", "eager", "--all-witnesses", "-o", tmp_path / seed]
        run_cli("color", graph, *options, env=os.environ | {"PYTHONHASHSEED": seed})
    assert (tmp_path / "1").read_bytes() == (tmp_path / "2").read_bytes()


def test_bounds():
    printed = run_cli("bounds").stdout
    assert all(figure in printed for figure in ("217,823", "14/17 (0.8236)", "6,998", "n *"))
    assert ">1e+400" in run_cli("bounds", "-k", 1000, "-n", 50).stdout


@needs_public_graphs
def test_a_public_graph_is_refuted(tmp_path):
    graph, cert = PUBLIC / "dimacs/DSJC125.9.col", tmp_path / "c.json"
    assert run_cli("color", graph, "-k", 3, "--algorithm", "col-basic", "-o", cert).returncode == 20
    assert run_cli("audit", cert, "--graph", graph).returncode == 0
