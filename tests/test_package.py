"""The wheel, the front door, and the examples in docstrings."""

import doctest
import importlib
import os
import shutil
import subprocess
import sys
import zipfile

import pytest
from support import ROOT, run_cli

import chromacert
from chromacert.reference import generate

PARTS = ("spec", "reference", "certify")
SOURCES = sorted(
    path.relative_to(ROOT)
    for part in PARTS
    for path in (ROOT / part).rglob("*")
    if path.is_file() and "__pycache__" not in path.parts
)


@pytest.mark.heavy
def test_the_wheel_holds_the_whole_tree(tmp_path):
    for part in PARTS:
        shutil.copytree(ROOT / part, tmp_path / part)
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, tmp_path)
    build = [sys.executable, "-m", "build", "--wheel", "--no-isolation"]
    subprocess.run(build, cwd=tmp_path, check=True, capture_output=True)
    with zipfile.ZipFile(next((tmp_path / "dist").glob("*.whl"))) as wheel:
        packed = {name for name in wheel.namelist() if ".dist-info" not in name}
    package_paths = {f"chromacert/{path.as_posix()}" for path in SOURCES}
    assert packed == {
        package_path.replace("reference/root_package/", "") for package_path in package_paths
    }


def test_docstring_examples():
    paths = [
        path for path in SOURCES if path.suffix == ".py" and ">>>" in (ROOT / path).read_text()
    ]
    names = [".".join(["chromacert", *path.with_suffix("").parts]) for path in paths]
    results = [doctest.testmod(importlib.import_module(n.removesuffix(".__init__"))) for n in names]
    assert sum(result.failed for result in results) == 0
    assert all(result.attempted for result in results)


def test_the_root_package_gives_the_public_names():
    assert chromacert.color is chromacert.reference.color
    assert chromacert.OnlineColorer is chromacert.reference.OnlineColorer
    assert chromacert.audit is chromacert.certify.audit
    assert chromacert.read_graph is chromacert.spec.read_graph
    with pytest.raises(AttributeError, match="colour"):
        _ = chromacert.colour


def test_the_root_package_loads_no_algorithm_for_the_checker():
    code = "import sys; from chromacert import audit, read_graph; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "chromacert.certify.checker" in modules
    assert not any(module.startswith("chromacert.reference") for module in modules)


def test_the_package_runs_as_a_module():
    printed = subprocess.check_output([sys.executable, "-m", "chromacert", "--version"], text=True)
    assert printed == f"chromacert, version {chromacert.__version__}\n"
    assert f"## {chromacert.__version__}\n" in (ROOT / "CHANGELOG.md").read_text()


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("chromacert ti", "plain,tighten"),
        ("chromacert color g.col --algorithm la", "plain,ladder"),
        ("chromacert color gra", "file,gra"),
        ("chromacert audit c.json --graph gra", "file,gra"),
    ],
)
def test_a_shell_completes_commands_choices_and_files(typed, offered):
    asking = {"COMP_WORDS": typed, "COMP_CWORD": str(typed.count(" "))}
    done = run_cli(env=os.environ | asking | {"_CHROMACERT_COMPLETE": "bash_complete"})
    assert (done.returncode, done.stdout) == (0, offered + "\n")


def test_reprs_stay_short_whatever_the_size():
    graph = generate("tight", k=4)
    result = chromacert.color(graph, 4, algorithm="loc", schedule="eager", audit=False)
    (witness,) = result.certificate.witnesses
    assert repr(graph) == "<Graph: 473 vertices, 1,341 edges>"
    assert repr(witness) == "<Witness: not 4-colorable; 473 vertices, 1,341 edges>"
    assert repr(result.certificate) == "<Certificate: 473 vertices in 132 colors, 1 witness>"
    long_name = {"format": "chromacert-certificate", "version": 1, "coloring": [["x" * 9999, 0]]}
    for value in (result, chromacert.audit(long_name, graph)):
        assert len(repr(value)) < 150
